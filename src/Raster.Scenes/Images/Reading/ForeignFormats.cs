namespace Raster.Scenes;

/// <summary>Says what a file is that no reader takes.</summary>
internal static class ForeignFormats
{
    public static string Explain(ReadOnlySpan<byte> bytes) =>
        $"this is {(NameOf(bytes) is { } name ? $"{name}, " : "")}not an image that can be read "
        + "(PNG, JPEG, TGA, TIFF, BMP, WebP, GIF, PSD, Radiance, PFM or OpenEXR)";

    private static string? NameOf(ReadOnlySpan<byte> bytes)
    {
        // Several formats are made of boxes, the first of which has its type after its length.
        var box = bytes[Math.Min(bytes.Length, 4)..];
        return bytes switch
        {
            _ when box.StartsWith("ftypavi"u8) => "AVIF",
            _ when box.StartsWith("ftyphei"u8) || box.StartsWith("ftypmif1"u8) => "HEIF",
            _ when box.StartsWith("JXL "u8) || bytes is [0xFF, 0x0A, ..] => "JPEG XL",
            _ when box.StartsWith("jP  "u8) || bytes is [0xFF, 0x4F, 0xFF, 0x51, ..] => "JPEG 2000",
            _ when bytes.StartsWith("DDS "u8) => "DDS",
            _ when bytes.StartsWith("qoif"u8) => "QOI",
            _ when bytes.StartsWith("gimp xcf"u8) => "GIMP's XCF",
            _ when bytes.StartsWith("version https://git-lfs"u8) => "a Git LFS pointer",
            [0xAB, (byte)'K', (byte)'T', (byte)'X', ..] => "KTX",
            [(byte)'P', >= (byte)'1' and <= (byte)'7', <= (byte)' ', ..] => "Netpbm",
            _ => null,
        };
    }
}
