using Raster.Compiler;
using Raster.Graph;
using Raster.Targets;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>One sample's depth and stencil tests, for a draw whose shader may discard it or give its depth.</summary>
internal sealed class LateTestCode(TileCode tile, LateTests tests, int sample, bool breaksTies)
{
    /// <summary>Gives the lanes that pass.</summary>
    public Bool Run(Bool covered, Float depth, Bool isFrontFace)
    {
        var storedDepth = tile.Load(TileLayout.DepthPlane, sample);
        var passes = Passes(tests.DepthTest, RawBits(depth), RawBits(storedDepth));
        if (breaksTies)
        {
            // At equal depths the triangle that the mesh has later wins, whichever was drawn first.
            var rank = new Int(Slots.Read(Slots.Ids).Stream(Kind.Int)) + 1;
            var storedRank = tile.Load(tile.RankPlane, sample);
            passes &= RawBits(depth) < RawBits(storedDepth) | rank > RawBits(storedRank);
            tile.Update(tile.RankPlane, sample, covered & passes, AsFloat(rank), storedRank);
        }

        if (tests is { Front: { } front, Back: { } back })
        {
            passes &= TestStencil(front, back, covered, passes, front == back ? true : isFrontFace);
        }

        if (tests.DepthWrite)
        {
            tile.Update(TileLayout.DepthPlane, sample, covered & passes, depth, storedDepth);
        }

        return covered & passes;
    }

    /// <summary>Depths are never negative, so their bits compare as they do.</summary>
    private static Bool Passes(Compare test, Int value, Int stored) => test switch
    {
        Compare.Less => value < stored,
        Compare.Equal => value == stored,
        Compare.LessEqual => value <= stored,
        Compare.Greater => value > stored,
        Compare.NotEqual => value != stored,
        Compare.GreaterEqual => value >= stored,
        _ => test == Compare.Always,
    };

    private static Int Apply(StencilOp op, Int stored) => op switch
    {
        StencilOp.Zero => 0,
        StencilOp.Replace => Parameter.Int(Parameter.StencilReference),
        StencilOp.IncrSat => Min(stored + 1, 255),
        StencilOp.DecrSat => Max(stored - 1, 0),
        StencilOp.Invert => ~stored,
        StencilOp.IncrWrap => stored + 1,
        StencilOp.DecrWrap => stored - 1,
        _ => stored,
    };

    private Bool TestStencil(StencilFace front, StencilFace back, Bool covered, Bool passesDepth, Bool isFront)
    {
        var stored = RawBits(tile.Load(TileLayout.StencilPlane, sample));
        var writeMask = Parameter.Int(Parameter.StencilWriteMask);
        var changed = Select(isFront, Changed(front), Changed(back));
        tile.Update(TileLayout.StencilPlane, sample, covered, AsFloat(changed & writeMask | stored & ~writeMask), AsFloat(stored));
        return Select(isFront, PassesStencil(front), PassesStencil(back));

        Bool PassesStencil(StencilFace side) => Passes(
            side.Compare,
            Parameter.Int(Parameter.StencilReference) & Parameter.Int(Parameter.StencilReadMask),
            stored & Parameter.Int(Parameter.StencilReadMask));

        Int Changed(StencilFace side) => Select(
            PassesStencil(side),
            Select(passesDepth, Apply(side.Pass, stored), Apply(side.DepthFail, stored)),
            Apply(side.Fail, stored));
    }
}
