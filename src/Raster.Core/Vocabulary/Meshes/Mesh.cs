using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster;

/// <summary>What a mesh's indices describe.</summary>
public enum Topology
{
    /// <summary>Three indices each. The front is the side from which they run clockwise.</summary>
    Triangles,

    /// <summary>Two indices each.</summary>
    Lines,

    /// <summary>One index each.</summary>
    Points,
}

/// <summary>
/// Vertices and the primitives that join them. A mesh keeps the arrays it is given, but draws from a copy that it makes when
/// first drawn. To change it, write to the arrays and call <see cref="Update"/>.
/// </summary>
public sealed class Mesh
{
    internal const string PositionName = "position", NormalName = "normal", TangentName = "tangent";
    internal const string ColorName = "color", UvName = "uv", Uv2Name = "uv2";

    private static readonly Dictionary<string, Vector4[]> NoExtras = [];

    private readonly int indexCount;
    private volatile Facets? facets;
    private Vector3[]? positions, normals;
    private int[]? indices;
    private object? prepared;
    private (Vector3 Min, Vector3 Max) bounds;
    private volatile bool isMeasured;

    /// <summary>Makes a mesh. With no indices, the vertices are used in order.</summary>
    public Mesh(Vector3[] positions, int[]? indices = null, Topology topology = Topology.Triangles)
    {
        ArgumentNullException.ThrowIfNull(positions);
        this.positions = positions;
        this.indices = indices ?? InOrder(positions.Length);
        VertexCount = positions.Length;
        indexCount = this.indices.Length;
        Topology = Checked.Defined(topology, nameof(topology));
        if (Indices.Length % Corners != 0)
        {
            throw new ArgumentException(
                $"{topology} need a multiple of {Corners} indices, but there are {Indices.Length}.", nameof(indices));
        }

        if (FindBadIndex() is { } mistake)
        {
            throw new ArgumentException(mistake, nameof(indices));
        }
    }

    /// <summary>Copies a mesh, so that an initializer can add or replace attributes. The arrays are shared.</summary>
    public Mesh(Mesh source)
    {
        ArgumentNullException.ThrowIfNull(source);
        positions = source.Positions;
        indices = source.Indices;
        VertexCount = positions.Length;
        indexCount = indices.Length;
        Topology = source.Topology;
        Normals = source.Normals;
        Tangents = source.Tangents;
        Colors = source.Colors;
        Uvs = source.Uvs;
        Uvs2 = source.Uvs2;
        Extras = source.Extras;
    }

    /// <summary>Makes a mesh that has no arrays until one is asked for.</summary>
    internal Mesh(Facets facets)
    {
        this.facets = facets;
        VertexCount = indexCount = facets.VertexCount;
    }

    /// <summary>The vertices' positions.</summary>
    public Vector3[] Positions => Unpacked().positions!;

    /// <summary>The corners of each primitive.</summary>
    public int[] Indices => Unpacked().indices!;

    /// <summary>The kind of primitive.</summary>
    public Topology Topology { get; }

    /// <summary>The number of triangles, lines or points.</summary>
    public int PrimitiveCount => indexCount / Corners;

    /// <summary>The low corner of the box around all finite positions.</summary>
    public Vector3 BoundsMin => Bounds.Min;

    /// <summary>The high corner of the box around all finite positions.</summary>
    public Vector3 BoundsMax => Bounds.Max;

    /// <summary>A normal for each vertex.</summary>
    public Vector3[]? Normals { get => Unpacked().normals; init => normals = OnePerVertex(value, nameof(Normals)); }

    /// <summary>A tangent for each vertex, with the bitangent's sign in w.</summary>
    public Vector4[]? Tangents { get; init => field = OnePerVertex(value, nameof(Tangents)); }

    /// <summary>A colour for each vertex.</summary>
    public Vector4[]? Colors { get; init => field = OnePerVertex(value, nameof(Colors)); }

    /// <summary>Texture coordinates for each vertex.</summary>
    public Vector2[]? Uvs { get; init => field = OnePerVertex(value, nameof(Uvs)); }

    /// <summary>A second set of texture coordinates.</summary>
    public Vector2[]? Uvs2 { get; init => field = OnePerVertex(value, nameof(Uvs2)); }

    /// <summary>Further attributes by name, which a shader reads with <see cref="Vertex.Attribute"/>.</summary>
    public IReadOnlyDictionary<string, Vector4[]> Extras
    {
        get;
        init => field = value.ToDictionary(extra => extra.Key, extra => OnePerVertex(extra.Value ?? [], extra.Key)!);
    } = NoExtras;

    /// <summary>The same as the length of <see cref="Positions"/>, but it leaves <see cref="Facets"/> packed.</summary>
    internal int VertexCount { get; }

    /// <summary>Whether there are <see cref="Normals"/>. It leaves <see cref="Facets"/> packed.</summary>
    internal bool HasNormals => facets is not null || normals is not null;

    /// <summary>
    /// What the mesh was made from, until its positions, normals or indices are asked for. Nobody can have changed it till then,
    /// so the pipelines draw it with no copy. Code that runs for every mesh should therefore not ask for those arrays.
    /// </summary>
    internal Facets? Facets => facets;

    internal int Corners => 3 - (int)Topology;

    /// <summary>Where the pipelines keep their copy of this mesh, so that it lasts just as long.</summary>
    internal ref object? Prepared => ref prepared;

    /// <summary>How often <see cref="Update"/> has been called.</summary>
    internal int Version { get; private set; }

    /// <summary>Measured on first use, since a new mesh's positions may yet be filled in.</summary>
    private (Vector3 Min, Vector3 Max) Bounds => isMeasured ? bounds : Measure();

    /// <summary>
    /// Takes in what has been written to the mesh's arrays, and measures its bounds again. Call it between passes. It makes no
    /// garbage, unless the indices have changed. Another mesh that shares an array needs a call of its own.
    /// </summary>
    public void Update()
    {
        CheckIndices();
        Measure();
        Version++;
    }

    /// <summary>What a shader reads for a component that the mesh does not have.</summary>
    internal static float DefaultComponent(string name, int component) => name == ColorName || component == 3 ? 1 : 0;

    /// <summary>The indices were sound when the mesh was made, but their array may have been written to since.</summary>
    internal void CheckIndices()
    {
        if (FindBadIndex() is { } mistake)
        {
            throw new InvalidOperationException(mistake);
        }
    }

    /// <summary>One of the <see cref="Positions"/>. It leaves <see cref="Facets"/> packed.</summary>
    internal Vector3 PositionOf(int vertex) => facets is { } packed ? packed.Positions[vertex] : positions![vertex];

    /// <summary>
    /// The positions and indices, only to be read. They are passing copies if the mesh is packed, which it stays.
    /// </summary>
    internal (Vector3[] Positions, int[] Indices) ReadGeometry() =>
        facets is { } packed ? (packed.Positions.ToArray(), InOrder(VertexCount)) : (Positions, Indices);

    /// <summary>A mesh with copies of all the arrays.</summary>
    internal Mesh Clone() => new([.. Positions], [.. Indices], Topology)
    {
        Normals = Normals?.ToArray(),
        Tangents = Tangents?.ToArray(),
        Colors = Colors?.ToArray(),
        Uvs = Uvs?.ToArray(),
        Uvs2 = Uvs2?.ToArray(),
        Extras = Extras.ToDictionary(extra => extra.Key, extra => extra.Value.ToArray()),
    };

    internal bool CanSupply(string name) => name switch
    {
        PositionName or ColorName or UvName or Uv2Name => true,
        NormalName => HasNormals,
        TangentName => Tangents is not null,
        _ => Extras.ContainsKey(name),
    };

    /// <summary>An attribute's floats, <paramref name="width"/> to a vertex; empty if the mesh lacks it.</summary>
    internal ReadOnlySpan<float> Attribute(string name, out int width)
    {
        width = name switch { PositionName or NormalName => 3, UvName or Uv2Name => 2, _ => 4 };
        return name switch
        {
            PositionName => MemoryMarshal.Cast<Vector3, float>(Positions),
            NormalName => MemoryMarshal.Cast<Vector3, float>(Normals),
            TangentName => MemoryMarshal.Cast<Vector4, float>(Tangents),
            ColorName => MemoryMarshal.Cast<Vector4, float>(Colors),
            UvName => MemoryMarshal.Cast<Vector2, float>(Uvs),
            Uv2Name => MemoryMarshal.Cast<Vector2, float>(Uvs2),
            _ => MemoryMarshal.Cast<Vector4, float>(Extras.GetValueOrDefault(name)),
        };
    }

    private static int[] InOrder(int count)
    {
        int[] numbers = GC.AllocateUninitializedArray<int>(count);
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }

    private static (Vector3 Min, Vector3 Max) BoundsOf(Vector3[] points)
    {
        var box = new FiniteBox();
        foreach (var point in points)
        {
            box.Add(point);
        }

        return box.Corners;
    }

    private Mesh Unpacked()
    {
        if (facets is { } packed)
        {
            Unpack(packed);
        }

        return this;
    }

    private void Unpack(Facets packed)
    {
        lock (packed)
        {
            positions ??= packed.Positions.ToArray();
            normals ??= packed.Normals.ToArray();
            indices ??= InOrder(VertexCount);

            // Last, so that a thread which sees no facets sees the arrays.
            facets = null;
        }
    }

    private (Vector3 Min, Vector3 Max) Measure()
    {
        bounds = facets?.Bounds ?? BoundsOf(Positions);
        isMeasured = true;
        return bounds;
    }

    private string? FindBadIndex()
    {
        int bad = Positions.Length > 0 ? Indices.AsSpan().IndexOfAnyExceptInRange(0, Positions.Length - 1)
            : Indices.Length > 0 ? 0
            : -1;
        return bad < 0 ? null : $"Index {bad} is {Indices[bad]}, but the mesh has {Positions.Length} vertices.";
    }

    private T[]? OnePerVertex<T>(T[]? values, string name) => values is null || values.Length == VertexCount
        ? values
        : throw new ArgumentException($"{name} has {values.Length} values, but the mesh has {VertexCount} vertices.");
}
