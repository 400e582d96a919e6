using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Whether a light is drawn per pixel in the forward path.</summary>
public enum LightImportance
{
    /// <summary>If it is among the <see cref="Scene.PixelLights"/> brightest at the object.</summary>
    Auto,

    /// <summary>Always.</summary>
    Important,

    /// <summary>Never: it is a per-vertex or spherical-harmonic light.</summary>
    NotImportant,
}

/// <summary>A light, which shines along its +z. Scale is ignored.</summary>
public sealed class Light : SceneNode
{
    /// <summary>The shape.</summary>
    public LightType Type { get; set => field = Checked.Defined(value); }

    /// <summary>The colour, in sRGB.</summary>
    public Vector3 Color { get; set; } = Vector3.One;

    /// <summary>
    /// Multiplies the colour, after any conversion to linear. At 1, a white surface that faces the light is white.
    /// </summary>
    public float Intensity { get; set; } = 1;

    /// <summary>The distance at which a point or spot light has faded to nothing.</summary>
    public float Range { get; set => field = Require.Positive(value); } = 10;

    /// <summary>
    /// Whether it fades as 1 / distance², as real lights do, and not by Unity's curve. It still ends at its range.
    /// </summary>
    public bool InverseSquare { get; set; }

    /// <summary>The full angle of a spot's cone, in degrees.</summary>
    public float SpotAngle { get; set => field = Require.InRange(value, 0.01f, 179); } = 30;

    /// <summary>The full angle within which a spot is at full strength; by default, that of 80% of its radius.</summary>
    public float? InnerSpotAngle { get; set => field = value is { } angle ? Require.InRange(angle, 0, 179) : null; }

    /// <summary>A texture whose alpha the light shines through: a cube for a point light, otherwise 2D.</summary>
    public Texture? Cookie { get; set; }

    /// <summary>The side, in world units, of one repeat of a directional light's cookie.</summary>
    public float CookieSize { get; set => field = Require.Positive(value); } = 10;

    /// <summary>The shadows that it casts.</summary>
    public ShadowMode Shadows { get; set => field = Checked.Defined(value); }

    /// <summary>How dark they are, from 0 to 1.</summary>
    public float ShadowStrength { get; set => field = Require.InRange(value, 0, 1); } = 1;

    /// <summary>
    /// The shadow map's side; by default 2048 for a directional light, 1024 for a spot and 512 a face for a point.
    /// </summary>
    public int? ShadowResolution { get; set => field = value is { } size ? Require.InRange(size, 16, 8192) : null; }

    /// <summary>Multiplies the offset that keeps surfaces from shadowing themselves.</summary>
    public float ShadowBias { get; set => field = Require.InRange(value, 0, 1000); } = 1;

    /// <summary>Whether it is drawn per pixel.</summary>
    public LightImportance Importance { get; set => field = Checked.Defined(value); }

    /// <summary>A bit for each <see cref="SceneObject.Layer"/> that it lights.</summary>
    public int Layers { get; set; } = -1;

    /// <summary>Whether it may be the light of a base pass.</summary>
    internal bool CanBeMain => Type == LightType.Directional && Importance != LightImportance.NotImportant;
}
