namespace Raster.Scenes;

/// <summary>Converts the whole numbers that files hold to those of a texture.</summary>
internal static class Samples
{
    /// <summary>The alpha bits of an 8-bit texel, which alone are opaque black.</summary>
    public const uint Opaque = 0xFF000000;

    /// <summary>The nearest byte to a 16-bit sample.</summary>
    public static byte Narrow(int sample) => (byte)((sample + 128) / 257);

    /// <summary>The nearest byte to a sample that runs from 0 to <paramref name="most"/>.</summary>
    public static byte ToByte(uint sample, uint most) => most switch
    {
        byte.MaxValue => (byte)sample,
        ushort.MaxValue => Narrow((int)sample),
        _ => (byte)((sample * 255L + most / 2) / most),
    };

    /// <summary>From 0 to 1. A sample that is exactly a byte gives the same float as that byte does in a texture.</summary>
    public static float ToUnit(uint sample, uint most) => (float)(sample * 255.0 / most) * (1f / 255);

    /// <summary>One texel of an 8-bit texture.</summary>
    public static uint Pack(byte red, byte green, byte blue, byte alpha = 255) =>
        (uint)(red | green << 8 | blue << 16 | alpha << 24);

    /// <summary>
    /// For a fourth byte that the header does not call alpha: many writers keep alpha there, and the rest leave zeros.
    /// </summary>
    public static void MakeOpaqueIfInvisible(Span<uint> texels)
    {
        if (texels.ContainsAnyExceptInRange(0u, ~Opaque))
        {
            return;
        }

        foreach (ref uint texel in texels)
        {
            texel |= Opaque;
        }
    }

    /// <summary>The light that an ink and black leave, from what each leaves alone.</summary>
    public static byte UnderBlack(int light, int blackLight) => (byte)((light * blackLight + 127) / 255);
}
