using System.Numerics;
using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>Flat pictures with transparent parts.</summary>
internal static class Sprites
{
    public static ProceduralTexture Explosion => new("explosion",
        "A sprite sheet of a fireball that grows and burns out, in reading order.", 512,
        [Integer("columns", 4, 1, 64, "Frames in a row."), Integer("rows", 4, 1, 64, "Rows of frames."), NoiseTextures.Seed], canvas =>
    {
        int columns = canvas.Integer("columns"), rows = canvas.Integer("rows"), seed = canvas.Integer("seed");
        Vector4[] fire = [new(0.25f, 0.2f, 0.2f, 0), new(0.45f, 0.15f, 0.1f, 0.9f), new(0.95f, 0.3f, 0.05f, 1),
            new(1, 0.75f, 0.15f, 1), new(1, 1, 0.85f, 1)];
        return canvas.Paint((u, v) =>
        {
            float age = ((int)((1 - v) * rows) * columns + (int)(u * columns) + 1f) / (columns * rows),
                radius = 0.44f * MathF.Sqrt(age);
            float x = (Frac(u * columns) - 0.5f) / radius, y = (Frac(v * rows) - 0.5f) / radius,
                billow = Noise.Fractal(x / 3, y / 3, 5, 3, seed);
            float inside = 1 - Length(x, y) * (1.3f - 0.45f * billow);
            return Gradient(fire, Smooth(0, 0.12f, inside) * (0.35f + 0.6f * inside + 0.5f * billow - 0.75f * age * age));
        });
    });

    public static ProceduralTexture Star => new("star", "A five-pointed star on nothing.", 256,
        [Color("color", 0xFFD23CFF, "The star's colour.")], canvas =>
    {
        var color = canvas.Color("color");
        var size = canvas.Size;
        return canvas.Paint((u, v) =>
        {
            // Fold the plane into half of one point, whose edge is then a straight line.
            double turn = ExactMath.Atan2(u - 0.5, v - 0.5) * 180 / Math.PI, fromPoint = turn - 72 * Math.Round(turn / 72);
            float inside = 0.19f - Length(u - 0.5f, v - 0.5f) * (float)ExactMath.SinCosDegrees(Math.Abs(fromPoint) + 24).Sin;
            return Shade(color, fromPoint < 0 ? 1 : 0.85f) with { W = color.W * Saturate(inside * size + 0.5f) };
        });
    })
    { Wrap = TextureWrap.Clamp };

    public static ProceduralTexture Hills => new("hills", "A skyline that tiles along u.", 512,
        [
            Color("color", 0x35507AFF, "The hills' colour."),
            Colors("sky", [0x35507A00], "The colours behind them, from the bottom up."),
            Number("height", 0.4f, 0, 1, "The skyline's mean height."), Integer("count", 4, 1, 256, "About how many peaks."),
                NoiseTextures.Seed,
        ], canvas =>
    {
        var color = canvas.Color("color");
        var sky = canvas.Colors("sky");
        var size = canvas.Size;
        var height = canvas.Number("height");
        var count = canvas.Integer("count");
        var seed = canvas.Integer("seed");
        return canvas.Paint((u, v) =>
        {
            float depth = height + 0.4f * (Noise.Fractal(u, 0.37f, count, 5, seed) - 0.5f) - v;
            return Vectors.Lerp(Gradient(sky, v), Shade(color, 1 - 0.6f * (height - v)), Saturate(depth * size + 0.5f));
        });
    });
}
