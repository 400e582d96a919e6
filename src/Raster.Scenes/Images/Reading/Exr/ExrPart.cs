using System.Numerics;
using System.Text;

namespace Raster.Scenes;

internal enum ExrSampleType
{
    UInt,
    Half,
    Float,
}

/// <summary>A channel, which has a sample wherever x is a multiple of StepX and y of StepY.</summary>
internal sealed record ExrChannel(string Name, ExrSampleType Type, bool IsPerceptual, int StepX, int StepY)
{
    public int SampleBytes => Type == ExrSampleType.Half ? 2 : 4;

    /// <summary>What comes before the last dot of its name.</summary>
    public string Layer => Name[..Math.Max(Name.LastIndexOf('.'), 0)];

    public string Suffix => Name[(Name.LastIndexOf('.') + 1)..];
}

/// <summary>A rectangle of an OpenEXR file's pixel space, in which y runs down.</summary>
internal readonly record struct ExrWindow(long Left, long Top, long Width, long Height);

/// <summary>The header of one part of an OpenEXR file.</summary>
internal sealed class ExrPart
{
    private const int MaxChannels = 1024, MaxParts = 1024;
    private const int TiledFlag = 0x200, DeepFlag = 0x800, MultipartFlag = 0x1000;

    public string Name { get; private set; } = "";

    /// <summary>Its number, which its chunks repeat; null in a file that can have only one part.</summary>
    public int? Number { get; private set; }

    public List<ExrChannel> Channels { get; } = [];

    public int Compression { get; private set; } = -1;

    /// <summary>The pixels that are stored.</summary>
    public ExrWindow DataWindow { get; private set; }

    /// <summary>The pixels that make the picture.</summary>
    public ExrWindow? DisplayWindow { get; private set; }

    public bool IsTiled { get; private set; }

    public int TileWidth { get; private set; }

    public int TileHeight { get; private set; }

    public bool IsDeep { get; private set; }

    /// <summary>The CIE x and y of red, green, blue and white; those of Rec. 709 unless the file has its own.</summary>
    public Vector2[] Chromaticities { get; } = [new(0.64f, 0.33f), new(0.3f, 0.6f), new(0.15f, 0.06f), new(0.3127f, 0.329f)];

    /// <summary>Where the file lists the places of its chunks.</summary>
    public long TableStart { get; private set; }

    /// <summary>Where the table ends, in a file of several parts.</summary>
    public long TableEnd => TableStart + 8L * ChunkCount;

    private int ChunkCount { get; set; }

    public static List<ExrPart> ReadAll(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name).At(4);
        int flags = reader.Int32();
        bool multipart = (flags & MultipartFlag) != 0;
        var parts = new List<ExrPart>();
        do
        {
            Limits.Check(name, "the number of parts", parts.Count + 1, MaxParts);
            var part = multipart
                ? new ExrPart { Number = parts.Count }
                : new ExrPart { IsTiled = (flags & TiledFlag) != 0, IsDeep = (flags & DeepFlag) != 0 };
            part.ReadHeader(ref reader, name);
            parts.Add(part);
        }
        while (multipart && reader.Rest is not [0, ..]);

        // An empty header ends a list of them, and the tables follow in the same order.
        long table = reader.Position + (multipart ? 1 : 0);
        foreach (var part in parts)
        {
            part.TableStart = table;
            table = part.TableEnd;
        }

        return parts;
    }

    private static ExrWindow ReadWindow(ByteReader value)
    {
        long left = value.Int32();
        long top = value.Int32();
        return new(left, top, value.Int32() - left + 1, value.Int32() - top + 1);
    }

    private void ReadHeader(ref ByteReader reader, string file)
    {
        for (string attribute; (attribute = reader.Text('\0')).Length > 0;)
        {
            string type = reader.Text('\0');
            Accept(attribute, type, reader.Part(reader.Int32()), file);
        }

        if (Channels.Count == 0 || Compression < 0 || DataWindow == default || (IsTiled && Math.Min(TileWidth, TileHeight) <= 0))
        {
            throw reader.Error("the header is corrupt: it lacks its channels, compression, data window or tile size");
        }
    }

    private void Accept(string attribute, string type, ByteReader value, string file)
    {
        switch (attribute)
        {
            case "channels":
                ReadChannels(value, file);
                break;
            case "compression":
                Compression = value.Byte();
                break;
            case "dataWindow":
                DataWindow = ReadWindow(value);
                break;
            case "displayWindow":
                DisplayWindow = ReadWindow(value);
                break;
            case "tiles" when type == "tiledesc":
                TileWidth = value.Int32();
                TileHeight = value.Int32();
                break;
            case "name" when Number is not null:
                Name = Encoding.Latin1.GetString(value.Rest);
                break;
            case "type" when Number is not null:
                IsTiled = value.Rest.SequenceEqual("tiledimage"u8);
                IsDeep = value.Rest.StartsWith("deep"u8);
                break;
            case "chunkCount" when Number is not null:
                ChunkCount = value.Int32();
                break;
            case "chromaticities" when type == "chromaticities":
                for (int i = 0; i < Chromaticities.Length; i++)
                {
                    Chromaticities[i] = new(value.Single(), value.Single());
                }

                break;
        }
    }

    private void ReadChannels(ByteReader list, string file)
    {
        for (string name; (name = list.Text('\0')).Length > 0;)
        {
            Limits.Check(file, "the number of channels", Channels.Count + 1, MaxChannels);
            var channel = new ExrChannel(name, (ExrSampleType)list.Int32(), list.Take(4)[0] != 0, list.Int32(), list.Int32());
            Channels.Add(channel is { Type: >= ExrSampleType.UInt and <= ExrSampleType.Float, StepX: > 0, StepY: > 0 }
                ? channel
                : throw list.Error($"the channel '{name}' is corrupt: it has no valid type or sampling"));
        }
    }
}
