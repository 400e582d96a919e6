using System.Numerics;
using Raster.Capture;
using Raster.Draws;
using Raster.Geometry;

namespace Raster.Reference;

/// <summary>Is told what became of each covered sample.</summary>
internal delegate void SampleObserver(int sample, float depth, ReadOnlySpan<Vector4> colors, FragmentOutcome outcome);

/// <summary>The stages that one primitive of a draw goes through, in order.</summary>
internal sealed class ReferenceDraw(DrawList list, DrawCall draw, CancellationToken cancellation = default)
{
    private readonly ShaderProgram program = draw.Shader.Program;
    private readonly Interpreter vertexStage = new(draw.Shader.Program.Vertex), fragmentStage = new(draw.Shader.Program.Fragment);
    private readonly VertexInputs vertexInputs = new(list, draw);
    private readonly FragmentInputs fragmentInputs = new(list, draw);
    private readonly int[] samplePositions = SamplePattern.Of(list.Target.Samples).ToArray();

    public PrimitiveAssembler Assembler { get; } = new();

    public SampleObserver? Observer { get; set; }

    /// <summary>Runs the vertex stage for a primitive's corners, and hands them to the assembler.</summary>
    public void ShadeVertices(int instance, int primitive)
    {
        vertexInputs.Instance = instance;
        vertexInputs.Primitive = primitive;
        vertexStage.Run(vertexInputs, cancellation);
        Assembler.Prepare(program);
        for (int corner = 0; corner < draw.Mesh.Corners; corner++)
        {
            for (int word = 0; word < program.Vertex.Results.Count; word++)
            {
                Assembler.Corner(corner)[word] = vertexStage.Result(word).Float(corner);
            }
        }
    }

    /// <summary>Clips, projects and culls what the assembler holds.</summary>
    public List<ScreenTriangle> Assemble()
    {
        List<ScreenTriangle> triangles = [];
        foreach (var (a, b, c, isFront) in Assembler.Assemble(draw.Mesh.Topology, draw.State, Projection.Of(draw.Viewport)))
        {
            triangles.Add(
                new([.. Assembler.Corner(a)], [.. Assembler.Corner(b)], [.. Assembler.Corner(c)], isFront, draw.State.DepthBias));
        }

        return triangles;
    }

    /// <summary>Visits every quad that the triangle's box touches.</summary>
    public void Rasterize(ScreenTriangle triangle, ReferenceOutput output)
    {
        var box = triangle.Bounds.Intersect(draw.Bounds);
        for (int y = box.Y & ~1; y < box.Bottom; y += 2)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int x = box.X & ~1; x < box.Right; x += 2)
            {
                DrawQuad(triangle, x, y, output);
            }
        }
    }

    /// <summary>Shades all four pixels of a quad together, so that each can take differences with the others.</summary>
    public Interpreter ShadeQuad(ScreenTriangle triangle, int left, int top)
    {
        fragmentInputs.Triangle = triangle;
        fragmentInputs.Quad = (left, top);
        fragmentStage.Run(fragmentInputs, cancellation);
        return fragmentStage;
    }

    /// <summary>Whether the quad that was shaded last discarded this one of its pixels.</summary>
    public bool IsDiscarded(int lane) => fragmentStage.Result(program.Fragment.Results.Count - 1)[lane] != 0;

    private void DrawQuad(ScreenTriangle triangle, int left, int top, ReferenceOutput output)
    {
        Interpreter? shaded = null;
        Span<Vector4> colors = stackalloc Vector4[program.ColorCount];
        for (int lane = 0; lane < 4; lane++)
        {
            int x = left + lane % 2, y = top + lane / 2;
            for (int sample = 0; 2 * sample < samplePositions.Length && draw.Bounds.Contains(x, y); sample++)
            {
                // Test coverage.
                int sampleX = x * Projection.Subpixels + samplePositions[2 * sample];
                int sampleY = y * Projection.Subpixels + samplePositions[2 * sample + 1];
                if (!triangle.Covers(sampleX, sampleY))
                {
                    continue;
                }

                // Shade the quad, once.
                shaded ??= ShadeQuad(triangle, left, top);
                for (int i = 0; i < 4 * colors.Length; i++)
                {
                    colors[i / 4][i % 4] = shaded.Result(i).Float(lane);
                }

                // Test and blend what was not discarded.
                float depth = program.WritesDepth
                    ? Binary32.Saturate(shaded.Result(4 * colors.Length).Float(lane))
                    : triangle.Depth.AtSample(sampleX, sampleY);
                var outcome = IsDiscarded(lane)
                    ? FragmentOutcome.Discarded
                    : output.Merge(x, y, sample, draw.State, triangle.IsFrontFace, depth, colors);
                Observer?.Invoke(sample, depth, colors, outcome);
            }
        }
    }
}
