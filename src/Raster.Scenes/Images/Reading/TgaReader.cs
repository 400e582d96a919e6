using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Truevision TGA: indexed, colour or grey, plain or run-length encoded, from any corner.</summary>
internal static class TgaReader
{
    private const int Indexed = 1, Grey = 3, RunLengthFlag = 8, LongestRun = 128;
    private const int AlphaBitsMask = 0x0F, FromRightFlag = 0x10, FromTopFlag = 0x20, InterleaveMask = 0xC0;

    /// <summary>TGA has no signature, only a header with few valid values.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> bytes) =>
        bytes is [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, ..] and { Length: >= 18 } && bytes[16] is 8 or 15 or 16 or 24 or 32;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var reader = new ByteReader(bytes, name);
        int idBytes = reader.Byte();
        bool hasPalette = reader.Byte() == 1;
        int type = reader.Byte();
        int firstIndex = reader.UInt16();
        int paletteLength = reader.UInt16();
        int paletteBits = reader.Byte();
        reader.Take(4);
        int width = reader.UInt16();
        int height = reader.UInt16();
        int bits = reader.Byte();
        int flags = reader.Byte();
        bool hasRuns = (type & RunLengthFlag) != 0;
        bool saysAlpha = (flags & AlphaBitsMask) != 0;
        type &= ~RunLengthFlag;
        bool exists = type switch
        {
            Indexed => hasPalette && bits is 8 or 16 && paletteBits is 8 or 15 or 16 or 24 or 32,
            Grey => bits is 8 or 16,
            _ => true,
        };
        if (!exists)
        {
            throw reader.Error("the TGA header is corrupt: its sizes do not suit its type");
        }

        if ((flags & InterleaveMask) != 0)
        {
            throw reader.Error("TGA with interleaved rows cannot be read");
        }

        Limits.CheckImage(name, width, height);
        Limits.CheckPromise(name, $"{width}x{height} pixels", width * height / (hasRuns ? LongestRun / 2 : 1), bytes.Length);
        reader.Take(idBytes);
        var entries = reader.Part(hasPalette ? paletteLength * ((paletteBits + 7) / 8) : 0);
        uint[] palette = new uint[type == Indexed ? paletteLength : 0];
        new Coding(paletteBits, IsGrey: false, saysAlpha).Read(ref entries, palette);

        var image = request.NewTexture(width, height);
        var texels = MemoryMarshal.Cast<byte, uint>(image.Bytes);
        var coding = new Coding(bits, type == Grey, saysAlpha, type == Indexed ? palette : null, firstIndex);
        if (hasRuns)
        {
            ReadRuns(reader, coding, texels);
        }
        else
        {
            coding.Read(ref reader, texels);
        }

        if (!saysAlpha)
        {
            Samples.MakeOpaqueIfInvisible(texels);
        }

        return Orientation.Apply(image, swapAxes: false, (flags & FromRightFlag) != 0, fromBottom: (flags & FromTopFlag) == 0);
    }

    /// <summary>A run may go on from one row to the next.</summary>
    private static void ReadRuns(ByteReader reader, Coding coding, Span<uint> texels)
    {
        while (!texels.IsEmpty)
        {
            int code = reader.Byte();
            var run = texels[..Math.Min(code % LongestRun + 1, texels.Length)];
            bool repeats = code >= LongestRun;
            coding.Read(ref reader, repeats ? run[..1] : run);
            if (repeats)
            {
                run.Fill(run[0]);
            }

            texels = texels[run.Length..];
        }
    }

    /// <summary>How a pixel, or an entry of the palette, is stored.</summary>
    private sealed record Coding(int Bits, bool IsGrey, bool SaysAlpha, uint[]? Palette = null, int FirstIndex = 0)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Read(ref ByteReader reader, Span<uint> texels)
        {
            int size = (Bits + 7) / 8;
            var stored = reader.Take((long)size * texels.Length);
            if (Palette is null && (size != 2 || IsGrey))
            {
                BytePixels.Expand(stored, size, ChannelOrder.Bgra, texels);
                return;
            }

            for (int i = 0; i < texels.Length; i++)
            {
                var pixel = stored.Slice(i * size, size);
                int word = size == 1 ? pixel[0] : pixel[0] | pixel[1] << 8;
                if (Palette is not null)
                {
                    texels[i] = (uint)(word - FirstIndex) < Palette.Length
                        ? Palette[word - FirstIndex]
                        : throw reader.Error("a pixel uses a colour that the palette lacks");
                    continue;
                }

                texels[i] = Samples.Pack(FiveBits(word >> 10), FiveBits(word >> 5), FiveBits(word), TopBitAlpha(word));
            }
        }

        private static byte FiveBits(int word) => Samples.ToByte((uint)word & 31, 31);

        private byte TopBitAlpha(int word) => Bits == 16 && SaysAlpha && word < 0x8000 ? byte.MinValue : byte.MaxValue;
    }
}
