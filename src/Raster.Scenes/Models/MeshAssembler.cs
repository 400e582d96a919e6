using System.Numerics;

namespace Raster.Scenes;

/// <summary>One corner of a primitive, as indices from 0; -1 where it has no such attribute.</summary>
internal record struct Corner(int Position, int Uv = -1, int Normal = -1);

/// <summary>
/// Turns polygons whose corners index each attribute separately into meshes, one for each material and kind of primitive. The
/// attributes are already left-handed; the polygons come in the file's order, and are reversed here.
/// </summary>
internal sealed class MeshAssembler(Vector3[] positions, Vector2[] uvs, Vector3[] normals, Vector4[]? colors)
{
    /// <summary>The smoothing group of faces that are shaded flat.</summary>
    public const int Flat = 0;

    /// <summary>The smoothing group of a file that names none.</summary>
    public const int Smooth = 1;

    /// <summary>A position's older vertices are not searched, which bounds the time and costs only a duplicate.</summary>
    private const int LongestSearch = 16;

    private readonly List<Part> parts = [];
    private readonly Dictionary<(ModelMaterial, Topology), Part> partsByMaterial = [];
    private readonly BlockList<Vertex> vertices = new();
    private readonly int[] newestVertex = new int[positions.Length];
    private readonly BlockList<Vector3> madeNormals = new();
    private readonly Dictionary<long, int> laterGroupNormals = [];
    private readonly Triangulator triangulator = new();
    private (int Group, int Normal)[]? firstGroupNormals;
    private Vector3[] polygon = new Vector3[4];
    private int[] polygonVertices = new int[4];
    private Part? current;

    public ModelMaterial Material { get; set; } = ModelMaterial.Default;

    /// <summary>Faces of one group share the normals that are made for corners without any.</summary>
    public int SmoothingGroup { get; set; } = Smooth;

    /// <summary>The index of the colour of the next primitives; -1 to use that of each position.</summary>
    public int FaceColor { get; set; } = -1;

    /// <summary>Adds a point, a line or a polygon, by its number of corners.</summary>
    public void Add(ReadOnlySpan<Corner> corners)
    {
        int count = corners.Length;
        var part = PartFor(count >= 3 ? Topology.Triangles : count == 2 ? Topology.Lines : Topology.Points);
        if (polygon.Length < count)
        {
            polygon = new Vector3[2 * count];
            polygonVertices = new int[2 * count];
        }

        int flatNormal = -1;
        bool measured = false;
        var areaNormal = Vector3.Zero;
        for (int i = 0; i < count; i++)
        {
            var corner = corners[i];
            if (count >= 3 && (corner.Normal < 0 || !IsUsable(normals[corner.Normal])))
            {
                // Mirroring x has turned the polygon over.
                areaNormal = measured ? areaNormal : -Triangulator.AreaNormal(Gather(corners));
                measured = true;
                corner.Normal = SmoothingGroup != Flat
                    ? SharedNormal(corner.Position)
                    : flatNormal = flatNormal < 0 ? NewNormal() : flatNormal;
                madeNormals[corner.Normal - normals.Length] += IsUsable(areaNormal) ? areaNormal : default;
            }

            polygonVertices[i] = VertexFor(corner, part);
        }

        if (count <= 3)
        {
            part.Indices.Add(polygonVertices[0]);
            for (int i = count - 1; i > 0; i--)
            {
                part.Indices.Add(polygonVertices[i]);
            }

            return;
        }

        var cut = triangulator.Cut(Gather(corners));
        for (int i = 0; i < cut.Count; i += 3)
        {
            part.Indices.Add(polygonVertices[cut[i]]);
            part.Indices.Add(polygonVertices[cut[i + 2]]);
            part.Indices.Add(polygonVertices[cut[i + 1]]);
        }
    }

    /// <summary>The meshes; or, if no primitive was added, every position as a point.</summary>
    public List<ModelPart> Build()
    {
        if (parts.Count == 0)
        {
            return BuildPointCloud();
        }

        foreach (var part in parts)
        {
            part.Positions = new Vector3[part.VertexCount];
            part.Normals = part.Topology == Topology.Triangles || part.HasNormals ? new Vector3[part.VertexCount] : null;
            part.Uvs = part.HasUvs ? new Vector2[part.VertexCount] : null;
            part.Colors = colors is null ? null : new Vector4[part.VertexCount];
        }

        for (int i = 0; i < vertices.Count; i++)
        {
            ref readonly var vertex = ref vertices[i];
            var part = parts[vertex.Part];
            var corner = vertex.Corner;
            var index = vertex.Index;
            part.Positions[index] = positions[corner.Position];
            part.Normals?[index] = corner.Normal < 0 ? Vector3.UnitY
                : corner.Normal < normals.Length ? normals[corner.Normal] : UnitNormal(madeNormals[corner.Normal - normals.Length]);
            part.Uvs?[index] = corner.Uv < 0 ? default : uvs[corner.Uv];
            part.Colors?[index] = colors![vertex.Color < 0 ? corner.Position : vertex.Color];
        }

        return parts.ConvertAll(part => new ModelPart(
            part.Material.Name,
            new Mesh(part.Positions, part.Indices.ToArray(), part.Topology)
            {
                Normals = part.Normals,
                Uvs = part.Uvs,
                Colors = part.Colors,
            },
            part.Material));
    }

    private List<ModelPart> BuildPointCloud()
    {
        var mesh = new Mesh(positions, null, Topology.Points)
        {
            Normals = normals.Length == positions.Length ? normals : null,
            Colors = colors,
        };
        return positions.Length == 0 ? [] : [new ModelPart(Material.Name, mesh, Material)];
    }

    /// <summary>The direction of a sum of area normals; up, if they have none.</summary>
    public static Vector3 UnitNormal(Vector3 sum) => IsUsable(sum) ? Vectors.Normalize(sum) : Vector3.UnitY;

    private static bool IsUsable(Vector3 normal) =>
        Math.Abs(normal.X) + Math.Abs(normal.Y) + Math.Abs(normal.Z) is > 0 and < float.MaxValue;

    private Span<Vector3> Gather(ReadOnlySpan<Corner> corners)
    {
        for (int i = 0; i < corners.Length; i++)
        {
            polygon[i] = positions[corners[i].Position];
        }

        return polygon.AsSpan(0, corners.Length);
    }

    private Part PartFor(Topology topology)
    {
        if ((current?.Topology != topology || current.Material != Material)
            && !partsByMaterial.TryGetValue((Material, topology), out current))
        {
            parts.Add(partsByMaterial[(Material, topology)] = current = new Part(parts.Count, Material, topology));
        }

        return current;
    }

    private int NewNormal()
    {
        madeNormals.Add(default);
        return normals.Length + madeNormals.Count - 1;
    }

    private int SharedNormal(int position)
    {
        ref var first = ref (firstGroupNormals ??= new (int, int)[positions.Length])[position];
        first = first.Group == Flat ? (SmoothingGroup, NewNormal()) : first;
        if (first.Group == SmoothingGroup)
        {
            return first.Normal;
        }

        // The odd multiplier spreads the hash, which would otherwise be the exclusive or of two small numbers.
        long key = ((long)SmoothingGroup << 32 | (uint)position) * 0x2545F4914F6CDD1D;
        return laterGroupNormals.TryGetValue(key, out int normal) ? normal : laterGroupNormals[key] = NewNormal();
    }

    private int VertexFor(Corner corner, Part part)
    {
        // Links count from 1, so that 0 ends a chain.
        ref int newest = ref newestVertex[corner.Position];
        for (int link = newest, steps = 0; link != 0 && steps < LongestSearch; link = vertices[link - 1].Older, steps++)
        {
            ref var vertex = ref vertices[link - 1];
            if (vertex.Corner.Uv == corner.Uv && vertex.Corner.Normal == corner.Normal && vertex.Part == part.Number
                && vertex.Color == FaceColor)
            {
                return vertex.Index;
            }
        }

        vertices.Add(new Vertex(corner, FaceColor, part.Number, part.VertexCount, newest));
        newest = vertices.Count;
        part.HasUvs |= corner.Uv >= 0;
        part.HasNormals |= corner.Normal >= 0;
        return part.VertexCount++;
    }

    private readonly record struct Vertex(Corner Corner, int Color, int Part, int Index, int Older);

    private sealed class Part(int number, ModelMaterial material, Topology topology)
    {
        public readonly int Number = number;
        public readonly ModelMaterial Material = material;
        public readonly Topology Topology = topology;
        public readonly BlockList<int> Indices = new();
        public int VertexCount;
        public bool HasUvs, HasNormals;
        public Vector3[] Positions = [];
        public Vector3[]? Normals;
        public Vector2[]? Uvs;
        public Vector4[]? Colors;
    }
}
