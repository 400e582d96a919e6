using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Reads that kernels recognise, and do with less work where they can.</summary>
public class TextureShortCutTests
{
    private static readonly Sampler2D Image = Uniform.Sampler2D("image");
    private static readonly Float4 Mapping = Uniform.Float4("mapping");
    private static readonly Float2 Spacing = Uniform.Float2("spacing");

    private static readonly Shader[] Grids = [Grid(2, 2), Grid(3, 3), Grid(3, 2), Grid(4, 2)];
    private static readonly Shader Copy = Shader.Create(v => (v.Position, v.Uv), uv => Image.SampleLevel(Map(uv), 0));

    [Fact]
    public void GridsOfComparisonsMatchSeparateReads() => Referee.Judge(24, (dice, renderer) =>
    {
        var shader = dice.Pick(Grids);
        var state = new SamplerState(TextureFilter.Bilinear, dice.Any<TextureWrap>()) { WrapV = dice.Any<TextureWrap>() };
        var size = new Vector2(dice.Pick(1, 2, 3, 8, 13, 16), dice.Pick(2, 8, 11));
        var depths = dice.Image((int)size.X, (int)size.Y, PixelFormat.Float);
        depths.SetPixel(0, 1, new Vector4(dice.AwkwardNumber()));
        renderer.Set(Image, depths, state);
        return Strips(renderer, shader, () =>
        {
            renderer.Set(Mapping, new Vector4(dice.Pick(1, 3), dice.Pick(1, 3), dice.Between(-1, 0), dice.Between(-1, 0)));
            renderer.Set(Spacing, new Vector2(Texels(), Texels()) / size);
        });

        float Texels() => dice.OneIn(9) ? dice.AwkwardNumber() : dice.Pick(1, 1, 1, 1, 1, 0.99f, 1.5f, 2, 0, -1);
    });

    [Theory]
    [InlineData(0.25f, 9)]
    [InlineData(0.5f, 9)]
    [InlineData(0.75f, 0)]
    public void AGridOnAFlatMapPassesWhollyUpToItsDepth(float depth, float passes)
    {
        var flat = new Texture(16, 16, PixelFormat.Float);
        flat.Floats.Fill(0.5f);
        var shader = Shader.Create(v => (v.Position, v.Uv), uv => new Float4(Enumerable.Range(0, 9)
            .Select(tap => Image.SampleCompare(uv * 0.5f + new Float2(tap % 3 + 2, tap / 3 + 2) / 16, depth))
            .Aggregate((sum, tap) => sum + tap)));
        using var renderer = new Renderer();
        renderer.Set(Image, flat, new SamplerState(TextureFilter.Bilinear, TextureWrap.Clamp));
        Assert.All(Strips(renderer, shader, () => { }).Color.Floats.ToArray(), sum => Assert.Equal(passes, sum));
    }

    [Fact]
    public void ReadsAtAndNearTexelCentresMatchTheReference() => Referee.Judge(12, (dice, renderer) =>
    {
        var image = dice.Image(16, 8, dice.Pick(PixelFormat.Rgba8, PixelFormat.Rgba8Srgb));
        renderer.Set(Image, image, new SamplerState(TextureFilter.Bilinear, dice.Any<TextureWrap>()));
        return Strips(renderer, Copy, () =>
            renderer.Set(Mapping, new Vector4(dice.Pick(1, 1, 1.001f), 1, Texels() / 16, Texels() / 8)));

        float Texels() => dice.Pick(0, 0, 0, 1, -3, 1 / 256f, -1 / 256f, 0.5f);
    });

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void EverySrgbByteDecodesInEachChannel(TestedBackend backend)
    {
        byte[] bytes = [.. Enumerable.Range(0, 4 * 256).Select(i => (byte)(i / 4 * (2 * (i % 4) + 1) + 50 * (i % 4)))];
        var texture = Texture.FromBytes(256, 1, bytes, srgb: true, mipmaps: false);
        var image = Shade(
            backend, 256, 1, _ => Image.Fetch((Int)Fragment.Position.X, 0), renderer => renderer.Set(Image, texture));
        for (int i = 0; i < bytes.Length; i++)
        {
            double unit = bytes[i] / 255.0;
            double linear = i % 4 == 3 ? unit : unit <= 0.04045 ? unit / 12.92 : Math.Pow((unit + 0.055) / 1.055, 2.4);
            Assert.Equal(linear, image.Floats[i], linear * 1e-6);
            Assert.Equal(texture.GetPixel(i / 4, 0)[i % 4], image.Floats[i]);
        }
    }

    private static Float2 Map(Float2 uv) => uv * Mapping.XY + Mapping.ZW;

    /// <summary>Each tap has a weight of its own, so that taps which change places show.</summary>
    private static Shader Grid(int columns, int rows) => Shader.Create(v => (v.Position, v.Uv), uv =>
    {
        var depth = Select(uv.X > 0.95f, float.NaN, Frac(uv.X * 5 + uv.Y * 3));
        Float sum = 0;
        for (int tap = 0; tap < columns * rows; tap++)
        {
            sum += Image.SampleCompare(Map(uv) + new Float2(tap % columns - 1, tap / columns - 1) * Spacing, depth) * (1 + tap);
        }

        return new Float4(sum);
    });

    private static RenderTarget Strips(Renderer renderer, Shader shader, Action setUniforms) =>
        renderer.Pass(Referee.Readable(16, 64, 1, PixelFormat.RgbaFloat), () =>
        {
            for (int strip = 0; strip < 8; strip++)
            {
                renderer.Viewport = new PixelRect(0, 8 * strip, 16, 8);
                setUniforms();
                renderer.Draw(Screen, shader);
            }
        });
}
