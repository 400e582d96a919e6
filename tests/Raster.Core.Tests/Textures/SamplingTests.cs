using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class SamplingTests
{
    private static readonly Sampler2D Image = Uniform.Sampler2D("image");
    private static readonly SamplerCube Sky = Uniform.SamplerCube("sky");

    /// <summary>A chain in which every texel holds its level's number.</summary>
    private static readonly Texture Numbered =
        Texture.FromLevels([.. Enumerable.Range(0, 7).Select(level => new[] { Filled(64 >> level, level) })]);

    [Theory]
    [InlineData(TextureFilter.Point, TextureWrap.Repeat, 1.4f, 20)]
    [InlineData(TextureFilter.Point, TextureWrap.Mirror, 1.1f, 40)]
    [InlineData(TextureFilter.Point, TextureWrap.Clamp, -7f, 10)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Clamp, 0.5f, 20)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Clamp, 0.25f, 12.5f)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Clamp, 1f, 40)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Repeat, -3f, 25)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Mirror, -0.25f, 12.5f)]
    [InlineData(TextureFilter.Bilinear, TextureWrap.Clamp, float.NaN, 10)]
    public void TapsSitAtTexelCentresAndWrap(TextureFilter filter, TextureWrap wrap, float at, float expected)
    {
        // Values 10, 20 and 40: from left to right, and from bottom to top.
        Texture row = Texture.FromBytes(3, 1, [10, 0, 0, 0, 20, 0, 0, 0, 40, 0, 0, 0]),
            column = Texture.FromColors(1, 3, [new(40), new(20), new(10)]);
        Assert.Equal(expected, 255 * Read(row, new(filter, wrap), _ => Image.SampleLevel(new Float2(at, 0.5f), 0)), 1e-4);
        Assert.Equal(expected, Read(column, new(filter, wrap), _ => Image.SampleLevel(new Float2(0.5f, at), 0)), 1e-4);
    }

    [Theory]
    [InlineData(0.3f, 0.1f, 0)]
    [InlineData(4, 1, 2)]
    [InlineData(1, 6, 2.585f)]
    [InlineData(900, 1, 6)]
    public void TheLevelIsLog2OfTheLongerDerivative(float texelsAcross, float texelsUp, float level)
    {
        Float2 step = new Vector2(texelsAcross, texelsUp) / 64;
        Assert.Equal(level, Read(Numbered, default, pixel => Image.Sample(pixel * step)), 0.004);
        Assert.Equal(level, Read(Numbered, default, _ => Image.SampleGrad(0, step with { Y = 0 }, step with { X = 0 })), 0.004);
        Assert.Equal(MathF.Round(level), Read(Numbered, new(TextureFilter.Bilinear), pixel => Image.Sample(pixel * step)));
    }

    [Fact]
    public void BiasAnisotropyAndIgnoringMipmapsChangeTheLevel()
    {
        Float2 step = new Vector2(16, 2) / 64;
        Assert.Equal(2.5f, Read(Numbered, default, pixel => Image.Sample(pixel * step, -1.5f)));
        Assert.Equal(1, Read(Numbered, new() { Anisotropy = 16 }, pixel => Image.Sample(pixel * step)));
        Assert.Equal(3, Read(Numbered, new() { Anisotropy = 2 }, pixel => Image.Sample(pixel * step)));
        Assert.Equal(0, Read(Numbered, new() { IgnoreMipmaps = true }, pixel => Image.Sample(pixel * step)));
    }

    [Fact]
    public void AComparisonIsFilteredAfterEachTexelIsTested() => Assert.Equal(
        0.25f, Read(Texture.FromColors(2, 1, [new(0.2f), new(0.9f)]), new(TextureFilter.Bilinear),
        _ => Image.SampleCompare(new Float2(0.375f, 0), 0.21f)));

    [Theory]
    [InlineData(8, 8)]
    [InlineData(7, 5)]
    [InlineData(1, 13)]
    public void TheLastMipmapIsTheMeanAtAnySize(int width, int height)
    {
        var texture = new Dice(1).Image(width, height, PixelFormat.Float).WithMipmaps();
        Assert.Equal(texture.Floats.ToArray().Average(), texture.Extract(texture.Levels - 1).Floats[0], 1e-6);
    }

    [Fact]
    public void SrgbEncodesToTheNearestByteAndItsMipmapsAverageLight()
    {
        var texel = new Texture(1, 1, PixelFormat.Rgba8Srgb);
        for (float linear = 1e-5f; linear < 1; linear *= 1.0003f)
        {
            texel.SetPixel(0, 0, new(linear));
            Assert.Equal(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.Pow(linear, 1 / 2.4) - 0.055),
                texel.Bytes[0], 0.5001);
        }

        Assert.Equal([188, 188, 188, 128], Texture.FromBytes(2, 1, [0, 0, 0, 0, 255, 255, 255, 255], srgb: true).Extract(1)
            .Bytes.ToArray());
    }

    /// <summary>A cube that holds each texel's own direction gives back the direction it is read in, across seams too.</summary>
    [Fact]
    public void ACubeFollowsTheStandardLayoutAndFiltersAcrossSeams()
    {
        const int Size = 16;
        Func<float, float, Vector3>[] faces =
            [(s, t) => new(1, -t, -s), (s, t) => new(-1, -t, s), (s, t) => new(s, 1, t), (s, t) => new(s, -1, -t),
                (s, t) => new(s, -t, 1), (s, t) => new(-s, -t, -1)];
        var cube = Texture.Cube([.. faces.Select(face => Texture.FromColors(Size, Size, [.. Enumerable.Range(0, Size * Size).Select(i =>
            Vector3.Normalize(face((2 * (i % Size) + 1f) / Size - 1, (2 * (i / Size) + 1f) / Size - 1)).AsVector4())]))]);
        var errors = Shade(
            Backend.Auto, 400, 200,
            uv =>
            {
                var ring = Hlsl.Sin(uv.Y * MathF.PI);
                var direction =
                    new Float3(ring * Hlsl.Cos(uv.X * MathF.Tau), Hlsl.Cos(uv.Y * MathF.PI), ring * Hlsl.Sin(uv.X * MathF.Tau));
                var read = Sky.Sample(direction * 3).XYZ;
                return new Float4(Hlsl.Distance(read, direction), Hlsl.Length(Hlsl.Ddx(read)), Hlsl.Length(Hlsl.Ddy(read)), 0);
            },
            renderer => renderer.Set(Sky, cube));

        // The direction moves by 0.016 a pixel. Clamping at a face's edge would make what is read jump by 0.06 or more.
        Assert.InRange(errors.Floats.ToArray().Max(), 0, 1.5f * MathF.Tau / 400);
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void ATargetCanBeReadAfterwardsInEitherStage(TestedBackend backend)
    {
        var drawn = Shade(backend, 4, 4, uv => new Float4(uv, 0, 1));
        var shader = Shader.Create(v => (v.Position, Image.Sample(v.Uv * 0 + new Float2(0.125f, 0.875f))),
            color => new Float4(color.XY, Image.Fetch(3, 0).XY));
        var result = Draw(backend, new RenderTarget(1, 1, 1, PixelFormat.RgbaFloat), renderer =>
        {
            renderer.Set(Image, drawn);
            renderer.Draw(Screen, shader);
        });
        Assert.Equal(new Vector4(0.125f, 0.875f, 0.875f, 0.125f), result.Color.GetPixel(0, 0));
    }

    private static Texture Filled(int size, float value) =>
        Texture.FromColors(size, size, [.. Enumerable.Repeat(new Vector4(value), size * size)], mipmaps: false);

    private static float Read(Texture texture, SamplerState state, Func<Float2, Float4> read) =>
        Shade(Backend.Auto, 2, 2, _ => read(Fragment.Position.XY), renderer => renderer.Set(Image, texture, state)).GetPixel(1, 1).X;
}
