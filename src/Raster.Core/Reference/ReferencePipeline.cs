using System.Numerics;
using Raster.Geometry;
using Raster.Graph;
using Raster.Pipeline;
using Raster.Rasterization;

namespace Raster.Reference;

/// <summary>The pipeline as a textbook gives it: one primitive and one quad at a time. The tile pipeline must match it bit for bit.</summary>
internal sealed class ReferencePipeline : IPipeline
{
    public void Run(DrawList list, bool keepSamples, ref RenderStatistics statistics, CancellationToken cancellation)
    {
        var output = new ReferenceOutput(list.Target);
        output.Start(list.Clear);
        foreach (var draw in list.Draws)
        {
            new Drawing(list, draw, output).Run(cancellation);
        }

        output.Resolve();
    }

    public void Dispose()
    {
    }

    private sealed class Drawing(DrawList list, DrawCall draw, ReferenceOutput output)
    {
        private readonly ShaderProgram program = draw.Shader.Program;
        private readonly Interpreter vertexStage = new(draw.Shader.Program.Vertex), fragmentStage = new(draw.Shader.Program.Fragment);
        private readonly VertexInputs vertexInputs = new(list, draw);
        private readonly FragmentInputs fragmentInputs = new(list, draw);
        private readonly PrimitiveAssembler assembler = new();
        private readonly int[] samplePositions = SamplePattern.Of(list.Target.Samples).ToArray();

        public void Run(CancellationToken cancellation)
        {
            assembler.Prepare(program);
            for (vertexInputs.Instance = 0; vertexInputs.Instance < draw.Instances; vertexInputs.Instance++)
            {
                for (vertexInputs.Primitive = 0; vertexInputs.Primitive < draw.Mesh.PrimitiveCount; vertexInputs.Primitive++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    DrawPrimitive();
                }
            }
        }

        private void DrawPrimitive()
        {
            // Shade the vertices.
            vertexStage.Run(vertexInputs);
            for (int corner = 0; corner < draw.Mesh.Corners; corner++)
            {
                for (int word = 0; word < program.Vertex.Results.Count; word++)
                {
                    assembler.Corner(corner)[word] = vertexStage.Result(word).Float(corner);
                }
            }

            // Clip, project and cull.
            foreach (var (a, b, c, isFront) in assembler.Assemble(draw.Mesh.Topology, draw.State, Projection.Of(draw.Viewport)))
            {
                var triangle = new ScreenTriangle([.. assembler.Corner(a)], [.. assembler.Corner(b)], [.. assembler.Corner(c)], isFront, draw.State.DepthBias);

                // Visit every quad that the triangle's box touches.
                var box = triangle.Bounds.Intersect(draw.Bounds);
                for (int y = box.Y & ~1; y < box.Bottom; y += 2)
                {
                    for (int x = box.X & ~1; x < box.Right; x += 2)
                    {
                        DrawQuad(triangle, x, y);
                    }
                }
            }
        }

        private void DrawQuad(ScreenTriangle triangle, int left, int top)
        {
            bool shaded = false;
            Span<Vector4> colors = stackalloc Vector4[program.ColorCount];
            for (int lane = 0; lane < 4; lane++)
            {
                int x = left + lane % 2, y = top + lane / 2;
                for (int sample = 0; sample < list.Target.Samples && draw.Bounds.Contains(x, y); sample++)
                {
                    // Test coverage.
                    int sampleX = x * Projection.Subpixels + samplePositions[2 * sample];
                    int sampleY = y * Projection.Subpixels + samplePositions[2 * sample + 1];
                    if (!triangle.Covers(sampleX, sampleY))
                    {
                        continue;
                    }

                    // Shade all four pixels together, once, so that each can take differences with the others.
                    if (!shaded)
                    {
                        (fragmentInputs.Triangle, fragmentInputs.Quad, shaded) = (triangle, (left, top), true);
                        fragmentStage.Run(fragmentInputs);
                    }

                    // Test and blend what was not discarded.
                    if (fragmentStage.Result(program.Fragment.Results.Count - 1)[lane] == 0)
                    {
                        for (int i = 0; i < 4 * colors.Length; i++)
                        {
                            colors[i / 4][i % 4] = fragmentStage.Result(i).Float(lane);
                        }

                        float depth = program.WritesDepth
                            ? ScalarOps.Saturate(fragmentStage.Result(4 * colors.Length).Float(lane))
                            : triangle.Depth.At(sampleX, sampleY);
                        output.Merge(x, y, sample, draw.State, triangle.IsFrontFace, depth, colors);
                    }
                }
            }
        }
    }
}
