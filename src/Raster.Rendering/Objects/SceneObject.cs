using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>A mesh with a material. With no mesh it only groups its children.</summary>
/// <param name="mesh">What is drawn.</param>
/// <param name="material">How it is drawn; null for a plain grey.</param>
public sealed class SceneObject(Mesh? mesh = null, Material? material = null) : SceneNode
{
    /// <summary>What is drawn.</summary>
    public Mesh? Mesh { get; set; } = mesh;

    /// <summary>How it is drawn; null for a plain grey.</summary>
    public Material? Material { get; set; } = material;

    /// <summary>From 0 to 31. Cameras and lights can leave layers out.</summary>
    public int Layer { get; set => field = Require.InRange(value, 0, 31); }

    /// <summary>Whether it casts shadows, given a caster pass and a light that has them.</summary>
    public bool CastShadows { get; set; } = true;

    /// <summary>Whether shadows fall on it.</summary>
    public bool ReceiveShadows { get; set; } = true;

    /// <summary>Its number in the id image. By default, objects with meshes count from 1 in scene order.</summary>
    public int? Id { get; set => field = value is { } id ? Require.InRange(id, 0, (1 << 24) - 1) : null; }
}
