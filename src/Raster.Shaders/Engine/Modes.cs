namespace Raster.Shaders;

/// <summary>The shape of a light.</summary>
public enum LightType
{
    /// <summary>Parallel rays along its +z, like the sun.</summary>
    Directional,

    /// <summary>Rays in all directions, fading to nothing at its range.</summary>
    Point,

    /// <summary>A cone along its +z, fading to nothing at its range.</summary>
    Spot,
}

/// <summary>The shadows that a light casts.</summary>
public enum ShadowMode
{
    /// <summary>None.</summary>
    None,

    /// <summary>Edges one shadow-map texel wide.</summary>
    Hard,

    /// <summary>Edges three shadow-map texels wide.</summary>
    Soft,
}

/// <summary>How much of a surface at depth z shows through fog.</summary>
public enum FogMode
{
    /// <summary>All of it.</summary>
    None,

    /// <summary>(end - z) / (end - start).</summary>
    Linear,

    /// <summary>e^-(density z).</summary>
    Exponential,

    /// <summary>e^-(density z)².</summary>
    ExponentialSquared,
}

/// <summary>The space that shaders and blending work in.</summary>
public enum ColorSpace
{
    /// <summary>The book's: nothing is converted on the way in or out.</summary>
    Gamma,

    /// <summary>Colours and colour textures are decoded from sRGB, and an 8-bit picture is encoded again.</summary>
    Linear,
}
