using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Turns texels of (RY, Y, BY) into RGB, where RY is (R - Y) / Y and BY is (B - Y) / Y.</summary>
internal static class ExrChroma
{
    /// <summary>The format's filter for a point halfway between chroma samples, from the nearest pair outward.</summary>
    private static ReadOnlySpan<float> Taps => [0.627123f, -0.186077f, 0.087929f, -0.043159f, 0.019597f, -0.00754f, 0.002128f];

    public static void ToRgb(Texture image, ExrLayer layer)
    {
        var texels = MemoryMarshal.Cast<float, Vector4>(image.Floats);
        var weights = LuminanceWeights(layer.Part.Chromaticities);
        bool halved = layer.Part.Channels[layer.Colors[0]] is { StepX: 2, StepY: 2 };
        if (halved)
        {
            for (int y = 0; y < image.Height; y += 2)
            {
                FillBetween(texels[(y * image.Width)..], image.Width, 1);
            }

            for (int x = 0; x < image.Width; x++)
            {
                FillBetween(texels[x..], image.Height, image.Width);
            }
        }

        foreach (ref var texel in texels)
        {
            float red = (texel.X + 1) * texel.Y;
            float blue = (texel.Z + 1) * texel.Y;
            bool grey = texel is { X: 0, Z: 0 };
            texel = new(red, grey ? texel.Y : (texel.Y - red * weights.X - blue * weights.Z) / weights.Y, blue, texel.W);
        }

        if (halved)
        {
            CalmFringes(texels, image.Width, image.Height, weights);
        }
    }

    /// <summary>Gives the odd texels of a row or column their chroma, from the even ones.</summary>
    private static void FillBetween(Span<Vector4> line, int count, int stride)
    {
        int lastEven = (count - 1) & ~1;
        for (int i = 1; i < count; i += 2)
        {
            var sum = Vector4.Zero;
            for (int tap = 0; tap < Taps.Length; tap++)
            {
                int reach = 2 * tap + 1;
                sum += (line[Math.Max(i - reach, 0) * stride] + line[Math.Min(i + reach, lastEven) * stride]) * Taps[tap];
            }

            line[i * stride].X = sum.X;
            line[i * stride].Z = sum.Z;
        }
    }

    /// <summary>
    /// The filter overshoots at sharp edges. So a texel may keep no less than a quarter of the greyness that its diagonal
    /// neighbours have, and is otherwise mixed with grey at the same luminance.
    /// </summary>
    private static void CalmFringes(Span<Vector4> texels, int width, int height, Vector3 weights)
    {
        float[] saturations = new float[texels.Length];
        for (int i = 0; i < texels.Length; i++)
        {
            var color = texels[i].AsVector3();
            saturations[i] = Brightest(color) > 0 ? 1 + Brightest(-color) / Brightest(color) : 0;
        }

        for (int i = 0; i < texels.Length; i++)
        {
            var (y, x) = Math.DivRem(i, width);
            float around = (At(x - 1, y - 1) + At(x + 1, y - 1) + At(x - 1, y + 1) + At(x + 1, y + 1)) / 4;
            float allowed = 1 - (1 - Math.Min(around, 1)) / 4;
            if (saturations[i] > allowed)
            {
                var color = texels[i].AsVector3();
                var grey = new Vector3(Brightest(color));
                var calmed = Vector3.Max(grey - (grey - color) * (allowed / saturations[i]), Vector3.Zero);
                float gain = Luminance(calmed) > 0 ? Luminance(color) / Luminance(calmed) : 1;
                texels[i] = new(calmed * gain, texels[i].W);
            }
        }

        float At(int x, int y) => saturations[Math.Clamp(y, 0, height - 1) * width + Math.Clamp(x, 0, width - 1)];

        float Luminance(Vector3 color) => color.X * weights.X + color.Y * weights.Y + color.Z * weights.Z;

        static float Brightest(Vector3 color) => Math.Max(Math.Max(color.X, color.Y), color.Z);
    }

    /// <summary>White is a mix of the primaries by its barycentric coordinates, and each brings luminance by its y.</summary>
    private static Vector3 LuminanceWeights(Vector2[] chromaticities)
    {
        var shares = new Vector3(Share(0), Share(1), Share(2));
        return shares / (shares.X + shares.Y + shares.Z);

        float Share(int primary)
        {
            var first = chromaticities[(primary + 1) % 3] - chromaticities[3];
            var second = chromaticities[(primary + 2) % 3] - chromaticities[3];
            return (first.X * second.Y - first.Y * second.X) * chromaticities[primary].Y;
        }
    }
}
