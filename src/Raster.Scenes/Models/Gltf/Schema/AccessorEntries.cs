namespace Raster.Scenes;

internal enum ComponentType
{
    Byte = 5120,
    UnsignedByte = 5121,
    Short = 5122,
    UnsignedShort = 5123,
    UnsignedInt = 5125,
    Float = 5126,
}

internal enum AccessorType
{
    Scalar,
    Vec2,
    Vec3,
    Vec4,
    Mat2,
    Mat3,
    Mat4,
}

/// <summary>A typed array.</summary>
internal sealed class AccessorEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    /// <summary>Null if the values are all zero.</summary>
    public GltfIndex? BufferView { get; } = json.Index("bufferView");

    public int ByteOffset { get; } = json.Integer("byteOffset");

    public int Count { get; } = json.Integer("count");

    /// <summary>The name of an <see cref="AccessorType"/>, which is checked when it is needed.</summary>
    public string? Type { get; } = json.Text("type");

    public ComponentType ComponentType { get; } = json.Constant<ComponentType>("componentType");

    public bool Normalized { get; } = json.Flag("normalized");

    public SparseEntry? Sparse { get; } = json.Object("sparse").As(sparse => new SparseEntry(sparse));
}

/// <summary>Replacements for some of an accessor's values.</summary>
internal sealed class SparseEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public int Count { get; } = json.Integer("count");

    public SparseArrayEntry? Indices { get; } = json.Object("indices").As(array => new SparseArrayEntry(array));

    public SparseArrayEntry? Values { get; } = json.Object("values").As(array => new SparseArrayEntry(array));
}

/// <summary>Where a sparse accessor's indices or values are.</summary>
internal sealed class SparseArrayEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public GltfIndex BufferView { get; } = json.IndexOrFirst("bufferView");

    public int ByteOffset { get; } = json.Integer("byteOffset");

    /// <summary>Only the indices have one.</summary>
    public ComponentType ComponentType { get; } = json.Constant<ComponentType>("componentType");
}
