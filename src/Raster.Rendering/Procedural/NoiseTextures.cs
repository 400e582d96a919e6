using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>Irregular patterns that tile.</summary>
internal static class NoiseTextures
{
    public static ProceduralTexture Clouds => new("noise", "Fractal noise.", 256, [.. Fractal(4), Tones], canvas =>
    {
        var noise = FractalOf(canvas);
        var colors = canvas.Colors("colors");
        return canvas.Paint((u, v) => Gradient(colors, noise(u, v)));
    });

    public static ProceduralTexture Normals => new("noise-normal", "The normal map of fractal noise: ripples or dents.", 256,
        [.. Fractal(3), Depth(0.06f)], canvas => canvas.PaintNormals(FractalOf(canvas)));

    public static ProceduralTexture Cells => new("cells", "Irregular cells, with the first colour along their walls.", 256,
        [Count(6), Seed, Tones], canvas =>
    {
        var count = canvas.Integer("count");
        var seed = canvas.Integer("seed");
        var colors = canvas.Colors("colors");
        return canvas.Paint((u, v) =>
        {
            var (nearest, second) = Noise.Cellular(u, v, count, seed);
            return Gradient(colors, (second - nearest) / (second + nearest));
        });
    });

    public static ProceduralTexture Flow => new("flow",
        "A flow map of eddies: a direction in red and green, with 0.5 for still.", 128,
        [Count(3), Seed], canvas =>
    {
        int count = canvas.Integer("count"), seed = canvas.Integer("seed");
        float step = 0.05f / count;

        // Flowing along the contours of noise neither gathers nor spreads.
        return canvas.PaintData((u, v) =>
            new(0.5f + 4 * (At(u, v + step) - At(u, v - step)), 0.5f - 4 * (At(u + step, v) - At(u - step, v)), 0, 1));

        float At(float u, float v) => Noise.Fractal(u, v, count, 1, seed);
    });

    public static ProceduralParameter Seed => Integer("seed", 0, 0, 1_000_000, "Another number gives another pattern.");

    private static ProceduralParameter Tones => Colors("colors", [0x000000FF, 0xFFFFFFFF], "The colours from low to high.");

    public static ProceduralParameter Depth(float value) =>
        Number("depth", value, -1, 1, "The relief's height, as a fraction of the width.");

    private static ProceduralParameter Count(int value) =>
        Integer("count", value, 1, 256, "How many of the largest features fit across.");

    private static ProceduralParameter[] Fractal(int octaves) =>
        [Count(4), Integer("octaves", octaves, 1, 10, "Layers of finer detail."), Seed];

    private static Func<float, float, float> FractalOf(Canvas canvas)
    {
        int count = canvas.Integer("count"), octaves = canvas.Integer("octaves"), seed = canvas.Integer("seed");
        return (u, v) => Noise.Fractal(u, v, count, octaves, seed);
    }
}
