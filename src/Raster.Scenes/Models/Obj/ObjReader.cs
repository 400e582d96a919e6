using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Wavefront OBJ, parsed on all cores.</summary>
internal static class ObjReader
{
    private const int ChunkBytes = 1 << 20;

    public static Model Read(byte[] bytes, ModelSource source, int chunkBytes = ChunkBytes)
    {
        var text = ObjText.Prepare(bytes);
        var chunks = Split(text, source.Name, chunkBytes);
        Workers.For(chunks.Count, i => chunks[i].Count());

        int positions = 0, uvs = 0, normals = 0;
        foreach (var chunk in chunks)
        {
            (chunk.Positions, positions) = (positions, positions + chunk.Positions);
            (chunk.Uvs, uvs) = (uvs, uvs + chunk.Uvs);
            (chunk.Normals, normals) = (normals, normals + chunk.Normals);
        }

        Limits.Check(source.Name, "the number of vertices", positions, Limits.Vertices);
        Limits.CheckMemory(source.Name, $"reading {positions} vertices", 40L * positions);
        var all = new ObjAttributes(positions, uvs, normals);
        Workers.For(chunks.Count, i => chunks[i].Parse(all));
        TextCursor.WarnOfComma(source.Files, source.Name, text.Span, chunks.Find(chunk => chunk.FirstComma > 0)?.FirstComma ?? 0);

        var origin = Extent.Of(all.Positions).Origin;
        var points = new Vector3[positions];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = all.Positions[i].Import(origin);
        }

        var assembler = new MeshAssembler(points, all.Uvs, all.Normals, VertexColors.Complete(all.Colors));
        Assemble(chunks, assembler, source, text);
        return new Model(
            source, chunks.Exists(chunk => chunk.Sizes.Count > 0) ? assembler.Build() : assembler.BuildPointCloud(), origin);
    }

    private static List<ObjChunk> Split(Memory<byte> text, string file, int chunkBytes)
    {
        var chunks = new List<ObjChunk>();
        for (int start = 0; start < text.Length;)
        {
            var cursor = new TextCursor(text.Span, file, start + Math.Min(chunkBytes, text.Length - start));
            cursor.NextLine();
            chunks.Add(new ObjChunk(text, start, cursor.Position, file));
            start = cursor.Position;
        }

        return chunks;
    }

    private static void Assemble(List<ObjChunk> chunks, MeshAssembler assembler, ModelSource source, Memory<byte> text)
    {
        var materials = new MtlLibrary(source, text);
        var groups = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        groups["off"] = groups["0"] = MeshAssembler.Flat;
        foreach (var chunk in chunks)
        {
            // A library may be named after its materials are used. A file that has smoothing groups starts with them off.
            foreach (var statement in chunk.Statements)
            {
                switch (statement.Keyword)
                {
                    case ObjKeyword.Library:
                        materials.Load(statement);
                        break;
                    case ObjKeyword.Smoothing:
                        assembler.SmoothingGroup = MeshAssembler.Flat;
                        groups.TryAdd(statement.Text, groups.Count);
                        break;
                    case ObjKeyword.FreeForm:
                        source.Warn("free-form curves and surfaces are left out; export the model as polygons");
                        break;
                }
            }
        }

        foreach (var chunk in chunks)
        {
            var corners = CollectionsMarshal.AsSpan(chunk.Corners);
            var sizes = CollectionsMarshal.AsSpan(chunk.Sizes);
            int done = 0;
            foreach (var statement in chunk.Statements)
            {
                corners = AddPrimitives(assembler, corners, sizes[done..statement.Primitive]);
                done = statement.Primitive;
                assembler.Material = statement.Keyword == ObjKeyword.UseMaterial ? materials.Use(statement) : assembler.Material;
                assembler.SmoothingGroup = statement.Keyword == ObjKeyword.Smoothing
                    ? groups[statement.Text]
                    : assembler.SmoothingGroup;
            }

            AddPrimitives(assembler, corners, sizes[done..]);
        }
    }

    private static Span<Corner> AddPrimitives(MeshAssembler assembler, Span<Corner> corners, Span<int> sizes)
    {
        foreach (int size in sizes)
        {
            assembler.Add(corners[..size]);
            corners = corners[size..];
        }

        return corners;
    }
}
