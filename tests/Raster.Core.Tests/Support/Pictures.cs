using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Core.Tests;

/// <summary>Small things that many tests draw and compare.</summary>
internal static class Pictures
{
    public static readonly TestedBackend[] FastBackends = [Backend.V128, Backend.V256, Backend.V512, Backend.Interpreter];

    /// <summary>Two clockwise triangles over the whole viewport, with UVs from 0 to 1.</summary>
    public static readonly Mesh Screen = new([new(-1, -1, 0), new(-1, 1, 0), new(1, 1, 0), new(1, -1, 0)], [0, 1, 2, 0, 2, 3])
    {
        Uvs = [new(0, 0), new(0, 1), new(1, 1), new(1, 0)],
    };

    public static TheoryData<TestedBackend> AllBackends => [Backend.Reference, .. FastBackends];

    public static TheoryData<TestedBackend> AllFastBackends => [.. FastBackends];

    /// <summary>One width of emitted code, in turn, and the interpreter every time.</summary>
    public static TestedBackend[] BackendsFor(int seed) => [FastBackends[seed % 3], Backend.Interpreter];

    /// <summary>Runs a fragment stage, given the UV, over a float image.</summary>
    public static Texture Shade(Backend backend, int width, int height, Func<Float2, Float4> fragment, Action<Renderer>? set = null) =>
        Draw(backend, new RenderTarget(width, height, format: PixelFormat.RgbaFloat), renderer =>
        {
            set?.Invoke(renderer);
            renderer.Draw(Screen, Shader.Create(v => (v.Position, v.Uv), fragment));
        }).Color;

    public static RenderTarget Draw(Backend backend, RenderTarget target, Action<Renderer> draw, int threads = 1)
    {
        using var renderer = new Renderer(backend, threads);
        return renderer.Pass(target, () => draw(renderer));
    }

    /// <summary>Clears a target and draws into it.</summary>
    public static RenderTarget Pass(this Renderer renderer, RenderTarget target, Action draw)
    {
        renderer.Begin(target);
        renderer.Clear(Vector4.Zero);
        draw();
        renderer.End();
        return target;
    }

    public static int[] Words(Texture texture) => texture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb
        ? MemoryMarshal.Cast<byte, int>(texture.Bytes).ToArray()
        : MemoryMarshal.Cast<float, int>(texture.Floats).ToArray();

    public static void AssertSameBits(Texture expected, Texture actual, string what)
    {
        int[] wanted = Words(expected), got = Words(actual);
        int at = wanted.AsSpan().CommonPrefixLength(got), pixel = at / (wanted.Length / (expected.Width * expected.Height));
        if (at < wanted.Length)
        {
            int x = pixel % expected.Width, y = pixel / expected.Width;
            Assert.Fail(
                $"{what}: pixel ({x}, {y}) is {actual.GetPixel(x, y)} ({got[at]:X8}), not {expected.GetPixel(x, y)} ({wanted[at]:X8}).");
        }
    }

    public static void AssertSameBits(RenderTarget expected, RenderTarget actual, string what)
    {
        AssertSameBits(expected.Depth, actual.Depth, $"{what}, depth");
        Assert.True(expected.Stencil.SequenceEqual(actual.Stencil), $"{what}: the stencil differs.");
        for (int i = 0; i < expected.Colors.Count; i++)
        {
            AssertSameBits(expected.Colors[i], actual.Colors[i], $"{what}, colour {i}");
        }
    }
}
