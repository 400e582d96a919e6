using System.IO.Compression;

namespace Raster.Scenes;

/// <summary>Deflated data with a zlib header, as TIFF, OpenEXR and Photoshop files hold it.</summary>
internal static class Zlib
{
    /// <summary>The most bytes that one byte can stand for.</summary>
    public const int BestRatio = 1032;

    /// <summary>Fills the output from the rest of a reader.</summary>
    public static void Inflate(ByteReader packed, Span<byte> output)
    {
        try
        {
            using var zlib = new ZLibStream(new MemoryStream(packed.Rest.ToArray()), CompressionMode.Decompress);
            zlib.ReadExactly(output);

            // The checksum is only compared on reaching the end.
            zlib.ReadByte();
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw packed.Error("the deflated pixels are cut short or corrupt");
        }
    }
}
