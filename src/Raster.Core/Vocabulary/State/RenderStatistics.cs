namespace Raster;

/// <summary>The work that a <see cref="Renderer"/> has done. The reference back end counts only draws and primitives.</summary>
public readonly record struct RenderStatistics
{
    /// <summary>Calls of <see cref="Renderer.Draw"/>.</summary>
    public long Draws { get; internal init; }

    /// <summary>Triangles, lines and points submitted.</summary>
    public long Primitives { get; internal init; }

    /// <summary>Triangles left after clipping and culling, and so put into tiles.</summary>
    public long TrianglesBinned { get; internal init; }

    /// <summary>Draws that were wholly behind earlier ones, and so were skipped.</summary>
    public long DrawsHidden { get; internal init; }

    /// <summary>Clusters skipped in that way, those of hidden draws included. Each is up to 16,384 triangles of a mesh.</summary>
    public long ClustersHidden { get; internal init; }

    /// <summary>Pixels of the targets of all passes.</summary>
    public long Pixels { get; internal init; }

    /// <summary>Runs of a fragment shader for a pixel that its triangle covers.</summary>
    public long FragmentsShaded { get; internal init; }

    /// <summary>SIMD lanes that ran a fragment shader, helper pixels and padding included.</summary>
    public long LanesShaded { get; internal init; }

    /// <summary>The vector operations run for those lanes, counting both sides of each branch and each loop once.</summary>
    public long FragmentOperations { get; internal init; }

    /// <summary>Kernels that this renderer had to compile.</summary>
    public long KernelsCompiled { get; internal init; }

    /// <summary>The vector operations in those kernels.</summary>
    public long KernelOperations { get; internal init; }

    /// <summary>Time spent compiling.</summary>
    public TimeSpan CompileTime { get; internal init; }

    /// <summary>Time that the threads share on geometry: placing objects, shading vertices, clipping, culling and binning.</summary>
    public TimeSpan GeometryTime { get; internal init; }

    /// <summary>Time spent in tiles: clearing, rasterizing, shading and resolving.</summary>
    public TimeSpan TileTime { get; internal init; }
}
