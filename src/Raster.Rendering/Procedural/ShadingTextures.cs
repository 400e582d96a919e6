using System.Numerics;
using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>Textures that a lighting model or a light looks things up in.</summary>
internal static class ShadingTextures
{
    public static ProceduralTexture Ramp => new("ramp", "Colours from left to right, as a gradient or as bands.", 256,
        [
            Colors("colors", [0x000000FF, 0xFFFFFFFF], "The colours, evenly spaced."),
            Integer("steps", 0, 0, 256, "The number of flat bands, or 0 for a smooth gradient."),
        ], canvas =>
    {
        var colors = canvas.Colors("colors");
        var steps = canvas.Integer("steps");
        return canvas.Paint((u, _) => Gradient(colors, steps == 0 ? u : MathF.Floor(u * steps) / Math.Max(steps - 1, 1)), height: 1);
    })
    { Wrap = TextureWrap.Clamp };

    public static ProceduralTexture Hatching => new("hatching",
        "One tone of a tonal art map: each has the strokes of those before it.", 256,
        [Integer("tone", 0, 0, 5, "From 0, the lightest, to 5."), NoiseTextures.Seed], canvas =>
    {
        int tone = canvas.Integer("tone"), seed = canvas.Integer("seed"), size = canvas.Size;
        return canvas.Paint((u, v) =>
        {
            float paper = 1;
            for (int layer = 0; layer <= tone; layer++)
            {
                // Three layers run along u, two cross them, and the last is diagonal.
                var (along, across, count) = layer switch
                {
                    0 => (u, v, 12),
                    1 => (u, v + 1 / 24f, 12),
                    2 => (u, v + 1 / 48f, 24),
                    3 => (v, u, 20),
                    4 => (v, u + 1 / 40f, 20),
                    _ => (u, u + v, 24),
                };
                int stroke = (int)MathF.Round(across * count) % count;
                float phase = Noise.Random(stroke, layer, seed), wobble = Noise.Fractal(along, phase, 3, 1, seed) - 0.5f;
                float pressure = Smooth(0.02f, 0.25f, Patterns.FromEdge(along + phase));
                float distance = Math.Abs(across * count - MathF.Round(across * count) + wobble * 0.3f) / count;
                paper *= 1 - 0.85f * Patterns.Line(distance, pressure * (0.009f + 0.0015f * layer), 1.3f / size);
            }

            return new(paper, paper, paper, 1);
        });
    });

    public static ProceduralTexture Matcap => new("matcap", "A picture of a lit ball.", 256,
        [
            Color("color", 0xC8553DFF, "The ball's colour."), Color("rim", 0x5C8CC8FF, "The light on its lower right edge."),
            Number("metal", 0, 0, 1, "How much it mirrors a horizon."),
        ], canvas =>
    {
        var color = canvas.Color("color");
        var rim = canvas.Color("rim");
        var metal = canvas.Number("metal");
        Vector3 light = Vectors.Normalize(new(-0.5f, 0.65f, 0.6f)), half = Vectors.Normalize(light + Vector3.UnitZ);
        return canvas.Paint((u, v) =>
        {
            float x = 2 * u - 1, y = 2 * v - 1;
            var normal = Vectors.Normalize(new(x, y, MathF.Sqrt(Saturate(1 - x * x - y * y))));
            float matte = 0.25f + 0.85f * Smooth(-0.5f, 1.1f, Vectors.Dot(normal, light)),
                height = 2 * normal.Z * normal.Y + 0.3f - 0.3f * x;
            float mirrored = 0.15f + 0.5f * Smooth(0, -0.9f, height) + Smooth(-0.04f, 0.04f, height) * (1.1f - 0.45f * height);
            float highlight = 0.75f * Smooth(0.965f, 0.995f, Vectors.Dot(normal, half));
            float edge = Smooth(0.55f, 1, 0.8f * normal.X - 0.6f * normal.Y);
            return (color * (matte + (mirrored - matte) * metal) + rim * edge * 0.7f + new Vector4(highlight)) with { W = 1 };
        });
    })
    { Wrap = TextureWrap.Clamp };

    public static ProceduralTexture Cookie => new("cookie", "A round window for a light to shine through, in all four channels.", 256,
        [Integer("count", 4, 1, 64, "Panes across.")], canvas =>
    {
        int count = canvas.Integer("count");
        return canvas.PaintData((u, v) => new(
            Smooth(0.48f, 0.45f, Length(u - 0.5f, v - 0.5f))
            * Smooth(0.05f, 0.1f, Math.Min(Patterns.FromEdge(u * count), Patterns.FromEdge(v * count)))));
    })
    { Wrap = TextureWrap.Clamp };

    public static ProceduralTexture CookieCube => new("cookie-cube",
        "A lantern with round holes, for a point light, in all four channels.", 128,
        [Integer("count", 4, 1, 64, "Holes across a face.")], canvas =>
    {
        int count = canvas.Integer("count");
        return canvas.PaintCube(direction =>
        {
            var size = Vector3.Abs(direction);
            var cell = (direction / Math.Max(size.X, Math.Max(size.Y, size.Z)) + Vector3.One) * (count / 2f);

            // On the axis that the face looks along, the offset is always one half.
            var offset = cell - Vector3.Round(cell, MidpointRounding.ToNegativeInfinity) - new Vector3(0.5f);
            return new(Smooth(0.15f, 0.09f, Vectors.Dot(offset, offset) - 0.25f));
        });
    })
    { IsCube = true };
}
