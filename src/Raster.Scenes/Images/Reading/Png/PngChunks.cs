using System.Text;

namespace Raster.Scenes;

internal enum PngColorType
{
    Grey = 0,
    Rgb = 2,
    Palette = 3,
    GreyAlpha = 4,
    Rgba = 6,
}

/// <summary>What the chunks of a PNG file say, with its rows still compressed.</summary>
internal sealed class PngChunks
{
    private const int SignatureBytes = 8;

    public PngChunks(byte[] bytes, string name)
    {
        var reader = new ByteReader(bytes, name).At(SignatureBytes);
        Rows = new JoinedStream(bytes);
        while (true)
        {
            var start = reader;
            uint length = reader.BigEndian32();
            if (reader.Rest.StartsWith("IEND"u8))
            {
                break;
            }

            var chunk = reader.Part(length + 4L);
            var covered = chunk.Rest;
            uint checksum = reader.BigEndian32();
            string type = Encoding.Latin1.GetString(chunk.Take(4));

            // Damage to a chunk that has no bearing on the pixels is no reason to refuse them.
            if (type is "IHDR" or "PLTE" or "tRNS" or "IDAT" && Crc32.Of(covered) != checksum)
            {
                throw start.Error($"the {type} chunk is corrupt: its checksum is wrong");
            }

            Accept(type, chunk, name);
        }

        if (Width == 0 || Rows.Length == 0)
        {
            throw reader.Error($"the PNG file has no {(Width == 0 ? "IHDR" : "IDAT")} chunk");
        }

        if (ColorType == PngColorType.Palette && Palette.Length < 3)
        {
            throw reader.Error("the PNG file has no PLTE chunk, which its colour type needs");
        }
    }

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The bits of one sample.</summary>
    public int Depth { get; private set; }

    public PngColorType ColorType { get; private set; }

    public bool IsInterlaced { get; private set; }

    public byte[] Palette { get; private set; } = [];

    /// <summary>The alphas of the palette, or the one colour that is transparent.</summary>
    public byte[] Transparency { get; private set; } = [];

    /// <summary>The data of all the IDAT chunks.</summary>
    public JoinedStream Rows { get; }

    /// <summary>Where in the file that data starts.</summary>
    public int RowsStart { get; private set; }

    public int Channels => ColorType switch
    {
        PngColorType.GreyAlpha => 2,
        PngColorType.Rgb => 3,
        PngColorType.Rgba => 4,
        _ => 1,
    };

    public int RowBytes(int pixels) => (pixels * Channels * Depth + 7) / 8;

    private void Accept(string type, ByteReader chunk, string name)
    {
        switch (type)
        {
            case "CgBI":
                throw chunk.Error("this is Apple's CgBI variant of PNG, which cannot be read");
            case "IHDR" when Width == 0:
                ReadHeader(chunk, name);
                break;
            case "PLTE":
                Palette = chunk.Rest.ToArray();
                break;
            case "tRNS":
                Transparency = chunk.Rest.ToArray();
                break;
            case "IDAT":
                RowsStart = Rows.Length == 0 ? chunk.Position : RowsStart;
                Rows.Add(chunk.Position, chunk.Rest.Length);
                break;
        }
    }

    private void ReadHeader(ByteReader header, string name)
    {
        long width = header.BigEndian32();
        long height = header.BigEndian32();
        Limits.CheckImage(name, width, height);
        Width = (int)width;
        Height = (int)height;
        Depth = header.Byte();
        ColorType = (PngColorType)header.Byte();
        bool exists = ColorType switch
        {
            PngColorType.Grey => Depth is 1 or 2 or 4 or 8 or 16,
            PngColorType.Palette => Depth is 1 or 2 or 4 or 8,
            PngColorType.Rgb or PngColorType.GreyAlpha or PngColorType.Rgba => Depth is 8 or 16,
            _ => false,
        };
        if (!exists)
        {
            throw header.Error($"the header is corrupt: PNG has no colour type {(int)ColorType} of {Depth} bits");
        }

        IsInterlaced = header.Take(3) is [0, 0, (0 or 1) and var interlace]
            ? interlace == 1
            : throw header.Error("the header is corrupt: it names a compression, filter or interlace method that PNG lacks");
    }
}
