using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>
/// OpenEXR's B44 and B44A: each 4x4 square of halves in 14 bytes, or in 3 if it is flat. Other types are left whole.
/// </summary>
internal static class ExrB44
{
    public const int BestRatio = 11;

    /// <summary>No square needs a shift this large, so it marks a flat one.</summary>
    private const int FlatShift = 13;

    public static void Expand(ByteReader packed, ExrBlock block)
    {
        for (int i = 0; i < block.Channels.Count; i++)
        {
            var plane = block.Plane(i);
            if (block.Channels[i].Type != ExrSampleType.Half)
            {
                packed.Take(plane.Length).CopyTo(plane);
                continue;
            }

            ExpandPlane(ref packed, MemoryMarshal.Cast<byte, ushort>(plane), block.Width(i), block.Height(i));
            if (block.Channels[i].IsPerceptual)
            {
                UndoExponential(MemoryMarshal.Cast<byte, Half>(plane));
            }
        }
    }

    private static void ExpandPlane(ref ByteReader packed, Span<ushort> plane, int width, int height)
    {
        ushort[] square = new ushort[16];
        for (int top = 0; top < height; top += 4)
        {
            for (int left = 0; left < width; left += 4)
            {
                ReadSquare(ref packed, square);
                for (int y = 0; y < Math.Min(4, height - top); y++)
                {
                    for (int x = 0; x < Math.Min(4, width - left); x++)
                    {
                        // Halves are stored in a form that sorts as whole numbers do.
                        int ordered = square[4 * x + y];
                        plane[(top + y) * width + left + x] = (ushort)(ordered >= 0x8000 ? ordered - 0x8000 : ~ordered);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Reads a square column by column. The first column steps downward, and each other steps from the one before.
    /// </summary>
    private static void ReadSquare(ref ByteReader packed, Span<ushort> square)
    {
        var bits = new BitReader(packed.Rest);
        square.Fill((ushort)bits.Read(16));
        int shift = bits.Read(6);
        packed.Take(shift >= FlatShift ? 3 : 14);
        for (int i = 1; shift < FlatShift && i < 16; i++)
        {
            square[i] = (ushort)(square[i < 4 ? i - 1 : i - 4] + ((bits.Read(6) - 32) << shift));
        }
    }

    /// <summary>A perceptual channel is stored as exp(value / 8), so that its error is even.</summary>
    private static void UndoExponential(Span<Half> plane)
    {
        foreach (ref var sample in plane)
        {
            sample = !Half.IsFinite(sample) || sample < Half.Zero ? Half.Zero
                : sample == Half.Zero ? Half.NegativeInfinity
                : (Half)(float)(8 * ExactMath.Log((double)sample));
        }
    }
}
