namespace Raster.Shaders;

internal static class Hash
{
    /// <summary>A number from 0 up to 1 that looks random. Only the whole parts of the arguments count.</summary>
    public static Float Random(Float x, Float y, Float seed)
    {
        var bits = (Int)x * 0x27D4EB2F + (Int)y * 0x165667B1 + (Int)seed * 0x3C6EF372 + 1;
        bits = (bits ^ (bits >>> 16)) * 0x7FEB352D;
        bits = (bits ^ (bits >>> 15)) * 0x2C1B3C6D;
        return (Float)(bits >>> 8) / 16_777_216;
    }
}
