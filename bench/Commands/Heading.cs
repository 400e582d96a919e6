using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Says what a table of times was measured with.</summary>
internal static class Heading
{
    public static string Beside(GL gl, Backend backend, int threads)
    {
        using var renderer = new Renderer(backend, threads: 1);
        return $"Raster {renderer.Backend} on {RuntimeInformation.FrameworkDescription} "
            + $"beside {gl.GetStringS(StringName.Renderer)}, {gl.GetStringS(StringName.Version)}; "
            + $"{(threads == 1 ? "one thread" : $"{threads} threads")} each";
    }
}
