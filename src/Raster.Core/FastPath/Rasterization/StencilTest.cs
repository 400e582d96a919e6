using System.Runtime.CompilerServices;

namespace Raster.Rasterization;

/// <summary>One side's stencil test, as the rasterizer does it for a draw whose shader cannot change its outcome.</summary>
internal readonly unsafe struct StencilTest(StencilState state, StencilFace face)
{
    private readonly RangeTest test = new(face.Compare);
    private readonly bool alwaysPasses = face.Compare == Compare.Always;
    private readonly int reference = state.Reference & state.ReadMask, readMask = state.ReadMask, writeMask = state.WriteMask;
    private readonly Change onFail = new(face.Fail, state.Reference);
    private readonly Change onDepthFail = new(face.DepthFail, state.Reference);
    private readonly Change onPass = new(face.Pass, state.Reference);

    /// <summary>Changes the stored values of the covered samples. A negative word is outside, or has failed, here and in the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Run<T>(StencilTest* side, int* values, T outside, T failedDepth)
        where T : struct, IStamp<T>
    {
        T stored = T.Load(values), changed = stored, failed = default;
        if (side->onPass.Acts)
        {
            changed = T.SelectBySign(failedDepth, changed, side->onPass.Apply(stored));
        }

        if (side->onDepthFail.Acts)
        {
            changed = T.SelectBySign(failedDepth, side->onDepthFail.Apply(stored), changed);
        }

        if (!side->alwaysPasses)
        {
            failed = side->test.Fails(T.All(side->reference) - (stored & T.All(side->readMask)));
            changed = T.SelectBySign(failed, side->onFail.Acts ? side->onFail.Apply(stored) : stored, changed);
        }

        (stored ^ T.AndNot((changed ^ stored) & T.All(side->writeMask), outside >> 31)).Store(values);
        return failed;
    }

    /// <summary>Every operation is a multiple of the stored value plus a constant, perhaps clamped. The write mask wraps it.</summary>
    private readonly struct Change(StencilOp op, int reference)
    {
        private readonly int factor = op switch { StencilOp.Zero or StencilOp.Replace => 0, StencilOp.Invert => -1, _ => 1 };
        private readonly int least = op == StencilOp.DecrSat ? 0 : -1;
        private readonly int most = op == StencilOp.IncrSat ? 255 : 256;
        private readonly int constant = op switch
        {
            StencilOp.Replace => reference,
            StencilOp.Invert => 255,
            StencilOp.IncrSat or StencilOp.IncrWrap => 1,
            StencilOp.DecrSat or StencilOp.DecrWrap => -1,
            _ => 0,
        };

        public bool Acts { get; } = op != StencilOp.Keep;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T stored)
            where T : struct, IStamp<T> => T.Min(T.Max(stored * T.All(factor) + T.All(constant), T.All(least)), T.All(most));
    }
}
