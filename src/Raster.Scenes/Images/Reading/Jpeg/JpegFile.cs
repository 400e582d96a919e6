using System.Buffers.Binary;

namespace Raster.Scenes;

/// <summary>A marker's code, the fields that follow it and, after the header of a scan, its coded data.</summary>
internal sealed record JpegSegment(int Marker, byte[] Fields, byte[] Coded);

/// <summary>The segments of a JPEG file, whose frame has been checked to be of a kind that can be decoded.</summary>
internal sealed class JpegFile
{
    public const int Baseline = 0xC0, Extended = 0xC1, Progressive = 0xC2, HuffmanTables = 0xC4;
    public const int Scan = 0xDA, Quantizers = 0xDB, RestartInterval = 0xDD, Jfif = 0xE0, Adobe = 0xEE;

    private const int FirstRestart = 0xD0, LastRestart = 0xD7, Start = 0xD8, End = 0xD9, Comment = 0xFE;
    private const int FirstQuantizerField = 8, YcckTransform = 2;

    /// <summary>Reads the rest of a reader, after any tables that are kept apart from it.</summary>
    public JpegFile(ByteReader reader, List<JpegSegment>? tables = null)
    {
        Segments = [.. tables ?? [], .. ReadSegments(reader)];
        var frames = Segments.FindAll(segment => segment.Marker is >= 0xC0 and <= 0xCF and not (HuffmanTables or 0xCC) or 0xF7);
        if (frames is not [{ Fields.Length: >= 6 }, ..] || !Segments.Exists(segment => segment.Marker == Scan))
        {
            throw reader.Error("the JPEG data is corrupt: it has no frame or no scan");
        }

        Frame = frames[0];
        string? refused = Frame.Marker switch
        {
            Baseline or Extended or Progressive => Frame.Fields[0] == 8 ? null : $"{Frame.Fields[0]}-bit JPEG",
            0xC3 or 0xCB => "lossless JPEG",
            0xC9 or 0xCA => "JPEG with arithmetic coding",
            0xF7 => "JPEG-LS",
            _ => "hierarchical JPEG",
        };
        if (refused is not null || frames.Count > 1)
        {
            throw reader.Error($"{refused ?? "JPEG with more than one frame"} cannot be read");
        }
    }

    public List<JpegSegment> Segments { get; }

    public JpegSegment Frame { get; }

    public int Height => BinaryPrimitives.ReadUInt16BigEndian(Frame.Fields.AsSpan(1));

    public int Width => BinaryPrimitives.ReadUInt16BigEndian(Frame.Fields.AsSpan(3));

    public int Components => Frame.Fields[5];

    /// <summary>Whether it holds cyan, magenta and yellow as luminance and chroma, and then black.</summary>
    public bool IsYcck => Components == 4
        && Frame.Fields.Length >= FirstQuantizerField + 10
        && Segments.Exists(segment => segment is { Marker: Adobe, Fields: [_, _, _, _, _, _, _, _, _, _, _, YcckTransform, ..] });

    /// <summary>The segments up to the end mark, without metadata.</summary>
    public static List<JpegSegment> ReadSegments(ByteReader reader)
    {
        var segments = new List<JpegSegment>();
        while (true)
        {
            // Stray bytes between segments are passed over, as every common decoder does.
            TakeToMarker(ref reader);
            int marker = reader.Take(2)[1];
            if (marker == End)
            {
                return segments;
            }

            var fields = marker == Start ? [] : reader.Take(reader.BigEndian16() - 2);
            if (marker is (< Jfif and not Start) or Jfif or Adobe or (> 0xEF and not Comment))
            {
                segments.Add(new(marker, fields.ToArray(), marker == Scan ? TakeToMarker(ref reader).ToArray() : []));
            }
        }
    }

    /// <summary>
    /// The file as ImageSharp needs it. That misreads what follows stray bytes, and starts counting toward a restart only where
    /// the interval is stated, so the interval is stated again for each scan.
    /// </summary>
    public byte[] Tidy() => Join(Segments);

    /// <summary>A YCCK file in which all but black is multiplied by zero, and so is halfway through its range.</summary>
    public byte[] TidyWithOnlyBlack()
    {
        byte[] frame = [.. Frame.Fields];
        byte table = (byte)((frame[FirstQuantizerField + 9] + 1) % 4);
        for (int component = 0; component < 3; component++)
        {
            frame[FirstQuantizerField + 3 * component] = table;
        }

        var zeros = new JpegSegment(Quantizers, [table, .. new byte[CosinePatterns.Area]], []);
        return Join([.. Segments.SelectMany(IEnumerable<JpegSegment> (segment) =>
            segment == Frame ? [segment with { Fields = frame }] : segment.Marker == Scan ? [zeros, segment] : [segment])]);
    }

    private static byte[] Join(List<JpegSegment> segments)
    {
        using var file = new MemoryStream(segments.Sum(segment => segment.Fields.Length + segment.Coded.Length + 10));
        file.Write([0xFF, Start]);
        JpegSegment? interval = null;
        foreach (var segment in segments)
        {
            if (segment.Marker == RestartInterval)
            {
                interval = segment;
                continue;
            }

            if (segment.Marker == Scan && interval is not null)
            {
                Write(interval);
            }

            Write(segment);
        }

        file.Write([0xFF, End]);
        return file.ToArray();

        void Write(JpegSegment segment)
        {
            int length = segment.Fields.Length + 2;
            file.Write([0xFF, (byte)segment.Marker, (byte)(length >> 8), (byte)length]);
            file.Write(segment.Fields);
            file.Write(segment.Coded);
        }
    }

    /// <summary>A 0xFF before a zero, a restart or another 0xFF does not end a scan.</summary>
    private static ReadOnlySpan<byte> TakeToMarker(ref ByteReader reader)
    {
        var rest = reader.Rest;
        for (int at = 0; rest[at..].IndexOf((byte)0xFF) is >= 0 and var step && (at += step + 1) < rest.Length;)
        {
            if (rest[at] is >= Baseline and not ((>= FirstRestart and <= LastRestart) or 0xFF))
            {
                return reader.Take(at - 1);
            }
        }

        reader.Take(rest.Length);
        throw reader.Error("the file is cut short: the JPEG data has no end mark");
    }
}
