namespace Raster.Scenes;

internal enum PrimitiveMode
{
    Points,
    Lines,
    LineLoop,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
}

/// <summary>Primitives that are placed and morphed together.</summary>
internal sealed class MeshEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public string? Name { get; } = json.Text("name");

    public PrimitiveEntry[] Primitives { get; } = json.Entries("primitives", item => new PrimitiveEntry(item));

    public float[] Weights { get; } = json.List("weights", item => item.AsNumber());
}

/// <summary>Geometry with one material.</summary>
internal sealed class PrimitiveEntry(GltfObject json)
{
    public Dictionary<string, GltfIndex> Attributes { get; } = json.Attributes();

    public GltfIndex? Indices { get; } = json.Index("indices");

    public GltfIndex? Material { get; } = json.Index("material");

    public PrimitiveMode Mode { get; } = json.Constant("mode", PrimitiveMode.Triangles);

    public Dictionary<string, GltfIndex>[] Targets { get; } = json.Entries("targets", item => item.AsAttributes());
}

/// <summary>The nodes that bend a mesh.</summary>
internal sealed class SkinEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public GltfIndex[] Joints { get; } = json.Indices("joints");

    public GltfIndex? InverseBindMatrices { get; } = json.Index("inverseBindMatrices");
}
