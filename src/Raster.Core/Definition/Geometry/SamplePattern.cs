namespace Raster.Geometry;

/// <summary>Direct3D's standard sample positions.</summary>
internal static class SamplePattern
{
    /// <summary>Each sample's x and y, in 1/256 pixel from the pixel's top left corner.</summary>
    public static ReadOnlySpan<int> Of(int samples) => samples switch
    {
        1 => [128, 128],
        2 => [192, 192, 64, 64],
        4 => [96, 32, 224, 96, 32, 160, 160, 224],
        _ => [144, 80, 112, 176, 208, 144, 80, 48, 48, 208, 16, 112, 176, 240, 240, 16],
    };

    /// <summary>How far any sample lies from the pixel's centre along an axis, in 1/256 pixel.</summary>
    public static int Reach(int samples) => samples switch { 1 => 0, 2 => 64, 4 => 96, _ => 112 };
}
