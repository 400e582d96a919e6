using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Raster.Scenes;

namespace Raster.Cli.Output;

/// <summary>What the start of a file that Raster saved says about it, and a texture does not.</summary>
internal sealed record SavedHeader
{
    private const int Length = 1024;

    /// <summary>Null if it cannot be told.</summary>
    public (int Width, int Height)? Size { get; private init; }

    public ImageAlpha Alpha { get; private init; }

    /// <summary>Whether it is a PNG file that is not marked as sRGB.</summary>
    public bool IsData { get; private init; }

    public static SavedHeader Of(string path)
    {
        using var stream = new InputFiles().Open(path);
        byte[] start = new byte[Length];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => OfPng(start),
            [0x76, 0x2F, 0x31, 0x01, ..] => OfExr(start),
            [(byte)'P', (byte)'F' or (byte)'f', ..] => OfPfm(start),
            [0xFF, 0xD8, ..] => new() { Size = SizeOfJpeg(start) },
            [(byte)'G', (byte)'I', (byte)'F', ..] => new() { Size = (Little16(start, 6), Little16(start, 8)) },
            [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..] => new() { Size = SizeOfWebP(start) },
            _ => new(),
        };
    }

    /// <summary>The first chunk is IHDR, whose colour type has a bit for alpha. Raster puts sRGB right after it.</summary>
    private static SavedHeader OfPng(ReadOnlySpan<byte> start) => new()
    {
        Size = (BinaryPrimitives.ReadInt32BigEndian(start[16..]), BinaryPrimitives.ReadInt32BigEndian(start[20..])),
        Alpha = (start[25] & 4) != 0 ? ImageAlpha.Straight : ImageAlpha.Opaque,
        IsData = !start[37..].StartsWith("sRGB"u8),
    };

    /// <summary>The channels are sorted by name, so A would be the first. Raster's windows start at 0, 0.</summary>
    private static SavedHeader OfExr(ReadOnlySpan<byte> start) => new()
    {
        Size = ExrAttribute(start, "dataWindow\0box2i\0"u8) is { Length: >= 16 } box
            ? (Little32(box, 8) + 1, Little32(box, 12) + 1)
            : null,
        Alpha = ExrAttribute(start, "channels\0chlist\0"u8).StartsWith("A\0"u8) ? ImageAlpha.Premultiplied : ImageAlpha.Opaque,
    };

    /// <summary>What follows an attribute's name, type and length.</summary>
    private static ReadOnlySpan<byte> ExrAttribute(ReadOnlySpan<byte> start, ReadOnlySpan<byte> nameAndType) =>
        start[..^4].IndexOf(nameAndType) is >= 0 and var at ? start[(at + nameAndType.Length + 4)..] : [];

    private static SavedHeader OfPfm(ReadOnlySpan<byte> start) => new()
    {
        Size = Encoding.ASCII.GetString(start[..32]).Split(' ', '\n') is [_, var across, var down, ..]
            && int.TryParse(across, CultureInfo.InvariantCulture, out int width)
            && int.TryParse(down, CultureInfo.InvariantCulture, out int height)
                ? (width, height)
                : null,
    };

    /// <summary>Steps from segment to segment as far as the baseline frame header, which has the height first.</summary>
    private static (int, int)? SizeOfJpeg(ReadOnlySpan<byte> start)
    {
        const byte BaselineFrame = 0xC0;
        for (int at = 2; at + 9 <= start.Length && start[at] == 0xFF; at += 2 + Big16(start, at + 2))
        {
            if (start[at + 1] == BaselineFrame)
            {
                return (Big16(start, at + 7), Big16(start, at + 5));
            }
        }

        return null;
    }

    /// <summary>The first chunk is lossy, lossless or extended, and each packs the size in its own way.</summary>
    private static (int, int)? SizeOfWebP(ReadOnlySpan<byte> start) => (char)start[15] switch
    {
        ' ' => (Little16(start, 26) & 0x3FFF, Little16(start, 28) & 0x3FFF),
        'L' => ((Little32(start, 21) & 0x3FFF) + 1, (Little32(start, 21) >> 14 & 0x3FFF) + 1),
        'X' => ((Little32(start, 24) & 0xFFFFFF) + 1, (Little32(start, 27) & 0xFFFFFF) + 1),
        _ => null,
    };

    private static int Big16(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    private static int Little16(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static int Little32(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
}
