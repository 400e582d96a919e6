using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Stanford PLY, text and binary: faces, strips, edges or a bare point cloud.</summary>
internal sealed class PlyReader
{
    /// <summary>The cosine of 30 degrees. Where a made normal strays further than that from its face, the corner is sharp.</summary>
    private const float SharpCorner = 0.866f;

    private readonly List<Corner> corners = [];
    private readonly PrimitiveList primitives = new();
    private readonly List<Vector2> faceUvs = [];
    private readonly List<Vector4> faceColors = [];
    private readonly int vertexCount;
    private readonly string? textureFile;
    private Point3[] positions = [];
    private Vector3[] normals = [];
    private Vector2[] uvs = [];
    private Vector4[]? colors;

    private PlyReader(int vertexCount, string? textureFile)
    {
        this.vertexCount = vertexCount;
        this.textureFile = textureFile;
    }

    public static Model Read(byte[] file, ModelSource source)
    {
        // Each step lets go of what the one before it needed, so that the memory can serve the next.
        var (assembler, origin) = Parse(file, source).Assemble(source);
        return new Model(source, assembler.Build(), origin);
    }

    private static PlyReader Parse(byte[] file, ModelSource source)
    {
        var bytes = TextDecoding.IsWide(file) ? TextDecoding.ToUtf8(file).Span : file;
        var header = new PlyHeader(bytes, source.Name);
        var vertices = header.Elements.Find(element => element.Name == "vertex");
        if (vertices is null || vertices.Column(false, "x") < 0 || vertices.Column(false, "y") < 0)
        {
            throw new InputException(source.Name, "the header has no 'vertex' element with the properties x and y");
        }

        Limits.CheckMemory(source.Name, $"reading {vertices.Count} vertices", 40L * vertices.Count);
        var reader = new PlyReader(vertices.Count, header.TextureFile);
        var rows = new PlyRows(bytes, header, source.Name);
        foreach (var element in header.Elements.Where(element => element.Properties.Count > 0))
        {
            if (ReferenceEquals(element, vertices))
            {
                reader.ReadVertices(ref rows, element);
            }
            else
            {
                reader.ReadPrimitives(ref rows, element, source.Name);
            }
        }

        TextCursor.WarnOfComma(source.Files, source.Name, bytes, rows.FirstComma);
        return reader;
    }

    private static (int R, int G, int B, float Range)? ColorColumns(PlyElement element)
    {
        int r = element.Column(false, "red", "r", "diffuse_red"), g = element.Column(false, "green", "g", "diffuse_green");
        int b = element.Column(false, "blue", "b", "diffuse_blue");
        return r < 0 || g < 0 || b < 0 ? null
            : (r, g, b, element.Properties[r].Type switch { PlyType.UInt16 => 65_535, >= PlyType.Float32 => 1, _ => 255 });
    }

    private static Vector4 Color(in PlyRows row, (int R, int G, int B, float Range) columns) =>
        new(new Vector3((float)row[columns.R], (float)row[columns.G], (float)row[columns.B]) / columns.Range, 1);

    private void ReadVertices(ref PlyRows rows, PlyElement element)
    {
        int x = element.Column(false, "x"), y = element.Column(false, "y"), z = element.Column(false, "z");
        int nx = element.Column(false, "nx", "normal_x"), ny = element.Column(false, "ny", "normal_y"),
            nz = element.Column(false, "nz", "normal_z");
        int u = element.Column(false, "u", "s", "texture_u", "texture_s"),
            v = element.Column(false, "v", "t", "texture_v", "texture_t");
        var color = ColorColumns(element);
        positions = new Point3[vertexCount];
        normals = new Vector3[nx < 0 ? 0 : vertexCount];
        uvs = new Vector2[u < 0 || v < 0 ? 0 : vertexCount];
        colors = color is null ? null : new Vector4[vertexCount];
        for (int i = 0; i < vertexCount; i++)
        {
            rows.Next(element);
            positions[i] = new Point3(rows[x], rows[y], rows[z]);
            colors?[i] = Color(in rows, color!.Value);
            if (normals.Length > 0)
            {
                normals[i] = new Vector3(-(float)rows[nx], (float)rows[ny], (float)rows[nz]);
            }

            if (uvs.Length > 0)
            {
                uvs[i] = new Vector2((float)rows[u], (float)rows[v]);
            }
        }
    }

    /// <summary>Reads any element but the vertices. One that describes no primitive is passed over.</summary>
    private void ReadPrimitives(ref PlyRows rows, PlyElement element, string file)
    {
        int indices = element.Column(true, "vertex_indices", "vertex_index"), texcoord = element.Column(true, "texcoord");
        int from = element.Column(false, "vertex1"), to = element.Column(false, "vertex2");
        if (element.Name == "face" && indices < 0 && element.Count > 0)
        {
            throw new InputException(file, "the 'face' element has no list named vertex_indices");
        }

        var color = ColorColumns(element);
        for (int i = 0; i < element.Count; i++)
        {
            rows.Next(element);
            var list = rows.List(indices);
            if (element.Name == "face" && !list.IsEmpty)
            {
                Limits.Check(file, "the number of a polygon's corners", list.Length, Limits.PolygonCorners);
                Add(in rows, list, rows.List(texcoord), color);
            }
            else if (element.Name == "edge" && from >= 0 && to >= 0)
            {
                Add(in rows, [rows[from], rows[to]], [], color);
            }
            else if (element.Name == "tristrips")
            {
                // -1 starts a new strip, and every other triangle of a strip is turned.
                for (int k = 0, run = 0; k < list.Length; k++)
                {
                    if ((run = list[k] == -1 ? 0 : run + 1) >= 3)
                    {
                        Add(in rows, [list[k - 1 - run % 2], list[k - 2 + run % 2], list[k]], [], color);
                    }
                }
            }
        }
    }

    private void Add(
        in PlyRows row, scoped ReadOnlySpan<double> indices, ReadOnlySpan<double> texcoords, (int, int, int, float)? color)
    {
        bool textured = texcoords.Length == 2 * indices.Length;
        corners.Clear();
        for (int i = 0; i < indices.Length; i++)
        {
            corners.Add(indices[i] >= 0 && indices[i] < vertexCount
                ? new Corner((int)indices[i], textured ? faceUvs.Count : -1)
                : throw row.Error(
                    FormattableString.Invariant($"there is no vertex {indices[i]}: the file has {vertexCount}, numbered from 0")));
            if (textured)
            {
                faceUvs.Add(new Vector2((float)texcoords[2 * i], (float)texcoords[2 * i + 1]));
            }
        }

        if (color is { } columns)
        {
            faceColors.AddRange(Enumerable.Repeat(Vector4.One, primitives.Count - faceColors.Count));
            faceColors.Add(Color(in row, columns));
        }

        primitives.Add(CollectionsMarshal.AsSpan(corners));
    }

    private (MeshAssembler Assembler, Point3 Origin) Assemble(ModelSource source)
    {
        var origin = Extent.Of(positions).Origin;
        var points = Array.ConvertAll(positions, point => point.Import(origin));
        positions = [];
        bool madeNormals = normals.Length == 0 && primitives.Count > 0;
        normals = madeNormals ? SmoothNormals(points) : normals;
        bool perFace = colors is null && faceColors.Count > 0;
        colors = perFace ? [.. faceColors, .. Enumerable.Repeat(Vector4.One, primitives.Count - faceColors.Count)] : colors;
        var assembler = new MeshAssembler(points, [.. uvs, .. faceUvs], normals, VertexColors.Complete(colors))
        {
            SmoothingGroup = MeshAssembler.Flat,
        };
        if (textureFile is not null)
        {
            assembler.Material = new("default") { BaseColorMap = new ModelTexture(ModelImage.FromReference(textureFile, source)) };
        }

        var faces = primitives.Read();
        for (int i = 0; i < primitives.Count; i++)
        {
            var face = faces.Next();
            var facing = madeNormals ? Vectors.Normalize(AreaNormal(points, face)) : default;
            foreach (ref var corner in face)
            {
                corner.Uv = corner.Uv >= 0 ? uvs.Length + corner.Uv : uvs.Length > 0 ? corner.Position : -1;
                corner.Normal = madeNormals && Vectors.Dot(facing, normals[corner.Position]) < SharpCorner ? -1 : corner.Position;
            }

            assembler.FaceColor = perFace ? i : -1;
            assembler.Add(face);
        }

        return (assembler, origin);
    }

    private static Vector3 AreaNormal(Vector3[] points, ReadOnlySpan<Corner> face)
    {
        Vector3 sum = default, first = points[face[0].Position];
        for (int i = 2; i < face.Length; i++)
        {
            sum += Vectors.Cross(points[face[i].Position] - first, points[face[i - 1].Position] - first);
        }

        return sum;
    }

    private Vector3[] SmoothNormals(Vector3[] points)
    {
        var sums = new Vector3[points.Length];
        var faces = primitives.Read();
        for (int i = 0; i < primitives.Count; i++)
        {
            var face = faces.Next();
            var normal = AreaNormal(points, face);
            foreach (var corner in face)
            {
                sums[corner.Position] += normal;
            }
        }

        foreach (ref var sum in sums.AsSpan())
        {
            sum = Vectors.Normalize(sum);
        }

        return sums;
    }
}
