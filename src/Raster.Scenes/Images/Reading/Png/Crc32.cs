using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>The checksum of a PNG chunk, eight bytes at a step.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    /// <summary>Entry 256 n + b is what the byte b leaves behind once n more bytes have passed.</summary>
    private static readonly uint[] Table = MakeTable();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> table = Table.AsSpan(0, 8 * 256);
        uint crc = uint.MaxValue;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            uint first = BinaryPrimitives.ReadUInt32LittleEndian(bytes) ^ crc;
            uint ahead = table[768 + bytes[4]] ^ table[512 + bytes[5]] ^ table[256 + bytes[6]] ^ table[bytes[7]];
            crc = (table[1792 + (byte)first] ^ table[1536 + (byte)(first >> 8)] ^ ahead)
                ^ (table[1280 + (byte)(first >> 16)] ^ table[1024 + (byte)(first >> 24)]);
        }

        foreach (byte value in bytes)
        {
            crc = table[(byte)(crc ^ value)] ^ crc >> 8;
        }

        return ~crc;
    }

    private static uint[] MakeTable()
    {
        uint[] table = new uint[8 * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint value = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                value = value >> 1 ^ (value & 1) * Polynomial;
            }

            table[i] = value;
        }

        return table;
    }
}
