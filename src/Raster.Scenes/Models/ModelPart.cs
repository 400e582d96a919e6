using System.Numerics;

namespace Raster.Scenes;

/// <summary>A mesh with one material, placed in the model's left-handed space.</summary>
internal sealed record ModelPart(string Name, Mesh Mesh, ModelMaterial Material)
{
    public Matrix4x4 Transform { get; init; } = Matrix4x4.Identity;
}

/// <summary>
/// A camera of a model file, looking along its +z. It has a vertical field of view in degrees, or an orthographic size.
/// </summary>
internal sealed record ModelCamera(
    string Name, Matrix4x4 Transform, float FieldOfView, float? OrthographicSize, float Near, float Far);

/// <summary>A light of a model file, shining along its +z. A directional one has no range, and only a spot has an angle.</summary>
/// <param name="Transform">Where it is.</param>
/// <param name="Color">Its linear colour times its intensity, in lux or candela.</param>
/// <param name="Range">Where it ends, perhaps infinity.</param>
/// <param name="SpotAngle">The whole cone, in degrees.</param>
/// <param name="InnerSpotAngle">The cone of full strength.</param>
internal sealed record ModelLight(Matrix4x4 Transform, Vector3 Color, float? Range, float? SpotAngle, float InnerSpotAngle);

/// <summary>A model at one moment. Every pose of a model lists the same things in the same order.</summary>
internal sealed record ModelPose(
    IReadOnlyList<ModelPart> Parts, IReadOnlyList<ModelCamera> Cameras, IReadOnlyList<ModelLight> Lights);
