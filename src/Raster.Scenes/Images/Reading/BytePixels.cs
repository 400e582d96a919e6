using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Raster.Scenes;

/// <summary>Turns pixels of one byte to a channel into texels: grey, grey and alpha, colour, or colour and alpha.</summary>
internal static class BytePixels
{
    // Inlined into a ReadyToRun caller, it would never be compiled for the CPU at hand.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Expand(ReadOnlySpan<byte> stored, int channels, ChannelOrder order, Span<uint> texels)
    {
        // Where each channel is within a stored pixel. A missing alpha is read from anywhere, and then covered.
        int green = channels < 3 ? 0 : 1;
        int red = order == ChannelOrder.Bgra ? 2 * green : 0;
        int blue = 2 * green - red;
        int alpha = channels - 1;
        uint missingAlpha = channels % 2 == 1 ? Samples.Opaque : 0;

        // Four pixels at a time, while sixteen bytes can be read. Each byte of `sources` says which of them goes there.
        var firsts = Vector128<int>.Indices * (channels * 0x01010101);
        var sources = (firsts + Vector128.Create(red | green << 8 | blue << 16 | alpha << 24)).AsByte();
        var cover = Vector128.Create(missingAlpha);
        var fours = MemoryMarshal.Cast<uint, Vector128<uint>>(texels);
        int done = 0;
        for (; done < fours.Length && stored.Length >= 16; done++, stored = stored.Slice(4 * channels))
        {
            fours[done] = Vector128.ShuffleNative(Vector128.Create(stored), sources).AsUInt32() | cover;
        }

        for (int x = 4 * done; x < texels.Length; x++, stored = stored.Slice(channels))
        {
            texels[x] = Samples.Pack(stored[red], stored[green], stored[blue], stored[alpha]) | missingAlpha;
        }
    }
}
