namespace Raster.Shaders;

/// <summary>What a surface function says about one pixel. Each lighting model reads the parts that it knows.</summary>
public sealed record Surface
{
    /// <summary>The diffuse colour, or a metal's colour.</summary>
    public Float3 Albedo { get; init; }

    /// <summary>The unit normal in the world; null for the mesh's. See <see cref="SurfaceInput.FromTangentSpace"/>.</summary>
    public Float3? Normal { get; init; }

    /// <summary>Light that the surface gives off.</summary>
    public Float3 Emission { get; init; }

    /// <summary>The opacity, for a state that blends. To cut holes, call <c>Clip</c> in the surface function.</summary>
    public Float Alpha { get; init; } = 1;

    /// <summary>
    /// The highlight's colour, for <see cref="SurfaceLighting.BlinnPhong"/> and <see cref="SurfaceLighting.StandardSpecular"/>.
    /// </summary>
    public Float3 Specular { get; init; }

    /// <summary>The highlight's exponent, for <see cref="SurfaceLighting.BlinnPhong"/>.</summary>
    public Float Gloss { get; init; } = 20;

    /// <summary>0 for a dielectric and 1 for a metal, for <see cref="SurfaceLighting.Standard"/>.</summary>
    public Float Metallic { get; init; }

    /// <summary>From 0, a mirror, to 1, for the standard models. Unity's smoothness is 1 minus this.</summary>
    public Float Roughness { get; init; } = 1;

    /// <summary>The share of ambient light that reaches the surface.</summary>
    public Float Occlusion { get; init; } = 1;

    /// <summary>Anything else that a custom lighting function needs.</summary>
    public object? Custom { get; init; }
}

/// <summary>A vertex in object space, as a surface shader's vertex function gets and returns it.</summary>
/// <param name="Position">The position.</param>
/// <param name="Normal">The normal.</param>
/// <param name="Tangent">The tangent.</param>
/// <param name="Color">The colour.</param>
/// <param name="Uv">The first UV.</param>
/// <param name="Uv2">The second UV.</param>
/// <param name="Custom">Any shader values to pass on to the surface function.</param>
public sealed record SurfaceVertex(
    Float4 Position, Float3 Normal, Float4 Tangent, Float4 Color, Float2 Uv, Float2 Uv2, object? Custom = null);

/// <summary>One light as it meets a surface. Directions are in the world, and of unit length.</summary>
/// <param name="Normal">The surface's normal.</param>
/// <param name="ToLight">The direction to the light.</param>
/// <param name="ToCamera">The direction to the camera.</param>
/// <param name="Color">The light's colour, before attenuation.</param>
/// <param name="Attenuation">The share that arrives, after falloff, cookie and shadow.</param>
/// <param name="Variant">The pass's variant.</param>
public sealed record SurfaceLight(
    Float3 Normal, Float3 ToLight, Float3 ToCamera, Float3 Color, Float Attenuation, ShaderVariant Variant);
