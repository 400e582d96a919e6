using System.Numerics;
using Raster.Capture;
using static Raster.Core.Tests.Capture.Frames;
using static Raster.Hlsl;

namespace Raster.Core.Tests.Capture;

public class PixelHistoryTests
{
    [Fact]
    public void EachOutcomeIsToldWithItsOperands()
    {
        using var frame = Frames.Capture(
            renderer =>
            {
                renderer.Fill(
                    new(1, 0, 0, 1), state: new() { Stencil = new(7, new StencilFace(Compare.Always, StencilOp.Replace)) });
                renderer.Fill(Vector4.One, z: 0.5f);
                renderer.Fill(
                    Vector4.One, state: new() { Stencil = new(3, new StencilFace(Compare.Equal, Fail: StencilOp.IncrSat)) });
                renderer.Draw(Screen(), Shader.Create(v => v.Position, () =>
                {
                    Discard();
                    return Tint;
                }));
                renderer.Fill(new(0, 0, 1, 0.25f), z: -0.5f, new() { Blend = BlendState.Transparent });
            },
            new RenderTarget(Size, Size, format: PixelFormat.RgbaFloat));

        var history = frame.Pixel(3, 4);
        Assert.Equal(
            [FragmentOutcome.Written, FragmentOutcome.FailedDepth, FragmentOutcome.FailedStencil, FragmentOutcome.Discarded,
                FragmentOutcome.Blended],
            history.Fragments.Select(fragment => fragment.Outcome));
        var samples = history.Fragments.Select(fragment => fragment.Samples.Single()).ToArray();
        Assert.Equal((0.75f, 0.5f), (samples[1].Depth, samples[1].Before.Depth));
        Assert.Equal((7, 8), (samples[2].Before.Stencil, samples[2].After.Stencil));
        Assert.Equal(new BlendTerms(new(0, 0, 1, 0.25f), new(0.25f), new(0.75f)), samples[4].Blend);
        Assert.Equal(new Vector4(0.75f, 0, 0.25f, 0.8125f), history.Color);
    }

    [Theory]
    [InlineData(1, PixelFormat.Rgba8, Topology.Triangles)]
    [InlineData(4, PixelFormat.RgbaFloat, Topology.Triangles)]
    [InlineData(8, PixelFormat.Rgba8Srgb, Topology.Lines)]
    [InlineData(2, PixelFormat.Rgba8, Topology.Points)]
    public void EveryPixelOfARandomFrameEndsAsItWasRendered(int samples, PixelFormat format, Topology topology)
    {
        var random = new Random(samples);
        float Next() => random.NextSingle() * 2 - 1;
        var shader = Shader.Create(
            v => (new Float4(v.Position.XYZ * 2 + (Float)v.InstanceId * 0.2f, v.Position.Z + 1.2f), v.Color),
            color =>
            {
                Clip(color.R + 0.7f);
                return Abs(color) + Fwidth(color);
            });
        var target = new RenderTarget(Size, Size, samples, format);
        using var frame = Frames.Capture(
            renderer =>
            {
                for (int i = 0; i < 4; i++)
                {
                    var mesh = new Mesh([.. Enumerable.Range(0, 9).Select(_ => new Vector3(Next(), Next(), Next()))],
                        [.. Enumerable.Range(0, 18).Select(_ => random.Next(9))], topology)
                    {
                        Colors = [.. Enumerable.Range(0, 9).Select(_ => new Vector4(Next(), Next(), Next(), Next()))],
                    };
                    renderer.Draw(mesh, shader,
                        new() { Cull = (Cull)(i % 3), Blend = i % 2 == 0 ? null : BlendState.Transparent, PointSize = 5 },
                        instances: 2);
                    renderer.Clear(null, depth: i == 1 ? 1 : null, stencil: null);
                }
            },
            target);

        var histories = Enumerable.Range(0, Size * Size).Select(i => frame.Pixel(i % Size, i / Size)).ToArray();
        Assert.Equal(Enumerable.Range(0, Size * Size).Select(i => target.Color.GetPixel(i % Size, i / Size)), histories.Select(
            history => history.Color));
        Assert.Contains(histories, history => history.Fragments.Count > 2);
        Assert.All(histories.Where((_, i) => i % 16 == i / 16).SelectMany(history => history.Fragments), fragment =>
            Assert.True(fragment.Debug().IsFaithful));
        Assert.Equal(target.Color.AllTexels, frame.View(FrameView.Color).AllTexels);
    }

    [Fact]
    public void UniformsAndTexturesAreKeptAsTheyWereAtTheDraw()
    {
        var image = Uniform.Sampler2D("image");
        var copy = Shader.Create(v => (v.Position, v.Uv), uv => image.Sample(uv));
        RenderTarget scratch = new(2, 2), target = new(Size, Size);
        using var renderer = new Renderer();
        using var frame = renderer.CaptureFrame(() =>
        {
            foreach (var color in new[] { Vector4.UnitX, Vector4.UnitY })
            {
                renderer.Begin(scratch);
                renderer.Clear(color);
                renderer.End();
                renderer.Begin(target);
                renderer.Set(image, scratch.Color);
                renderer.Label(new DrawLabel($"add {color}"));
                renderer.Draw(Screen(), copy, new() { Blend = BlendState.Additive });
                renderer.End();
            }
        });
        scratch.Color.Bytes.Fill(255);

        var history = frame.Pixel(5, 5);
        Assert.Equal([Vector4.UnitX, Vector4.UnitY], history.Fragments.Select(fragment => fragment.Color));
        Assert.Equal(new Vector4(1, 1, 0, 0), history.Color);
        Assert.Equal([0, 2], frame.Draws.Select(draw => draw.Uniforms.Single().Source!.Index));
        Assert.Equal(Vector4.UnitX, frame.Draws[0].Uniforms[0].Texture!.GetPixel(0, 0));
        Assert.Equal($"add {Vector4.UnitY}", frame.Draws[1].Label!.Name);
        Assert.Equal(Vector4.UnitX, frame.FinalPass.View(FrameView.Color, after: frame.Draws[0]).GetPixel(0, 0));
    }

    [Fact]
    public void ACaptureGoesOnFromSamplesKeptBeforeItBegan()
    {
        var target = new RenderTarget(Size, Size, 4);
        using var renderer = new Renderer();
        renderer.Begin(target);
        renderer.Fill(Vector4.UnitX, z: -0.5f);
        renderer.End(keepSamples: true);
        using var frame = renderer.CaptureFrame(() =>
        {
            renderer.Begin(target);
            renderer.Fill(Vector4.One);
            renderer.End();
        });

        Assert.Equal(FragmentOutcome.FailedDepth, frame.Pixel(1, 1).Fragments.Single().Outcome);
        Assert.Equal(Vector4.UnitX, frame.Pixel(1, 1).Color);
        Assert.Equal(1, frame.Draws[0].Fates()[PrimitiveFate.Hidden]);
    }

    [Fact]
    public void APixelOfALargeFrameIsTracedWithoutInterpretingTheRest()
    {
        const int Columns = 400, Rows = 250;
        Vector3 Corner(int i) => new((i / 3 % Columns + (i % 3 == 2 ? 1 : 0)) * 2f / Columns - 1,
            (i / 3 / Columns + (i % 3 == 1 ? 1 : 0)) * 2f / Rows - 1, 0);
        var mesh = new Mesh([.. Enumerable.Range(0, 3 * Columns * Rows).Select(Corner)]);
        using var frame = Frames.Capture(renderer => renderer.Draw(mesh, Plain), new RenderTarget(1920, 1080));
        frame.Pixel(0, 0);

        // The reference pipeline allocates some hundreds of bytes for each triangle that it is given.
        long before = GC.GetAllocatedBytesForCurrentThread();
        var history = frame.Pixel(961, 539);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.Equal(Rows / 2 * Columns + Columns / 2, history.Fragments.Single().Primitive);
    }

    [Fact]
    public void MisuseIsRefusedAndLeavesTheRendererUsable()
    {
        using var renderer = new Renderer();
        Assert.Throws<InvalidOperationException>(() => renderer.CaptureFrame(() => { }));
        Assert.Throws<InvalidOperationException>(() => renderer.CaptureFrame(() => renderer.CaptureFrame(() => { })));
        using var frame = renderer.CaptureFrame(() =>
        {
            renderer.Begin(new RenderTarget(4, 4));
            renderer.End();
        });
        Assert.Empty(frame.Pixel(3, 3).Fragments);
        Assert.Throws<ArgumentOutOfRangeException>(() => frame.Pixel(4, 0));
    }
}
