using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes;

/// <summary>STL, text and binary. The stored normals are so often zero or stale that each comes from its triangle instead.</summary>
internal static class StlReader
{
    private const int HeaderBytes = 84, FacetBytes = 50, FacetsPerRead = 4096;

    /// <summary>A large model becomes several meshes of this many triangles, which share one array of indices.</summary>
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

        var blocks = new List<Vector3[]>();
        var extent = new Extent();
        for (long left = count; left > 0; left -= FacetsPerMesh)
        {
            blocks.Add(GC.AllocateUninitializedArray<Vector3>(3 * (int)Math.Min(left, FacetsPerMesh)));
            for (var rest = blocks[^1].AsSpan(); !rest.IsEmpty;)
            {
                int facets = Math.Min(rest.Length / 3, FacetsPerRead);
                stream.ReadExactly(buffer, 0, facets * FacetBytes);
                for (int i = 0; i < facets; i++, rest = rest[3..])
                {
                    MemoryMarshal.Cast<byte, Vector3>(buffer.AsSpan(i * FacetBytes + 12, 36)).CopyTo(rest);
                    extent.Add(rest[0].X, rest[0].Y, rest[0].Z);
                }
            }
        }

        var origin = extent.Origin;
        return Build(source, origin, blocks.Count, block =>
        {
            foreach (ref var point in blocks[block].AsSpan())
            {
                point = new Point3(point.X, point.Y, point.Z).Import(origin);
            }

            return blocks[block];
        });
    }

    public static Model ReadText(byte[] bytes, ModelSource source)
    {
        var text = TextDecoding.ToUtf8(bytes).Span.TrimEnd("\0\u001A"u8);
        var cursor = new TextCursor(text, source.Name);
        List<Point3> points = [], loop = [];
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
                    points.AddRange(loop[0], loop[i - 1], loop[i]);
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
        var origin = Extent.Of(CollectionsMarshal.AsSpan(points)).Origin;
        var chunks = points.Chunk(3 * FacetsPerMesh).ToList();
        return Build(source, origin, chunks.Count, block => Array.ConvertAll(chunks[block], point => point.Import(origin)));
    }

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> keyword) =>
        word.Length == keyword.Length && Ascii.EqualsIgnoreCase(word, keyword);

    private static Model Build(ModelSource source, Point3 origin, int blocks, Func<int, Vector3[]> importBlock)
    {
        var parts = new ModelPart[blocks];
        int[]? shared = blocks > 1 ? [.. Enumerable.Range(0, 3 * FacetsPerMesh)] : null;
        Workers.For(blocks, block =>
        {
            var points = importBlock(block);
            for (int i = 0; i < points.Length; i += 3)
            {
                (points[i + 1], points[i + 2]) = (points[i + 2], points[i + 1]);
            }

            var mesh = new Mesh(points, points.Length == shared?.Length ? shared : null) { Normals = FaceNormals.OfEach(points) };
            parts[block] = new ModelPart(ModelMaterial.Default.Name, mesh, ModelMaterial.Default);
        });
        return new Model(source, parts, origin) { UsualUp = UpAxis.Z };
    }
}
