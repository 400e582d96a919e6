using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>The Huffman code of PIZ and DWA, over 16-bit words. Its highest symbol means "repeat the last word".</summary>
internal sealed class ExrHuffman
{
    /// <summary>Nine bits can stand for 255 words.</summary>
    public const int BestRatio = 454;

    private const int LongestCode = 58, ShortGap = 59, LongGap = 63, HighestSymbol = 65_536;
    private const int QuickBits = 12, LengthBits = 6;
    private const string Corrupt = "the Huffman-coded pixels are cut short or corrupt";

    /// <summary>For any next few bits that hold a whole code, its symbol above its length; otherwise 0.</summary>
    private readonly int[] quick = new int[1 << QuickBits];

    // The codes of one length are consecutive numbers, given to the symbols in order.
    private readonly long[] firstCode = new long[LongestCode + 1];
    private readonly List<int>[] symbolsOfLength = [.. Enumerable.Range(0, LongestCode + 1).Select(_ => new List<int>())];

    public static void Decode(ByteReader packed, Span<ushort> words)
    {
        int lowest = packed.Int32();
        int highest = packed.Int32();
        packed.Take(4);
        long bitCount = (uint)packed.Int32();
        packed.Take(4);
        if (lowest < 0 || lowest > highest || highest > HighestSymbol)
        {
            throw packed.Error(Corrupt);
        }

        var code = new ExrHuffman();
        code.ReadLengths(ref packed, lowest, highest);
        if (!code.AssignCodes() || code.ReadWords(packed.Take((bitCount + 7) / 8), highest, words) != bitCount)
        {
            throw packed.Error(Corrupt);
        }
    }

    private void ReadLengths(ref ByteReader packed, int lowest, int highest)
    {
        var bits = new BitReader(packed.Rest);
        for (int symbol = lowest; symbol <= highest;)
        {
            // Lengths that no code can have stand for runs of unused symbols.
            int length = bits.Read(LengthBits);
            if (length is > 0 and <= LongestCode)
            {
                symbolsOfLength[length].Add(symbol);
            }

            symbol += length == LongGap ? bits.Read(8) + 6 : length >= ShortGap ? length - ShortGap + 2 : 1;
        }

        packed.Take((bits.Position + 7) / 8);
    }

    /// <summary>The longest codes get the lowest numbers. Says whether they all fit their lengths.</summary>
    private bool AssignCodes()
    {
        long next = 0;
        for (int length = LongestCode; length > 0; length--)
        {
            var symbols = symbolsOfLength[length];
            firstCode[length] = next;
            if (next + symbols.Count > 1L << length)
            {
                return false;
            }

            for (int i = 0; length <= QuickBits && i < symbols.Count; i++)
            {
                int spare = QuickBits - length;
                quick.AsSpan((int)(next + i) << spare, 1 << spare).Fill(symbols[i] << LengthBits | length);
            }

            next = (next + symbols.Count) / 2;
        }

        return true;
    }

    /// <summary>Gives the number of bits that it used, or -1 if they make no sense.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadWords(ReadOnlySpan<byte> data, int repeatSymbol, Span<ushort> words)
    {
        var bits = new BitReader(data);
        for (int count = 0; count < words.Length;)
        {
            int entry = quick[bits.Peek(QuickBits)];
            if (entry == 0 && (entry = FindLongCode(bits.Peek(BitReader.Widest))) == 0)
            {
                return -1;
            }

            bits.Skip(entry & ((1 << LengthBits) - 1));
            if (entry >> LengthBits != repeatSymbol)
            {
                words[count++] = (ushort)(entry >> LengthBits);
                continue;
            }

            int repeats = bits.Read(8);
            if (count == 0 || repeats > words.Length - count || bits.Left < 0)
            {
                return -1;
            }

            words.Slice(count, repeats).Fill(words[count - 1]);
            count += repeats;
        }

        return bits.Position;
    }

    private int FindLongCode(long ahead)
    {
        for (int length = QuickBits + 1; length <= BitReader.Widest; length++)
        {
            long index = (ahead >> (BitReader.Widest - length)) - firstCode[length];
            if (index >= 0 && index < symbolsOfLength[length].Count)
            {
                return symbolsOfLength[length][(int)index] << LengthBits | length;
            }
        }

        return 0;
    }
}
