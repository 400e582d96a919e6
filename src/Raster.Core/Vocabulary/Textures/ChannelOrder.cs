namespace Raster;

/// <summary>The order of a pixel's four bytes in memory.</summary>
public enum ChannelOrder
{
    /// <summary>Red, green, blue, alpha: as in a browser's canvas, Android and OpenGL.</summary>
    Rgba,

    /// <summary>Blue, green, red, alpha: as in WPF, Windows Forms and most desktop bitmaps.</summary>
    Bgra,
}
