using System.Runtime.CompilerServices;
using Raster.Kernels;

namespace Raster.Rasterization;

/// <summary>The versions of the scan loop that suit a draw, by what is known of the blocks.</summary>
internal unsafe struct ScanLoops
{
    public delegate*<RasterState*, TriangleBatch*, ushort*, ushort*, void> Any, Covered, InFront;

    public static ScanLoops For<T>(RasterState* state, Compare test)
        where T : struct, IStamp<T> => state->Samples == 1 ? For<T, OneSample>(state, test) : For<T, ManySamples>(state, test);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint SamplesOf<TSamples>(RasterState* state) => typeof(TSamples) == typeof(OneSample) ? 1 : state->Samples;

    private static ScanLoops For<T, TSamples>(RasterState* state, Compare test)
        where T : struct, IStamp<T>
    {
        bool isPlain = test == Compare.LessEqual && state->WritesDepth && !state->IsScissored;
        return (state->Shading, state->HasStencil) switch
        {
            (Shading.Ordered, true) => Of<T, TSamples, Ordered, WithStencil>(),
            (Shading.Ordered, false) => Of<T, TSamples, Ordered, NoStencil>(),
            (_, true) => Of<T, TSamples, AnyState, WithStencil>(),
            (Shading.Deferred, _) when isPlain => Of<T, TSamples, Opaque, NoStencil>(),
            (Shading.None, _) when isPlain => Of<T, TSamples, DepthOnly, NoStencil>(),
            _ => Of<T, TSamples, AnyState, NoStencil>(),
        };
    }

    private static ScanLoops Of<T, TSamples, TMode, TStencil>()
        where T : struct, IStamp<T> => new()
        {
            Any = &Scanner<T, TSamples, TMode, TStencil>.Scan<AnyBlocks>,
            Covered = &Scanner<T, TSamples, TMode, TStencil>.Scan<CoveredBlocks>,
            InFront = &Scanner<T, TSamples, TMode, TStencil>.Scan<BlocksInFront>,
        };

    public struct AnyBlocks;

    /// <summary>Blocks that are inside all three edges.</summary>
    public struct CoveredBlocks;

    /// <summary>Covered blocks that are sure to pass the depth test, of a draw that writes no depth.</summary>
    public struct BlocksInFront;

    public struct OneSample;

    public struct ManySamples;

    /// <summary>The default state, with deferred shading and no scissor.</summary>
    public struct Opaque;

    /// <summary>The same with no shading, as in a shadow map.</summary>
    public struct DepthOnly;

    public struct AnyState;

    public struct Ordered;

    public struct NoStencil;

    public struct WithStencil;
}
