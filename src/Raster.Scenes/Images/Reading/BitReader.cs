using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>
/// Reads bits, the highest of each byte first. Past the end it gives zeros, so callers check <see cref="Left"/>.
/// </summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    /// <summary>The most bits that can be seen at once: a 64-bit word, less the part of its first byte that is used up.</summary>
    public const int Widest = 57;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public long Position { get; private set; }

    /// <summary>Negative once more has been read than there is.</summary>
    public readonly long Left => 8L * bytes.Length - Position;

    /// <summary>The next 1 to <see cref="Widest"/> bits, as a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Peek(int count)
    {
        long at = Position >> 3;
        ulong word = at + 8 <= bytes.Length ? BinaryPrimitives.ReadUInt64BigEndian(bytes[(int)at..]) : LastWord(bytes, at);
        return (long)(word << (int)(Position & 7) >> (64 - count));
    }

    public void Skip(long count) => Position += count;

    public void SkipToByte() => Position += -Position & 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int count)
    {
        int value = (int)Peek(count);
        Position += count;
        return value;
    }

    private static ulong LastWord(ReadOnlySpan<byte> bytes, long at)
    {
        ulong word = 0;
        for (long i = at; i < at + 8; i++)
        {
            word = word << 8 | (i < bytes.Length ? bytes[(int)i] : 0ul);
        }

        return word;
    }
}
