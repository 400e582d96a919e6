using System.Numerics;
using static Raster.BlendFactor;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class OutputTests
{
    private static readonly Float4 Color = Uniform.Float4("color", Vector4.One);
    private static readonly Float Depth = Uniform.Float("depth", 0.5f);
    private static readonly Shader Flat = Shader.Create(v => v.Position with { Z = Depth * 2 - 1 }, () => Color);

    [Theory]
    [InlineData(Compare.Never, "...")]
    [InlineData(Compare.Less, "#..")]
    [InlineData(Compare.Equal, ".#.")]
    [InlineData(Compare.LessEqual, "##.")]
    [InlineData(Compare.Greater, "..#")]
    [InlineData(Compare.NotEqual, "#.#")]
    [InlineData(Compare.GreaterEqual, ".##")]
    [InlineData(Compare.Always, "###")]
    public void DepthAndStencilCompareTheNewValueWithTheStoredOne(Compare test, string belowEqualAbove)
    {
        Assert.Equal(belowEqualAbove, string.Concat(Enumerable.Range(1, 3).Select(n => Mark(new() { DepthTest = test }, n / 4f))));
        Assert.Equal(belowEqualAbove,
            string.Concat(Enumerable.Range(4, 3).Select(n => Mark(new() { Stencil = new((byte)n, new(test)) }, 0))));

        static char Mark(RenderState state, float depth) => Once(state, depth, 5).Color.GetPixel(0, 0).X == 1 ? '#' : '.';
    }

    [Theory]
    [InlineData(StencilOp.Keep, 7, 7)]
    [InlineData(StencilOp.Zero, 7, 0)]
    [InlineData(StencilOp.Replace, 7, 42)]
    [InlineData(StencilOp.IncrSat, 255, 255)]
    [InlineData(StencilOp.IncrSat, 7, 8)]
    [InlineData(StencilOp.DecrSat, 0, 0)]
    [InlineData(StencilOp.Invert, 0x0F, 0xF0)]
    [InlineData(StencilOp.IncrWrap, 255, 0)]
    [InlineData(StencilOp.DecrWrap, 0, 255)]
    public void EachOutcomeAppliesItsOwnStencilOperation(StencilOp op, byte before, byte after)
    {
        StencilFace untouched = new(Compare.Always);
        Assert.Equal(after, Stencil(new(42, new(Compare.Always, Pass: op), untouched), depth: 0));
        Assert.Equal(after, Stencil(new(42, new(Compare.Always, DepthFail: op), untouched), depth: 1));
        Assert.Equal(after, Stencil(new(42, untouched, new(Compare.Never, Fail: op)), depth: 0, isBack: true));
        Assert.Equal(after & 0x3C | before & ~0x3C,
            Stencil(new(42, new(Compare.Equal, op), untouched, ReadMask: 0, WriteMask: 0x3C), depth: 0));

        int Stencil(StencilState stencil, float depth, bool isBack = false) =>
            Once(new() { Stencil = stencil, Cull = Cull.Off, FrontCounterClockwise = isBack }, depth, before).Stencil[0];
    }

    /// <summary>Red is 0.5 over 0.25, and alpha is 0.75 over 0.5.</summary>
    [Theory]
    [InlineData(SrcAlpha, OneMinusSrcAlpha, BlendOp.Add, 0.4375f, 0.6875f)]
    [InlineData(OneMinusDstColor, One, BlendOp.Add, 0.625f, 0.875f)]
    [InlineData(DstColor, Zero, BlendOp.Add, 0.125f, 0.375f)]
    [InlineData(DstColor, SrcColor, BlendOp.Add, 0.25f, 0.75f)]
    [InlineData(One, OneMinusSrcColor, BlendOp.Sub, 0.375f, 0.625f)]
    [InlineData(DstAlpha, OneMinusDstAlpha, BlendOp.RevSub, -0.125f, -0.125f)]
    [InlineData(SrcAlphaSaturate, Zero, BlendOp.Add, 0.25f, 0.75f)]
    [InlineData(Zero, Zero, BlendOp.Min, 0.25f, 0.5f)]
    [InlineData(Zero, Zero, BlendOp.Max, 0.5f, 0.75f)]
    public void BlendingFollowsItsEquation(BlendFactor source, BlendFactor destination, BlendOp op, float red, float alpha)
    {
        var state = new RenderState { Blend = new(source, destination, op), ColorMask = ColorMask.R | ColorMask.A };
        Assert.Equal(new(red, 0.25f, 0.25f, alpha),
            Over(new(0.25f, 0.25f, 0.25f, 0.5f), new(0.5f, 0.5f, 0.5f, 0.75f), state, PixelFormat.RgbaFloat).GetPixel(0, 0));
    }

    [Fact]
    public void AnEightBitTargetClampsBeforeBlendingAndRoundsToNearest() => Assert.Equal(
        [128, 51, 26, 255],
        Over(new(0, 0.2f, 0, 1), new(9, -9, 0.2001f, 0.5f), new() { Blend = new(SrcAlpha, One) }, PixelFormat.Rgba8).Bytes.ToArray());

    [Fact]
    public void AnSrgbTargetBlendsInLinearLight() => Assert.Equal(
        [188, 188, 188, 191],
        Over(Vector4.UnitW, new(1, 1, 1, 0.5f), new() { Blend = BlendState.Transparent }, PixelFormat.Rgba8Srgb).Bytes.ToArray());

    [Fact]
    public void DepthBiasAddsUnitsAndSlope()
    {
        // Depth rises by 1/8 from one pixel to the next.
        var ramp = Shader.Create(v => v.Position with { Z = v.Position.X / 2 }, () => 1);
        var target = new RenderTarget(4, 1, new RenderTargetOptions { ReadableDepth = true });
        Draw(Backend.Auto, target, renderer => renderer.Draw(Screen, ramp, new() { DepthBias = new(2, 1 << 20) }));
        Assert.Equal(0.3125f + 2f / 8 + 1f / 16, target.Depth.Floats[0]);
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void AShaderCanWriteFourColoursAndItsOwnDepth(TestedBackend backend)
    {
        var shader = Shader.Create(v => (v.Position, v.InstanceId),
            n => new FragmentOutput(1, 2, 3, (Float)n) { Depth = Hlsl.Abs((Float)n - 1.25f) });
        var target = new RenderTarget(1, 1,
            new RenderTargetOptions { Formats = [.. Enumerable.Repeat(PixelFormat.Float, 4)], ReadableDepth = true });
        Draw(backend, target, renderer => renderer.Draw(Screen, shader, instances: 3));
        Assert.Equal([1, 2, 3, 1, 0.25f], target.Colors.Append(target.Depth).Select(texture => texture.Floats[0]));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void DepthOutlivesAPassOnlyWhenSamplesAreKept(bool keep, float expected)
    {
        var target = new RenderTarget(1, 1, samples: 4);
        using var renderer = new Renderer();
        renderer.Begin(target);
        renderer.Clear(Vector4.Zero, depth: 0.1f);
        renderer.End(keep);
        renderer.Begin(target);
        renderer.Draw(Screen, Flat);
        renderer.End();
        Assert.Equal(expected, target.Color.GetPixel(0, 0).X);
    }

    private static RenderTarget Once(RenderState state, float depth, byte stencil) =>
        Draw(Backend.Auto, new RenderTarget(1, 1, new RenderTargetOptions { ReadableDepth = true }), renderer =>
        {
            renderer.Clear(null, 0.5f, stencil);
            renderer.Set(Depth, depth);
            renderer.Draw(Screen, Flat, state);
        });

    private static Texture Over(Vector4 background, Vector4 color, RenderState state, PixelFormat format) =>
        Draw(Backend.Auto, new RenderTarget(1, 1, 1, format), renderer =>
        {
            renderer.Clear(background);
            renderer.Set(Color, color);
            renderer.Draw(Screen, Flat, state);
        }).Color;
}
