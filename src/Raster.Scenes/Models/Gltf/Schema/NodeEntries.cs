using System.Numerics;

namespace Raster.Scenes;

internal enum CameraKind
{
    Perspective,
    Orthographic,
}

internal enum PunctualLightKind
{
    Directional,
    Point,
    Spot,
}

/// <summary>A place in the tree, and what is there.</summary>
internal sealed class NodeEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public string? Name { get; } = json.Text("name");

    public GltfIndex[] Children { get; } = json.Indices("children");

    /// <summary>Column by column.</summary>
    public float[]? Matrix { get; } = json.Components("matrix", 16);

    public Vector3 Translation { get; } = json.Vector("translation", Vector3.Zero);

    public Vector4 Rotation { get; } = json.Vector("rotation", Vector4.UnitW);

    public Vector3 Scale { get; } = json.Vector("scale", Vector3.One);

    public float[] Weights { get; } = json.List("weights", item => item.AsNumber());

    public GltfIndex? Mesh { get; } = json.Index("mesh");

    public GltfIndex? Skin { get; } = json.Index("skin");

    public GltfIndex? Camera { get; } = json.Index("camera");

    public GltfIndex? Light { get; } = json.Extension("KHR_lights_punctual").As(extension => extension.IndexOrFirst("light"));

    public Dictionary<string, GltfIndex> InstanceAttributes { get; } = json.Extension("EXT_mesh_gpu_instancing").Attributes();
}

/// <summary>A camera, which should have one of the two projections.</summary>
internal sealed class CameraEntry(GltfObject json)
{
    public CameraKind Type { get; } = json.Constant("type", CameraKind.Perspective);

    public PerspectiveEntry? Perspective { get; } = json.Object("perspective").As(lens => new PerspectiveEntry(lens));

    public OrthographicEntry? Orthographic { get; } = json.Object("orthographic").As(lens => new OrthographicEntry(lens));
}

/// <summary>A perspective projection.</summary>
internal sealed class PerspectiveEntry(GltfObject json)
{
    public float YFov { get; } = json.Number("yfov");

    public float ZNear { get; } = json.Number("znear");

    public float ZFar { get; } = json.Number("zfar", float.PositiveInfinity);
}

/// <summary>A parallel projection.</summary>
internal sealed class OrthographicEntry(GltfObject json)
{
    public float YMag { get; } = json.Number("ymag");

    public float ZNear { get; } = json.Number("znear");

    public float ZFar { get; } = json.Number("zfar");
}

/// <summary>A light of KHR_lights_punctual.</summary>
internal sealed class LightEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    /// <summary>The name of a <see cref="PunctualLightKind"/>, which is checked when it is needed.</summary>
    public string? Type { get; } = json.Text("type");

    public Vector3 Color { get; } = json.Vector("color", Vector3.One);

    public float Intensity { get; } = json.Number("intensity", 1);

    public float Range { get; } = json.Number("range", float.PositiveInfinity);

    public float InnerConeAngle { get; } = json.Object("spot").Number("innerConeAngle");

    public float OuterConeAngle { get; } = json.Object("spot").Number("outerConeAngle", MathF.PI / 4);
}
