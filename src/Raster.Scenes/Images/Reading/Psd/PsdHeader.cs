using System.Buffers.Binary;

namespace Raster.Scenes;

internal enum PsdMode
{
    Bitmap = 0,
    Grey = 1,
    Indexed = 2,
    Rgb = 3,
    Cmyk = 4,
}

/// <summary>What a Photoshop file, PSD or PSB, says before its flattened image.</summary>
internal sealed class PsdHeader
{
    private const int TransparentIndexResource = 1047, VersionResource = 1057;

    /// <summary>Leaves the reader at the flattened image.</summary>
    public PsdHeader(ref ByteReader reader, string name)
    {
        IsLarge = reader.Take(12)[5] switch
        {
            1 => false,
            2 => true,
            var version => throw reader.Error($"version {version} of the Photoshop format cannot be read"),
        };
        Channels = reader.BigEndian16();
        long height = reader.BigEndian32();
        long width = reader.BigEndian32();
        Limits.CheckImage(name, width, height);
        Width = (int)width;
        Height = (int)height;
        Depth = reader.BigEndian16();
        Mode = (PsdMode)reader.BigEndian16();
        Palette = reader.Take(reader.BigEndian32()).ToArray();
        CheckMode(reader);

        ReadResources(reader.Part(reader.BigEndian32()));
        var layers = reader.Take(IsLarge ? BinaryPrimitives.ReadInt64BigEndian(reader.Take(8)) : reader.BigEndian32());
        IsMatted = HasAlpha && HasNegativeCount(layers);
    }

    /// <summary>Whether it is a PSB file, whose lengths have twice the bytes.</summary>
    public bool IsLarge { get; }

    public int Width { get; }

    public int Height { get; }

    public int Channels { get; }

    public int Depth { get; }

    public PsdMode Mode { get; }

    /// <summary>All the reds, then all the greens, then all the blues.</summary>
    public byte[] Palette { get; }

    public int TransparentIndex { get; private set; } = -1;

    /// <summary>Whether transparent colours are stored as they look over white.</summary>
    public bool IsMatted { get; }

    public int ColorChannels => Mode switch { PsdMode.Rgb => 3, PsdMode.Cmyk => 4, _ => 1 };

    public bool HasAlpha => Channels > ColorChannels;

    public int RowBytes => (Width * Depth + 7) / 8;

    private static string NameOfOtherMode(int mode) => mode switch
    {
        7 => "multichannel",
        8 => "duotone",
        9 => "Lab",
        _ => "an unknown",
    };

    private void CheckMode(ByteReader place)
    {
        bool exists = Mode switch
        {
            PsdMode.Bitmap => Depth == 1,
            PsdMode.Grey or PsdMode.Rgb => Depth is 8 or 16 or 32,
            PsdMode.Indexed => Depth is 8 or 16 && Palette.Length >= 768,
            PsdMode.Cmyk => Depth is 8 or 16,
            _ => throw place.Error($"PSD in {NameOfOtherMode((int)Mode)} colour cannot be read"),
        };
        if (!exists || Channels < ColorChannels)
        {
            throw place.Error($"the header is corrupt: {Channels} channels of {Depth} bits do not suit its colour mode");
        }
    }

    private void ReadResources(ByteReader resources)
    {
        while (resources.Rest.StartsWith("8BIM"u8))
        {
            // A resource has a number, a name and data, each padded to an even size.
            resources.Take(4);
            int id = resources.BigEndian16();
            resources.Take(resources.Byte() | 1);
            var data = resources.Part(resources.BigEndian32());
            resources.Take(Math.Min(data.Rest.Length % 2, resources.Rest.Length));
            if (id == TransparentIndexResource)
            {
                TransparentIndex = data.BigEndian16();
            }
            else if (id == VersionResource && data.Rest is [_, _, _, _, 0, ..])
            {
                throw data.Error("the PSD file has no flattened image; save it with Maximize Compatibility on");
            }
        }
    }

    /// <summary>A negative number of layers means that the first extra channel is the transparency of them all.</summary>
    private bool HasNegativeCount(ReadOnlySpan<byte> layers)
    {
        // Above 8 bits the usual list is empty, and a tagged block holds the layers instead.
        int lengthBytes = IsLarge ? 8 : 4;
        if (layers.Length > lengthBytes && !layers[..lengthBytes].ContainsAnyExcept((byte)0))
        {
            layers = layers.IndexOf(Depth == 16 ? "8BIMLr16"u8 : "8BIMLr32"u8) is >= 0 and var at ? layers[(at + 8)..] : [];
        }

        return layers.Length >= lengthBytes + 2 && layers[lengthBytes] >= 0x80;
    }
}
