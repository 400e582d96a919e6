namespace Raster.Scenes;

/// <summary>
/// The run lengths of TIFF and Photoshop: a signed count, then that many bytes and one more, or one byte to repeat.
/// </summary>
internal static class PackBits
{
    /// <summary>The most bytes that one byte can stand for.</summary>
    public const int BestRatio = 64;

    private const int NoOperation = -128;

    /// <summary>Fills the output from the rest of a reader. The last run may go beyond it.</summary>
    public static void Unpack(ByteReader packed, Span<byte> output)
    {
        while (!output.IsEmpty)
        {
            int code = (sbyte)packed.Byte();
            if (code == NoOperation)
            {
                continue;
            }

            int count = Math.Min(Math.Abs(code) + 1, output.Length);
            if (code >= 0)
            {
                packed.Take(count).CopyTo(output);
            }
            else
            {
                output[..count].Fill(packed.Byte());
            }

            output = output[count..];
        }
    }
}
