using System.Numerics;

namespace Raster.Scenes;

/// <summary>Wavefront OBJ, parsed on all cores.</summary>
internal static class ObjReader
{
    private const int ChunkBytes = 1 << 20;

    public static Model Read(byte[] bytes, ModelSource source, int chunkBytes = ChunkBytes)
    {
        // Nothing that comes back refers to the text, so its memory can serve the meshes.
        var (assembler, runs, origin) = Parse(bytes, source, chunkBytes);
        while (runs.TryDequeue(out var run))
        {
            assembler.Material = run.Material;
            assembler.SmoothingGroup = run.SmoothingGroup;
            for (int i = 0; i < run.Count; i++)
            {
                assembler.Add(run.Primitives.Next());
            }
        }

        return new Model(source, assembler.Build(), origin);
    }

    private static (MeshAssembler Assembler, Queue<Run> Runs, Point3 Origin) Parse(
        byte[] bytes, ModelSource source, int chunkBytes)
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
        return (assembler, FindRuns(chunks, source, text), origin);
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

    private static Queue<Run> FindRuns(List<ObjChunk> chunks, ModelSource source, Memory<byte> text)
    {
        var materials = new MtlLibrary(source, text);
        var groups = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        groups["off"] = groups["0"] = MeshAssembler.Flat;
        int group = MeshAssembler.Smooth;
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
                        group = MeshAssembler.Flat;
                        groups.TryAdd(statement.Text, groups.Count);
                        break;
                    case ObjKeyword.FreeForm:
                        source.Warn("free-form curves and surfaces are left out; export the model as polygons");
                        break;
                }
            }
        }

        var runs = new Queue<Run>();
        var material = ModelMaterial.Default;
        foreach (var chunk in chunks)
        {
            var primitives = chunk.Primitives.Read();
            int done = 0;
            foreach (var statement in chunk.Statements)
            {
                runs.Enqueue(new Run(primitives, statement.Primitive - done, material, group));
                done = statement.Primitive;
                material = statement.Keyword == ObjKeyword.UseMaterial ? materials.Use(statement) : material;
                group = statement.Keyword == ObjKeyword.Smoothing ? groups[statement.Text] : group;
            }

            runs.Enqueue(new Run(primitives, chunk.Primitives.Count - done, material, group));
        }

        return runs;
    }

    /// <summary>The next so many primitives of a chunk, which have one material and one smoothing group.</summary>
    private sealed record Run(PrimitiveList.Reader Primitives, int Count, ModelMaterial Material, int SmoothingGroup);
}
