namespace Raster;

/// <summary>Floats as the 32-bit words that textures, tiles and kernels hold.</summary>
internal static class Binary32
{
    /// <summary>The one NaN that is ever stored.</summary>
    public const int StoredNaN = 0x7FC00000;

    public static int Bits(float value) => BitConverter.SingleToInt32Bits(value);

    public static int StoredBits(float value) => float.IsNaN(value) ? StoredNaN : Bits(value);

    /// <summary>Clamps to [0, 1]; NaN gives 0.</summary>
    public static float Saturate(float value) => value > 0 ? (value < 1 ? value : 1) : 0;
}
