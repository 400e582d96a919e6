using Raster.Compiler;
using Raster.Graph;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>Reads and writes the samples of a fragment kernel's quads in the tile.</summary>
internal sealed class TileCode(FragmentPlan plan, Int coverage)
{
    private readonly KernelBuffer tile = Slots.Written(Slots.Output);
    private readonly Int quad = coverage >>> QueueWord.QuadShift << 2;

    /// <summary>A plane beyond the target's. While triangles come out of order, it says whose depth each sample holds.</summary>
    public int RankPlane => plan.Layout.Planes;

    /// <summary>The sample's bit is moved to the top, and from there spread over the word.</summary>
    public Bool Covers(int sample) => new((coverage << (31 - sample) >> 31).Node.As(Kind.Bool));

    public Float Load(int plane, int sample) => tile.LoadQuads(quad, 0, plan.Layout.Offset(plane, sample));

    /// <summary>For an ordered vector, which never holds a quad twice.</summary>
    public void Update(int plane, int sample, Bool mask, Float value, Float stored) =>
        tile.StoreQuads(quad, 0, plan.Layout.Offset(plane, sample), Select(mask, value, stored));

    /// <summary>For a deferred vector, which may hold one quad for several triangles.</summary>
    public void StoreCovered(int plane, int sample, Float value) =>
        tile.StoreQuads(quad, 0, plan.Layout.Offset(plane, sample), value, Covers(sample));

    /// <summary>For a vector of a wholly covered block, whose quads lie together.</summary>
    public void StoreAll(int plane, int sample, Float value) => tile.StoreVector(quad, plan.Layout.Offset(plane, sample), value);
}
