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

    /// <summary>Changes the stored values of the covered samples. A negative word is outside, or has failed, here and in the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Run(int* values, T outside, T failedDepth)
    {
        T stored = T.Load(values), failed = default;
        T changed = T.SelectBySign(failedDepth, onDepthFail.Apply(stored), onPass.Apply(stored));
        if (canFail)
        {
            failed = test.Fails(reference - (stored & readMask));
            changed = T.SelectBySign(failed, onFail.Apply(stored), changed);
        }

        (stored ^ T.AndNot((changed ^ stored) & writeMask, outside >> 31)).Store(values);
        return failed;
    }

    private readonly struct Change
    {
        private readonly T factor, constant, least, most;
        private readonly bool acts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Change(in StencilChange change)
        {
            acts = change.Acts;
            factor = T.All(change.Factor);
            constant = T.All(change.Constant);
            least = T.All(change.Least);
            most = T.All(change.Most);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply(T stored) => acts ? T.Min(T.Max(stored * factor + constant, least), most) : stored;
    }
}
