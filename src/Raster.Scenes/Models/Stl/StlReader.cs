using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes;

/// <summary>STL, text and binary. The stored normals are so often zero or stale that each comes from its triangle instead.</summary>
internal static class StlReader
{
    private const int HeaderBytes = 84, FacetBytes = 50, FacetsPerRead = 4096;

    /// <summary>A large model becomes several meshes of this many triangles.</summary>
    private const int FacetsPerMesh = 1 << 18;

    public static bool HasBinaryLength(ReadOnlySpan<byte> head, long length) =>
        head.Length >= HeaderBytes && HeaderBytes + FacetBytes * (long)BinaryPrimitives.ReadUInt32LittleEndian(head[80..]) == length;

    public static bool HasFacetWord(ReadOnlySpan<byte> text) => text.IndexOf("outer loop"u8) >= 0;

    public static Model ReadBinary(Stream stream, ModelSource source)
    {
        long length = stream.Length - stream.Position;
        Limits.CheckPromise(source.Name, "a binary STL header", HeaderBytes, length);
        byte[] buffer = new byte[FacetBytes * FacetsPerRead];
        stream.ReadExactly(buffer, 0, HeaderBytes);

        // Programs that write to a pipe cannot go back to fill in the count.
        long count = BinaryPrimitives.ReadUInt32LittleEndian(buffer.AsSpan(80));
        count = count == 0 && (length - HeaderBytes) % FacetBytes == 0 ? (length - HeaderBytes) / FacetBytes : count;
        Limits.CheckPromise(source.Name, $"{count} triangles", HeaderBytes + FacetBytes * count, length);
        Limits.Check(source.Name, "the number of triangles", count, Limits.Primitives);
        Limits.CheckMemory(source.Name, $"a model of {count} triangles", 72 * count);

        // The origin is known only at the end, so the corners are first stored as they come.
        var blocks = new List<Facets>();
        var extent = new Extent();
        for (long left = count; left > 0; left -= FacetsPerMesh)
        {
            blocks.Add(new Facets((int)Math.Min(left, FacetsPerMesh)));
            ReadCorners(stream, buffer, blocks[^1], ref extent);
        }

        var origin = extent.Origin;
        return Build(source, origin, blocks.Count, block =>
        {
            var facets = blocks[block];
            var stored = facets.Positions;
            for (int i = 0; i < facets.VertexCount; i += 3)
            {
                SetTriangle(facets, i, Import(stored[i], origin), Import(stored[i + 1], origin), Import(stored[i + 2], origin));
            }

            return facets;
        });
    }

    public static Model ReadText(byte[] bytes, ModelSource source)
    {
        var text = TextDecoding.ToUtf8(bytes).Span.TrimEnd("\0\u001A"u8);
        var cursor = new TextCursor(text, source.Name);
        var points = new BlockList<Point3>();
        List<Point3> loop = [];
        while (cursor.FindWord())
        {
            var word = cursor.Word();
            if (Is(word, "vertex"u8))
            {
                loop.Add(new Point3(cursor.Number(), cursor.Number(), cursor.Number()));
            }
            else if (Is(word, "endloop"u8) || Is(word, "endfacet"u8))
            {
                if (loop.Count is 1 or 2)
                {
                    throw cursor.Error($"a facet needs 3 vertices, but this one has {loop.Count}");
                }

                for (int i = 2; i < loop.Count; i++)
                {
                    points.Add(loop[0]);
                    points.Add(loop[i - 1]);
                    points.Add(loop[i]);
                }

                loop.Clear();
            }
            else if (Is(word, "normal"u8))
            {
                for (int i = 0; i < 3 && cursor.HasWord(); i++)
                {
                    cursor.Word();
                }
            }
            else if (Is(word, "solid"u8) || Is(word, "endsolid"u8) || Is(word, "color"u8) || Is(word, "end"u8))
            {
                cursor.NextLine();
            }
            else if (!Is(word, "facet"u8) && !Is(word, "outer"u8) && !Is(word, "loop"u8))
            {
                throw cursor.Error($"expected an STL keyword such as 'facet' or 'vertex', but found {TextCursor.Quote(word)}");
            }
        }

        if (loop.Count > 0)
        {
            throw cursor.Error("the file is cut short in the middle of a facet");
        }

        string tail = Encoding.ASCII.GetString(text[Math.Max(text.Length - 1024, 0)..]).ToLowerInvariant();
        if (tail.LastIndexOf("solid", StringComparison.Ordinal) < tail.LastIndexOf("facet ", StringComparison.Ordinal))
        {
            source.Warn("there is no 'endsolid', so the file may be cut short", TextCursor.LineAt(text, text.Length));
        }

        TextCursor.WarnOfComma(source.Files, source.Name, text, cursor.FirstComma);
        return Build(source, points);
    }

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> keyword) =>
        word.Length == keyword.Length && Ascii.EqualsIgnoreCase(word, keyword);

    private static void ReadCorners(Stream stream, byte[] buffer, Facets facets, ref Extent extent)
    {
        for (int vertex = 0; vertex < facets.VertexCount;)
        {
            int count = Math.Min((facets.VertexCount - vertex) / 3, FacetsPerRead);
            stream.ReadExactly(buffer, 0, count * FacetBytes);
            for (int i = 0; i < count; i++)
            {
                var corners = MemoryMarshal.Cast<byte, Vector3>(buffer.AsSpan(i * FacetBytes + 12, 36));
                extent.Add(corners[0].X, corners[0].Y, corners[0].Z);
                foreach (var corner in corners)
                {
                    facets.Positions[vertex++] = corner;
                }
            }
        }
    }

    private static Vector3 Import(Vector3 point, Point3 origin) => new Point3(point.X, point.Y, point.Z).Import(origin);

    /// <summary>Takes the corners in the file's order, and reverses them.</summary>
    private static void SetTriangle(Facets facets, int first, Vector3 a, Vector3 b, Vector3 c)
    {
        facets.Positions[first] = a;
        facets.Positions[first + 1] = c;
        facets.Positions[first + 2] = b;
        facets.Normals[first] = facets.Normals[first + 1] = facets.Normals[first + 2] = FaceNormals.Of(a, c, b);
    }

    private static Model Build(ModelSource source, BlockList<Point3> points)
    {
        var extent = new Extent();
        for (int i = 0; i < points.Count; i++)
        {
            extent.Add(points[i].X, points[i].Y, points[i].Z);
        }

        var origin = extent.Origin;
        int count = points.Count / 3;
        return Build(source, origin, (count + FacetsPerMesh - 1) / FacetsPerMesh, block =>
        {
            var facets = new Facets(Math.Min(count - block * FacetsPerMesh, FacetsPerMesh));
            for (int i = 0, at = 3 * block * FacetsPerMesh; i < facets.VertexCount; i += 3, at += 3)
            {
                SetTriangle(facets, i, points[at].Import(origin), points[at + 1].Import(origin), points[at + 2].Import(origin));
            }

            return facets;
        });
    }

    private static Model Build(ModelSource source, Point3 origin, int blocks, Func<int, Facets> importBlock)
    {
        var parts = new ModelPart[blocks];
        Workers.For(blocks, block =>
        {
            var facets = importBlock(block);
            facets.Seal();
            parts[block] = new ModelPart(ModelMaterial.Default.Name, new Mesh(facets), ModelMaterial.Default);
        });
        return new Model(source, parts, origin) { UsualUp = UpAxis.Z };
    }
}
