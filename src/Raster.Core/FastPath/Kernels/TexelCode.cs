using Raster.Compiler;
using Raster.Graph;
using Raster.Textures;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary><see cref="Texels"/> for kernels. A texel's words are passed as the bits of a <see cref="Float4"/>.</summary>
internal static class TexelCode
{
    private static KernelBuffer SrgbTable => new(-1, Table: Srgb.Table);

    public static Float4 Decode(PixelFormat format, Float4 words, VectorShape shape)
    {
        var word = RawBits(words.X);
        return format switch
        {
            PixelFormat.Rgba8 => FromBytes(word),
            PixelFormat.Rgba8Srgb => new Float4(FromSrgb(word, shape), (Float)(word >>> 24) * Texels.ByteToUnit),
            PixelFormat.Float => new Float4(words.X, 0, 0, 1),
            _ => words,
        };
    }

    /// <summary>For an 8-bit format the colour must already be within [0, 1].</summary>
    public static Float4 Encode(PixelFormat format, Float4 color) => format switch
    {
        PixelFormat.Rgba8 => AsFloat(ToByte(color.X) | ToByte(color.Y) << 8 | (ToByte(color.Z) << 16 | ToByte(color.W) << 24)),
        PixelFormat.Rgba8Srgb => AsFloat(ToSrgb(color.X) | ToSrgb(color.Y) << 8 | (ToSrgb(color.Z) << 16 | ToByte(color.W) << 24)),
        _ => Components.Map(color, static channel => AsFloat(AsInt(channel))),
    };

    /// <summary>A byte that is left in its place is only larger by a power of two, which changes no rounding.</summary>
    private static Float4 FromBytes(Int word) => new(
        ScaleBits(word, 0xFF, Texels.ByteToUnit),
        ScaleBits(word, 0xFF00, Texels.ByteToUnit / 0x100),
        (Float)(word & 0xFF0000) * (Texels.ByteToUnit / 0x10000),
        (Float)(word >>> 24) * Texels.ByteToUnit);

    private static Int ToByte(Float value) => ToIntInRange(Fma(value, 255, 0.5f));

    private static Float3 FromSrgb(Int word, VectorShape shape)
    {
        if (!shape.CanLookUpBytes)
        {
            return new Float3(Channel(0), Channel(1), Channel(2));
        }

        // With a quad's four reds in one lane, its greens in the next and so on, each look-up gives one byte of all their floats.
        var indices = MoveBytes(ByteMove.Transpose, word);
        Int[] lowPlanes = [Plane(0), Plane(1)], highPlanes = [Plane(2), Plane(3)];

        // Zip those into the halves of floats, and then the halves together.
        Int[] redGreen = Halves(ByteMove.InterleaveLowBytes), blueAlpha = Halves(ByteMove.InterleaveHighBytes);
        return new Float3(
            AsFloat(MoveBytes(ByteMove.InterleaveLowPairs, redGreen)),
            AsFloat(MoveBytes(ByteMove.InterleaveHighPairs, redGreen)),
            AsFloat(MoveBytes(ByteMove.InterleaveLowPairs, blueAlpha)));

        Int[] Halves(ByteMove move) => [MoveBytes(move, lowPlanes), MoveBytes(move, highPlanes)];

        Float Channel(int number) =>
            shape.IsInterpreted ? SrgbTable.Gather(word >>> (8 * number) & 255).X : SrgbTable.LookUpWords(word, number);

        Int Plane(int number) => SrgbPlanes.Table.LookUpBytes(indices, number * SrgbPlanes.Words);
    }

    private static Int ToSrgb(Float value)
    {
        var position = RawBits(PickGreater(value, Srgb.Darkest)) - Srgb.DarkestBits;
        var bucket = RawBits(SrgbTable.Gather(position >> Srgb.BucketBits, Srgb.EncodeStart).X);
        return (bucket + (position & Srgb.BucketMask)) >> Srgb.BucketBits;
    }

    /// <summary>The lowest byte of each of the 256 decoded floats, then the next byte of each, and so on.</summary>
    private static class SrgbPlanes
    {
        public const int Words = 256 / 4;

        public static readonly KernelBuffer Table = new(-1, Table: Build());

        private static int[] Build()
        {
            int[] table = GC.AllocateArray<int>(4 * Words, pinned: true);
            for (int i = 0; i < 4 * 256; i++)
            {
                int part = Srgb.Table[i % 256] >> (i / 256 * 8) & 255;
                table[i / 4] |= part << (i % 4 * 8);
            }

            return table;
        }
    }
}
