using Raster.Compiler;
using Raster.Draws;
using Raster.Geometry;
using Raster.Graph;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>
/// Shades a cluster's vertices and writes their records. A vertex that needs clipping gets NaN for its x, and for its y a bit for
/// each plane that it is outside. Clip-space positions go to the output streams, for the clipper.
/// </summary>
internal static class VertexKernel
{
    // About what it takes to transform a position and a normal, with their matrices' elements counted.
    private const int FewSteps = 160;

    /// <summary>Whether reading the mesh and writing the records outweigh the shader's own work.</summary>
    public static bool MostlyMovesMemory(ShaderProgram program) =>
        program.Vertex.Steps.Count <= FewSteps && program.VertexUniforms.Textures.Length == 0;

    /// <summary>The inputs that come from the mesh, in the order of their streams.</summary>
    public static Node[] StreamsOf(ShaderProgram program) =>
        [.. program.Vertex.Steps.Where(step => step is { Op: Op.Attribute } or { Op: Op.Input, Immediate: (int)SystemValue.VertexId })];

    /// <summary>The words in a vertex record: the header and the varyings, rounded up to whole groups of four.</summary>
    public static int RecordWords(ShaderProgram program) => Projection.HeaderWords + (program.Varyings.Length + 3) / 4 * 4;

    public static void Trace(ShaderProgram program, SamplerKind[] samplers, VectorShape shape)
    {
        // The one input that is no stream is the instance.
        var streams = StreamsOf(program);
        var results = new ShaderReplay(program.Vertex, program.VertexUniforms, samplers, shape).Run(input =>
            Array.IndexOf(streams, input) is >= 0 and var stream
                ? Slots.Read(Slots.FirstTexture + samplers.Length + stream).Stream(input.Kind)
                : Parameter.Int(Parameter.Instance).Node);

        var words = new Node[RecordWords(program)];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = i < results.Length ? results[i].As(Kind.Float) : Node.Zero;
        }

        // Keep the clip-space position for the clipper.
        for (int i = 0; i < 4; i++)
        {
            Slots.Written(Slots.Output).StoreStream(i * ClusteredMesh.MaxVertices, words[i]);
        }

        // A record's words lie together, so each group of four is turned from lanes into vertices.
        var record = LaneIndex * RecordWords(program);
        for (int first = 0; first < words.Length; first += 4)
        {
            var group = Components.Make<Float4>(words[first..(first + 4)]);
            var byVertex = TransposeQuads(first == 0 ? Project(group) : group);
            for (int lane = 0; lane < 4; lane++)
            {
                Slots.Written(Slots.Vertices).StoreQuads(record, lane, first, byVertex[lane]);
            }
        }
    }

    private static Float4 Project(Float4 clip)
    {
        var inverseW = 1 / clip.W;
        var x = Round(clip.X * inverseW * Parameter.Float(Parameter.ScaleX));
        var y = Round(clip.Y * inverseW * Parameter.Float(Parameter.ScaleY));
        var isSafe = Abs(x) <= Projection.SafeBand & Abs(y) <= Projection.SafeBand & Abs(clip.Z) <= clip.W
            & inverseW > 0 & inverseW < float.PositiveInfinity;
        var onScreen = new Float2(x + Parameter.Float(Parameter.CenterX), y + Parameter.Float(Parameter.CenterY));
        return new Float4(
            Unless(!isSafe, onScreen, _ => new Float2(float.NaN, AsFloat(Outside(clip)))),
            Fma(clip.Z * inverseW, 0.5f, 0.5f), inverseW);
    }

    /// <summary>The side planes are set well beyond the viewport, so that rounding cannot drop a triangle that touches it.</summary>
    private static Int Outside(Float4 clip) =>
        Bit(clip.Z < -clip.W, 1) | Bit(clip.Z > clip.W, 2) | Bit(clip.X < -2 * clip.W, 4) | Bit(clip.X > 2 * clip.W, 8)
        | Bit(clip.Y < -2 * clip.W, 16) | Bit(clip.Y > 2 * clip.W, 32);

    private static Int Bit(Bool condition, int bit) => Select<Int>(condition, bit, 0);
}
