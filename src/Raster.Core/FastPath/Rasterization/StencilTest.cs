using System.Runtime.CompilerServices;

namespace Raster.Rasterization;

/// <summary>One side's stencil test, as the rasterizer does it for a draw whose shader cannot change its outcome.</summary>
internal readonly unsafe struct StencilTest<T>
    where T : struct, IStamp<T>
{
    private readonly RangeTest<T> test;
    private readonly T reference, readMask, writeMask;
    private readonly Change onFail, onDepthFail, onPass;
    private readonly bool canFail;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StencilTest(in StencilSide side)
    {
        test = new RangeTest<T>(side.Range);
        canFail = side.CanFail;
        reference = T.All(side.Reference);
        readMask = T.All(side.ReadMask);
        writeMask = T.All(side.WriteMask);
        onFail = new Change(side.OnFail);
        onDepthFail = new Change(side.OnDepthFail);
        onPass = new Change(side.OnPass);
    }

    /// <summary>Changes the stored values, but not where <paramref name="outside"/> is negative. Gives a mask of failures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Run(int* values, T outside, T failedDepth, bool depthMayFail)
    {
        T stored = T.Load(values), failed = default;
        T changed = onPass.Apply(stored);
        if (depthMayFail)
        {
            changed = T.SelectBits(failedDepth, onDepthFail.Apply(stored), changed);
        }

        if (canFail)
        {
            failed = test.Fails(reference - (stored & readMask));
            changed = T.SelectBits(failed, onFail.Apply(stored), changed);
        }

        T.SelectBits(T.AndNot(writeMask, outside >> 31), changed, stored).Store(values);
        return failed;
    }

    private readonly struct Change
    {
        private readonly T factor, constant, least, most;
        private readonly bool onlyAdds;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Change(in StencilChange change)
        {
            onlyAdds = change.OnlyAdds;
            factor = T.All(change.Factor);
            constant = T.All(change.Constant);
            least = T.All(change.Least);
            most = T.All(change.Most);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply(T stored) => onlyAdds ? stored + constant : T.Min(T.Max(stored * factor + constant, least), most);
    }
}
