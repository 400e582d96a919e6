using static Raster.Hlsl;

namespace Raster.Benchmarks;

/// <summary>Full-screen quads whose time is all in the fragment shader.</summary>
internal static class ScreenShaders
{
    public static Texture Image(PixelFormat format) => Textures.Plaid(1024, format);

    /// <summary>Between one and two texels to a pixel, so that two levels are read.</summary>
    public static Layer Textured(PixelFormat format)
    {
        var image = Uniform.Sampler2D("image", Image(format));
        return OfUv(uv => image.Sample(uv * new Float2(2.7f, 1.5f)));
    }

    public static Layer Sines(int count) => OfUv(uv =>
    {
        var wave = uv.X * 6;
        for (int i = 0; i < count; i++)
        {
            wave = Sin(wave + uv.Y);
        }

        return new Float4(wave, uv.X, uv.Y, 1);
    });

    /// <summary>Bricks whose size changes down the screen, numbered and coloured by quotient and remainder.</summary>
    public static Layer Division() => OfPixel((x, y) =>
    {
        var size = 16 + y / 60;
        var brick = x / size + 7 * (y / size);
        return new Float4((Float)(brick % 5) / 4, (Float)(x % size) / 34, (Float)(y % size) / 34, 1);
    });

    /// <summary>Bricks of one size, so that a compiler can multiply in place of dividing.</summary>
    public static Layer ConstantDivision() => OfPixel((x, y) =>
    {
        var brick = x / 35 + 7 * (y / 21);
        return new Float4((Float)(brick % 5) / 4, (Float)(x % 35) / 34, (Float)(y % 21) / 20, 1);
    });

    /// <summary>Each channel is a field of a packed word, at an offset that differs from pixel to pixel.</summary>
    public static Layer Shifts() => OfPixel((x, y) =>
    {
        var word = (x << (y & 7)) ^ (y << (x & 15));
        return new Float4(Field(x >> 6), Field(y >> 6), Field((x + y) >> 7), 1);

        Float Field(Int offset) => (Float)((word >> (offset & 15)) & 255) / 255;
    });

    public static Layer ScatteredLoop() => OfPixel((x, y) =>
    {
        var hash = (x * 0x2C1B3C6D) ^ (y * 0x297A2D39);
        hash = (hash ^ (hash >>> 15)) * 0x2C1B3C6D;
        return Refined(hash >>> 16 < 65536 / 100);
    });

    /// <summary>A disc of radius 81 holds 1% of the pixels.</summary>
    public static Layer ClusteredLoop() => OfPixel((x, y) => Refined((x - 900) * (x - 900) + (y - 500) * (y - 500) < 81 * 81));

    // The iteration converges, so renderers whose sines differ in the last bits still agree on the picture.
    private static Float4 Refined(Bool isHard)
    {
        var place = Fragment.Position.XY / new Float2(Cliffs.Width, Cliffs.Height);
        var value = Var(0f);
        For(0, Select<Int>(isHard, 200, 1), _ => value.Value = 0.8f * Sin(value.Value) + 0.1f + 0.1f * place.X);
        return new Float4(value.Value, value.Value * place.Y, 0.2f, 1);
    }

    private static Layer OfUv(Func<Float2, Float4> color) => Layer.FullScreen(Shader.Create(v => (v.Position, v.Uv), color));

    private static Layer OfPixel(Func<Int, Int, Float4> color) =>
        Layer.FullScreen(Shader.Create(v => v.Position, () => color((Int)Fragment.Position.X, (Int)Fragment.Position.Y)));
}
