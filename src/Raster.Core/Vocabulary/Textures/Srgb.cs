using System.Runtime.CompilerServices;

namespace Raster.Textures;

/// <summary>Exact conversion between sRGB bytes and linear floats, by one table that kernels also read.</summary>
internal static class Srgb
{
    /// <summary>Everything below this encodes to 0.</summary>
    public const float Darkest = 1f / 8192;

    public const int DarkestBits = 0x39000000, BucketBits = 15, BucketMask = (1 << BucketBits) - 1, EncodeStart = 256;

    /// <summary>
    /// 256 decoded floats, then a word for each run of 2^15 floats from <see cref="Darkest"/> to 1. Adding a float's place in
    /// its run to that word and shifting gives its byte, because no run holds more than one step.
    /// </summary>
    public static readonly int[] Table = Build();

    public static float Decode(int encoded) => BitConverter.Int32BitsToSingle(Table[encoded & 255]);

    public static int Encode(float linear) => EncodeUnit(Binary32.Saturate(linear));

    /// <summary>For a value from +0 to 1, whose bits rise as it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EncodeUnit(float linear)
    {
        int above = Binary32.Bits(linear) - DarkestBits;
        int position = above & ~(above >> 31);
        return (Table[EncodeStart + (position >> BucketBits)] + (position & BucketMask)) >> BucketBits;
    }

    private static int[] Build()
    {
        int buckets = ((Binary32.Bits(1) - DarkestBits) >> BucketBits) + 1;
        int[] table = GC.AllocateArray<int>(EncodeStart + buckets + Texture.SlackWords, pinned: true);
        for (int value = 0, bucket = 0; value < 256; value++)
        {
            table[value] = Binary32.Bits((float)ExactMath.SrgbToLinear(value / 255.0));
            int nextStep = Binary32.Bits((float)ExactMath.SrgbToLinear((value + 0.5) / 255)) - DarkestBits;
            for (; bucket < buckets && bucket << BucketBits < nextStep; bucket++)
            {
                table[EncodeStart + bucket] = (value << BucketBits) + Math.Max(0, ((bucket + 1) << BucketBits) - nextStep);
            }
        }

        return table;
    }
}
