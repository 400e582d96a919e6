using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>Regular patterns that tile.</summary>
internal static class Patterns
{
    public static ProceduralTexture Checks =>
        new("checks", "A chequerboard.", 256, [Count(8), .. Inks(0xE6E6E6FF, 0x737373FF)], canvas =>
        TwoTone(canvas, (x, y, _) => 1 - ((int)x + (int)y) % 2));

    public static ProceduralTexture Grid => new("grid", "Lines in both directions.", 256,
        [Count(8), Width(0.06f), .. Inks(0x595959FF, 0xD9D9D9FF)], canvas =>
    {
        float width = canvas.Number("width");
        return TwoTone(canvas, (x, y, texel) => Line(Math.Min(FromEdge(x), FromEdge(y)), width, texel));
    });

    public static ProceduralTexture Stripes => new("stripes", "Lines along u.", 256,
        [Count(8), Width(0.5f), .. Inks(0xFFFFFFFF, 0x000000FF)], canvas =>
    {
        float width = canvas.Number("width");
        return TwoTone(canvas, (_, y, texel) => Line(FromEdge(y), width, texel));
    });

    public static ProceduralTexture Hexagons => new("hexagons", "A honeycomb, regular when u is stretched to 1.73 times v.", 256,
        [Count(4), Width(0.08f), .. Inks(0xFFFFFFFF, 0x000000FF)], canvas =>
    {
        float width = canvas.Number("width");
        return TwoTone(canvas, (x, y, texel) =>
            Line(0.5f - Math.Min(Hexagon(x, y), Hexagon(x + 0.5f, y + 0.5f)), width, 1.5f * texel));

        static float Hexagon(float x, float y) => Math.Max(FromEdge(y), 1.5f * FromEdge(x) + FromEdge(y) / 2);
    });

    public static ProceduralTexture Panes =>
        new("panes", "Framed panes of coloured glass, by default each of a different opacity.", 256,
        [
            Count(2), Width(0.12f), Color("frame", 0xF2EBDDFF, "The frame's colour."),
            Colors("colors", [0xF0503CCC, 0xFFC233B3, 0x3CC87899, 0x3C8CF080], "The panes' colours, in reading order."),
        ], canvas =>
    {
        var count = canvas.Integer("count");
        var width = canvas.Number("width");
        var frame = canvas.Color("frame");
        var colors = canvas.Colors("colors");
        float texel = (float)count / canvas.Size;
        return canvas.Paint((u, v) => Vectors.Lerp(
            colors[((int)((1 - v) * count) * count + (int)(u * count)) % colors.Length],
            frame,
            Line(Math.Min(FromEdge(u * count), FromEdge(v * count)), width, texel)));
    });

    /// <summary>The distance to the nearest whole number.</summary>
    public static float FromEdge(float x) => Math.Abs(x - MathF.Round(x));

    /// <summary>How much of a texel is covered by a line at some distance from it.</summary>
    public static float Line(float distance, float width, float texel) =>
        Math.Min(Saturate((width / 2 - distance) / texel + 0.5f), width / texel);

    private static ProceduralParameter Count(int value) => Integer("count", value, 1, 1024, "How many fit across.");

    private static ProceduralParameter Width(float value) => Number("width", value, 0, 1, "A line's width, as a fraction of a cell.");

    private static ProceduralParameter[] Inks(uint color, uint background) =>
        [Color("color", color, "The pattern's colour."), Color("background", background, "The colour behind it.")];

    private static Texture TwoTone(Canvas canvas, Func<float, float, float, float> coverage)
    {
        var count = canvas.Number("count");
        var color = canvas.Color("color");
        var background = canvas.Color("background");
        float texel = count / canvas.Size;
        return canvas.Paint((u, v) => Vectors.Lerp(background, color, coverage(u * count, v * count, texel)));
    }
}
