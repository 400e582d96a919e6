namespace Raster;

/// <summary>How a texture or target stores a pixel.</summary>
public enum PixelFormat
{
    /// <summary>Four bytes, each standing for 0 to 1.</summary>
    Rgba8,

    /// <summary>Four bytes with sRGB-encoded colour. Shaders, filtering and blending see linear values.</summary>
    Rgba8Srgb,

    /// <summary>Four floats, not clamped.</summary>
    RgbaFloat,

    /// <summary>One float, which reads as (value, 0, 0, 1).</summary>
    Float,
}
