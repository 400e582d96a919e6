using System.Text;
using System.Text.Unicode;

namespace Raster;

/// <summary>Reads text however it was saved: UTF-8, UTF-16 or UTF-32 with or without a mark, GBK, or Windows Latin-1.</summary>
internal static class TextDecoding
{
    public static string Decode(Memory<byte> bytes) => Encoding.UTF8.GetString(ToUtf8(bytes).Span);

    /// <summary>The text as UTF-8 with no byte-order mark. It is the same memory if that needs no conversion.</summary>
    public static Memory<byte> ToUtf8(Memory<byte> bytes)
    {
        var (encoding, mark) = Wide(bytes.Span);
        bytes = bytes[mark..];
        if (encoding is null && Utf8.IsValid(bytes.Span))
        {
            return bytes;
        }

        encoding ??= mark > 0 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(LooksLikeGbk(bytes.Span) ? 936 : 1252)!;
        return Encoding.Convert(encoding, Encoding.UTF8, bytes.ToArray());
    }

    /// <summary>Whether the text takes more than a byte for each ASCII character.</summary>
    public static bool IsWide(ReadOnlySpan<byte> start) => Wide(start).Encoding is not null;

    private static (Encoding? Encoding, int Mark) Wide(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    /// <summary>
    /// Most Latin-1 text is also valid GBK, so this votes. Common Chinese characters are pairs of high bytes, whereas an accented
    /// letter stands alone, or at most in a pair within a word.
    /// </summary>
    private static bool LooksLikeGbk(ReadOnlySpan<byte> bytes)
    {
        int votes = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
            {
                continue;
            }

            bool pair = i + 1 < bytes.Length && bytes[i] >= 0xA1 && bytes[i + 1] >= 0xA1;
            bool inWord = pair && bytes[i] >= 0xD8 && i > 0 && char.IsAsciiLetter((char)bytes[i - 1]);
            votes += pair && !inWord ? 1 : -1;
            i += pair ? 1 : 0;
        }

        return votes > 0;
    }
}
