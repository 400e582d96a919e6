namespace Raster.Scenes;

/// <summary>
/// Decodes the components of a JPEG image as they are, which ImageSharp cannot do. That is how TIFF holds CMYK, or colours with
/// alpha: in one sequential scan, with every component at full resolution.
/// </summary>
internal sealed class JpegComponents
{
    private const int Side = CosinePatterns.Side, Area = CosinePatterns.Area, FullResolution = 0x11, AcClass = 0x10;

    private readonly JpegFile jpeg;
    private readonly JpegSegment scan;
    private readonly Dictionary<int, JpegHuffman> codes = [];
    private readonly Dictionary<int, int[]> quantizers = [];
    private readonly int restartInterval = int.MaxValue;

    /// <summary>Reads the tables of a file that <see cref="CanDecode"/> accepts.</summary>
    public JpegComponents(JpegFile jpeg, string name)
    {
        this.jpeg = jpeg;
        scan = jpeg.Segments.First(segment => segment.Marker == JpegFile.Scan);
        foreach (var (marker, fields, _) in jpeg.Segments.TakeWhile(segment => segment.Marker != JpegFile.Scan))
        {
            var reader = new ByteReader(fields, name);
            while (marker == JpegFile.HuffmanTables && !reader.Rest.IsEmpty)
            {
                codes[reader.Byte()] = new(ref reader);
            }

            while (marker == JpegFile.Quantizers && !reader.Rest.IsEmpty)
            {
                int id = reader.Byte();
                int[] steps = quantizers[id & 15] = new int[Area];
                for (int i = 0; i < Area; i++)
                {
                    steps[i] = id >= 16 ? reader.BigEndian16() : reader.Byte();
                }
            }

            if (marker == JpegFile.RestartInterval)
            {
                restartInterval = reader.BigEndian16() is > 0 and var interval ? interval : int.MaxValue;
            }
        }
    }

    public static bool CanDecode(JpegFile jpeg) => jpeg.Frame.Marker != JpegFile.Progressive
        && jpeg.Frame.Fields.Length == 6 + 3 * jpeg.Components
        && Enumerable.Range(0, jpeg.Components).All(i => jpeg.Frame.Fields[7 + 3 * i] == FullResolution)
        && jpeg.Segments.First(segment => segment.Marker == JpegFile.Scan).Fields.Length == 4 + 2 * jpeg.Components;

    /// <summary>Fills rows from the image's top left. Says whether the data made sense and lasted.</summary>
    public bool Decode(Span<byte> rows, int width)
    {
        int components = jpeg.Components;
        int height = rows.Length / (width * components);
        int across = (jpeg.Width + Side - 1) / Side;
        var bits = new BitReader(Unstuff(scan.Coded));
        int[] means = new int[components];
        Span<float> square = stackalloc float[Area];
        for (int unit = 0; unit / across * Side < height; unit++)
        {
            if (unit % restartInterval == 0)
            {
                bits.SkipToByte();
                Array.Clear(means);
            }

            int left = unit % across * Side;
            int top = unit / across * Side;
            for (int component = 0; component < components; component++)
            {
                if (!ReadSquare(ref bits, component, ref means[component], square) || bits.Left < 0)
                {
                    return false;
                }

                for (int y = 0; y < Math.Min(Side, height - top); y++)
                {
                    for (int x = 0; x < Math.Min(Side, width - left); x++)
                    {
                        rows[((top + y) * width + left + x) * components + component] =
                            (byte)Math.Clamp((int)(square[y * Side + x] + 128.5f), 0, 255);
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Drops the zero that follows each 0xFF of the data, and the restart marks.</summary>
    private static byte[] Unstuff(ReadOnlySpan<byte> coded)
    {
        var data = new List<byte>(coded.Length);
        for (int i = 0; i < coded.Length; i++)
        {
            bool escaped = i > 0 && coded[i - 1] == 0xFF;
            if (escaped ? coded[i] == 0 : coded[i] != 0xFF)
            {
                data.Add(escaped ? (byte)0xFF : coded[i]);
            }
        }

        return [.. data];
    }

    /// <summary>Of the numbers of a given size, those with a leading zero stand for the negative ones.</summary>
    private static int ReadSigned(ref BitReader bits, int size)
    {
        int value = size == 0 ? 0 : bits.Read(size);
        return value < (1 << size) / 2 ? value + 1 - (1 << size) : value;
    }

    private bool ReadSquare(ref BitReader bits, int component, ref int mean, scoped Span<float> square)
    {
        int tables = scan.Fields[2 + 2 * component];
        if (!quantizers.TryGetValue(jpeg.Frame.Fields[8 + 3 * component], out int[]? steps)
            || !codes.TryGetValue(tables >> 4, out var meanCode)
            || !codes.TryGetValue(AcClass | tables & 15, out var detailCode)
            || meanCode.Read(ref bits) is not (>= 0 and < 16 and var size))
        {
            return false;
        }

        mean += ReadSigned(ref bits, size);
        CosinePatterns.Start(square, mean * steps[0]);

        // A symbol is a run of zeros and the size of the weight after them. Zero ends the square.
        for (int index = 1, symbol; index < Area && (symbol = detailCode.Read(ref bits)) != 0; index++)
        {
            index += symbol >> 4;
            if (symbol < 0 || index >= Area)
            {
                return false;
            }

            CosinePatterns.Add(square, index, ReadSigned(ref bits, symbol & 15) * steps[index]);
        }

        return true;
    }
}
