using System.Runtime.CompilerServices;

namespace Raster.Rasterization;

/// <summary>Every comparison but Never passes one range of differences, so one addition and one comparison serve for them all.</summary>
internal readonly struct RangeTest
{
    private const int Far = 1 << 30;

    private readonly int offset, limit;

    public RangeTest(Compare test)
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
        offset = int.MinValue - low;
        limit = high - low + int.MinValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Fails<T>(T difference)
        where T : struct, IStamp<T> => T.Greater(difference + T.All(offset), T.All(limit));
}
