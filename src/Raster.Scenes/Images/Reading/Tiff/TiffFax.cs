namespace Raster.Scenes;

/// <summary>
/// The CCITT compressions of one-bit images: plain runs, Group 3 and Group 4. A row is held as the places where its colour
/// changes, starting from white.
/// </summary>
internal static class TiffFax
{
    /// <summary>One bit can repeat a whole row.</summary>
    public const int BestRatio = Limits.ImageSide;

    private const int PlainRuns = 2, Group3 = 3, Group4 = 4;
    private const int EndOfLineZeros = 11;

    public static void Expand(ByteReader packed, Span<byte> rows, TiffLayout layout)
    {
        if (layout.Bits is not [1])
        {
            throw layout.Fields.Corrupt(TiffTag.BitsPerSample, "must be 1 for CCITT compression");
        }

        int scheme = layout.Fields.Number(TiffTag.Compression);
        bool rowsChoose = scheme == Group3 && (layout.Fields.Number(TiffTag.T4Options, 0) & 1) != 0;
        var bits = new BitReader(packed.Rest);
        List<int> above = [], changes = [];
        for (int rowBytes = layout.RowBytes(0); !rows.IsEmpty; rows = rows[rowBytes..])
        {
            if (scheme == PlainRuns)
            {
                bits.SkipToByte();
            }
            else if (scheme == Group3)
            {
                SkipEndOfLine(ref bits);
            }

            changes.Clear();
            bool relative = scheme == Group4 || (rowsChoose && bits.Read(1) == 0);
            bool whole = relative
                ? ReadRelativeRow(ref bits, layout.BlockWidth, above, changes)
                : ReadRuns(ref bits, layout.BlockWidth, changes);
            if (!whole || bits.Left < 0)
            {
                throw packed.Error("the CCITT-compressed pixels are cut short or corrupt");
            }

            Paint(changes, layout.BlockWidth, rows);
            (above, changes) = (changes, above);
        }
    }

    /// <summary>That mark is eleven or more zeros and a one. Some writers leave it out.</summary>
    private static void SkipEndOfLine(ref BitReader bits)
    {
        bool inMark = bits.Peek(EndOfLineZeros) == 0;
        while (inMark && bits.Left > 0)
        {
            inMark = bits.Read(1) == 0;
        }
    }

    private static bool ReadRuns(ref BitReader bits, int width, List<int> changes)
    {
        while (changes.Count == 0 || changes[^1] < width)
        {
            if (!AddRun(ref bits, changes.Count == 0 ? 0 : changes[^1], width, changes))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AddRun(ref BitReader bits, int x, int width, List<int> changes)
    {
        int part;
        do
        {
            part = FaxCodes.Read(ref bits, black: changes.Count % 2 == 1);
            x += part;
        }
        while (part >= FaxCodes.LongRun && x <= width);

        changes.Add(x);
        return part >= 0 && x <= width;
    }

    /// <summary>Reads a row whose changes are told by those of the row above.</summary>
    private static bool ReadRelativeRow(ref BitReader bits, int width, List<int> above, List<int> changes)
    {
        int next = 0;
        for (int x = -1; x < width;)
        {
            // The guide is the first change above that lies to the right and goes to the colour that comes next.
            while (next < above.Count && above[next] <= x)
            {
                next++;
            }

            int guide = next + ((next ^ changes.Count) & 1);

            // A mode is told by the zeros before its first one.
            int zeros = 7 - int.Log2((int)bits.Peek(8));
            bits.Skip(zeros + 1);
            switch (zeros)
            {
                case 0 or 1 or 4 or 5:
                    int distance = zeros < 4 ? zeros : zeros - 2;
                    int change = Above(guide) + (distance == 0 || bits.Read(1) == 1 ? distance : -distance);
                    if (change < Math.Max(x, 0) || change > width)
                    {
                        return false;
                    }

                    changes.Add(x = change);
                    break;
                case 2 when AddRun(ref bits, Math.Max(x, 0), width, changes) && AddRun(ref bits, changes[^1], width, changes):
                    x = changes[^1];
                    break;
                case 3:
                    x = Above(guide + 1);
                    break;
                default:
                    return false;
            }
        }

        return true;

        int Above(int index) => index < above.Count ? above[index] : width;
    }

    private static void Paint(List<int> changes, int width, Span<byte> row)
    {
        for (int i = 0; i < changes.Count; i += 2)
        {
            for (int x = changes[i], end = i + 1 < changes.Count ? changes[i + 1] : width; x < end; x++)
            {
                row[x >> 3] |= (byte)(0x80 >> (x & 7));
            }
        }
    }
}
