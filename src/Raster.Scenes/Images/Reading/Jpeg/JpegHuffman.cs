namespace Raster.Scenes;

/// <summary>One of a JPEG file's Huffman codes.</summary>
internal sealed class JpegHuffman
{
    private const int LongestCode = 16;

    private readonly byte[] countOfLength, symbols;

    public JpegHuffman(ref ByteReader table)
    {
        countOfLength = table.Take(LongestCode).ToArray();
        symbols = table.Take(countOfLength.Sum(count => count)).ToArray();
    }

    /// <summary>The next symbol, or -1 if the bits are no code. Codes count upward from the shortest.</summary>
    public int Read(ref BitReader bits)
    {
        long ahead = bits.Peek(LongestCode);
        for (int length = 1, firstCode = 0, firstSymbol = 0; length <= LongestCode; length++)
        {
            long index = (ahead >> (LongestCode - length)) - firstCode;
            int count = countOfLength[length - 1];
            if (index < count)
            {
                bits.Skip(length);
                return symbols[firstSymbol + index];
            }

            firstSymbol += count;
            firstCode = 2 * (firstCode + count);
        }

        return -1;
    }
}
