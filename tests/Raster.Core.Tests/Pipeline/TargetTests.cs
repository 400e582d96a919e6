using System.Numerics;
using Raster.Capture;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class TargetTests
{
    private static readonly Vector4 Red = new(1, 0, 0, 1), Far = new(1000, 0, 0, 1), NoId = new(-1, -2, -3, -4);

    private static readonly Shader Halves = Shader.Create(v => (v.Position, 0), _ => new FragmentOutput(1, 0.5f, 0.5f));

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void EachColourCanBeClearedToItsOwnValueOrKept(TestedBackend backend)
    {
        var options = new RenderTargetOptions { Samples = 4, Formats = [PixelFormat.Rgba8, PixelFormat.Float, PixelFormat.RgbaFloat] };
        var target = new RenderTarget(100, 3, options);
        using var renderer = new Renderer(backend);
        using var capture = renderer.CaptureFrame(() =>
        {
            renderer.Begin(target);
            renderer.Clear(Red);
            renderer.ClearColor(1, Far);
            renderer.ClearColor(2, NoId);
            renderer.Scissor = new PixelRect(0, 0, 1, 3);
            renderer.Draw(Screen, Halves);
            renderer.End();
        });
        Assert.Equal([Red, Far, NoId], ColorsAt(99));
        Assert.Equal([Vector4.One, new(0.5f, 0, 0, 1), new(0.5f)], ColorsAt(0));
        Assert.Equal(NoId, capture.FinalPass.View(FrameView.Color, null, 2).GetPixel(99, 1));

        // One colour alone: at the start of a pass, and after a draw.
        renderer.Begin(target);
        renderer.ClearColor(1, Red);
        renderer.End();
        Assert.Equal([Red, Red, NoId], ColorsAt(99));
        renderer.Begin(target);
        renderer.Draw(Screen, Halves);
        renderer.ClearColor(0, Red);
        Assert.Throws<ArgumentOutOfRangeException>(() => renderer.ClearColor(3, Red));
        renderer.End();
        Assert.Equal([Red, new(0.5f, 0, 0, 1), new(0.5f)], ColorsAt(99));

        Vector4[] ColorsAt(int x) => [.. target.Colors.Select(color => color.GetPixel(x, 1))];
    }

    [Fact]
    public void ATargetWhoseFirstPassIsStillOpenCannotBeCopiedOrCompared()
    {
        var target = new RenderTarget(1, 1, new RenderTargetOptions { ReadableDepth = true });
        using (var forgetful = new Renderer())
        {
            forgetful.Begin(target);
            forgetful.Draw(Screen, Halves);
            forgetful.Clear(Red);
        }

        Assert.Contains("Call End", Assert.Throws<InvalidOperationException>(() => Copy(target.Color)).Message);
        Assert.Throws<InvalidOperationException>(() => Copy(target.Depth));
        Assert.Throws<InvalidOperationException>(() => PictureDifference.Between(new Texture(1, 1), target.Color));
        Assert.Throws<InvalidOperationException>(() => new Texture(1, 1).CopyFrom(target.Color));
        Assert.Throws<InvalidOperationException>(() => target.Color.Extract());
        Assert.Throws<InvalidOperationException>(target.Color.WithMipmaps);
        Assert.Throws<InvalidOperationException>(
            () => Shade(Backend.Auto, 1, 1, _ => Uniform.Sampler2D("unfinished", target.Color).Sample(0)));

        // A pass that was abandoned is not open, and a later pass leaves the last picture readable.
        using var renderer = new Renderer();
        renderer.Begin(target);
        renderer.Begin(new RenderTarget(1, 1));
        Assert.Equal([255, 255, 255, 255], Copy(target.Color));
        renderer.Begin(target);
        renderer.Clear(Red);
        renderer.End();
        renderer.Begin(target);
        Assert.Equal([255, 0, 0, 255], Copy(target.Color));

        static byte[] Copy(Texture texture)
        {
            byte[] bytes = new byte[4];
            texture.CopyTo(bytes, stride: 4);
            return bytes;
        }
    }
}
