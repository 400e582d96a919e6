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

    public static Float4 Decode(PixelFormat format, Float4 words)
    {
        var word = RawBits(words.X);
        return format switch
        {
            PixelFormat.Rgba8 => Bytes(word) * Texels.ByteToUnit,
            PixelFormat.Rgba8Srgb =>
                new Float4(FromSrgb(word), FromSrgb(word >>> 8), FromSrgb(word >>> 16), (Float)(word >>> 24) * Texels.ByteToUnit),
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

    private static Float4 Bytes(Int word) =>
        new((Float)(word & 255), (Float)(word >>> 8 & 255), (Float)(word >>> 16 & 255), (Float)(word >>> 24));

    private static Int ToByte(Float value) => ToIntInRange(Fma(value, 255, 0.5f));

    private static Float FromSrgb(Int word) => SrgbTable.Gather(word & 255).X;

    private static Int ToSrgb(Float value)
    {
        var position = RawBits(PickGreater(value, Srgb.Darkest)) - Srgb.DarkestBits;
        var bucket = RawBits(SrgbTable.Gather(position >> Srgb.BucketBits, Srgb.EncodeStart).X);
        return (bucket + (position & Srgb.BucketMask)) >> Srgb.BucketBits;
    }
}
