using System.Runtime.CompilerServices;

namespace Raster.Rasterization;

/// <summary>Every comparison but Never passes one range of differences, so one sum and one comparison serve for all.</summary>
internal readonly struct PassingRange
{
    private const int Far = 1 << 30;

    public readonly int Offset, Limit;

    public PassingRange(Compare test)
    {
        // The least and greatest difference, new value minus stored, that passes.
        var (low, high) = test switch
        {
            Compare.Less => (-Far, -1),
            Compare.Equal => (0, 0),
            Compare.LessEqual => (-Far, 0),
            Compare.Greater => (1, Far),
            Compare.NotEqual => (1, -1),
            Compare.GreaterEqual => (0, Far),
            Compare.Always => (-Far, Far),
            _ => (Far, Far),
        };

        // Shift the range to start at the least integer. Whatever is outside it then wraps round to above the limit.
        Offset = int.MinValue - low;
        Limit = high - low + int.MinValue;
    }
}

/// <summary>A <see cref="PassingRange"/> in vectors.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct RangeTest<T>(PassingRange range)
    where T : struct, IStamp<T>
{
    private readonly T offset = T.All(range.Offset), limit = T.All(range.Limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Fails(T difference) => T.Greater(difference + offset, limit);
}
