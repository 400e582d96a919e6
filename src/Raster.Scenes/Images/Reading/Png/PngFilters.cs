using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Raster.Scenes;

/// <summary>
/// Undoes the filter of a PNG row. A pixel depends on the one to its left, so a vector holds one pixel, of up to eight bytes. Its
/// spare lanes spill onto pixels that are yet to be written, which is why every row has <see cref="Slack"/> bytes after it.
/// </summary>
internal static class PngFilters
{
    public const int Slack = 16;

    private const int None = 0, Sub = 1, Up = 2, Average = 3, Paeth = 4;

    /// <summary>Says whether the filter is one that exists.</summary>
    public static bool Undo(int filter, ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int pixelBytes)
    {
        switch (filter)
        {
            case None:
                filtered.CopyTo(row);
                return true;
            case Sub:
                UndoSub(filtered, row, pixelBytes);
                return true;
            case Up:
                UndoUp(filtered, above, row);
                return true;
            case Average:
                UndoAverage(filtered, above, row, pixelBytes);
                return true;
            case Paeth:
                UndoPaeth(filtered, above, row, pixelBytes);
                return true;
            default:
                return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UndoSub(ReadOnlySpan<byte> filtered, Span<byte> row, int pixelBytes)
    {
        var left = Vector128<byte>.Zero;
        for (int i = 0; i < row.Length - Slack; i += pixelBytes)
        {
            left += Vector128.Create(filtered.Slice(i, 16));
            left.CopyTo(row.Slice(i, 16));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UndoUp(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row)
    {
        for (int i = 0; i < row.Length - Slack; i += 16)
        {
            (Vector128.Create(filtered.Slice(i, 16)) + Vector128.Create(above.Slice(i, 16))).CopyTo(row.Slice(i, 16));
        }
    }

    // Inlined into its ReadyToRun caller, it would never be compiled for the CPU at hand.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void UndoAverage(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int pixelBytes)
    {
        var left = Vector128<short>.Zero;
        for (int i = 0; i < row.Length - Slack; i += pixelBytes)
        {
            left = AddBytes(Load(filtered, i), (left + Load(above, i)) >>> 1);
            Store(left, row, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UndoPaeth(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int pixelBytes)
    {
        var left = Vector128<short>.Zero;
        var corner = Vector128<short>.Zero;
        for (int i = 0; i < row.Length - Slack; i += pixelBytes)
        {
            // The prediction is the neighbour nearest to left + up - corner. Ties go to left, then up.
            var up = Load(above, i);
            var fromLeft = Vector128.Abs(up - corner);
            var fromUp = Vector128.Abs(left - corner);
            var fromCorner = Vector128.Abs(left + (up - corner - corner));
            var other = Vector128.ConditionalSelect(Vector128.GreaterThan(fromUp, fromCorner), corner, up);
            var leftLoses = Vector128.GreaterThan(fromLeft, Vector128.Min(fromUp, fromCorner));
            left = AddBytes(Load(filtered, i), Vector128.ConditionalSelect(leftLoses, other, left));
            Store(left, row, i);
            corner = up;
        }
    }

    /// <summary>Sums that wrap at 256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> AddBytes(Vector128<short> first, Vector128<short> second) =>
        (first.AsByte() + second.AsByte()).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Load(ReadOnlySpan<byte> row, int at) =>
        Vector128.WidenLower(Vector128.Create(row.Slice(at, 16))).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<short> pixel, Span<byte> row, int at)
    {
        var lowBytes = Vector128.Create((byte)0, 2, 4, 6, 8, 10, 12, 14, 0, 0, 0, 0, 0, 0, 0, 0);
        MemoryMarshal.Write(row.Slice(at, 8), Vector128.Shuffle(pixel.AsByte(), lowBytes).AsUInt64().ToScalar());
    }
}
