using System.Numerics;

namespace Raster.Scenes;

/// <summary>A mesh with one material, placed in the model's left-handed space.</summary>
internal sealed record ModelPart(string Name, Mesh Mesh, ModelMaterial Material)
{
    public Matrix4x4 Transform { get; init; } = Matrix4x4.Identity;
}
