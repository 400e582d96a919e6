using Raster.Draws;
using Raster.Geometry;
using Raster.Graph;
using Raster.Textures;

namespace Raster.Reference;

/// <summary>A stage's uniforms and textures, as recorded for one draw.</summary>
internal abstract class StageInputs(DrawList list, UniformBlock block, UniformLayout layout) : IShaderInputs
{
    public Lanes Read(Node input)
    {
        Lanes result = default;
        for (int lane = 0; lane < 4; lane++)
        {
            result[lane] = Read(input, lane);
        }

        return result;
    }

    public int UniformWord(Uniform uniform, int word) => list.WordsOf(block, layout, uniform)[word];

    public TextureBinding Texture(Uniform uniform) => list.TexturesOf(block, layout)[layout.PlaceOf(uniform)];

    protected abstract int Read(Node input, int lane);
}

/// <summary>Feeds the corners of one primitive to the vertex stage, one to a lane.</summary>
internal sealed class VertexInputs(DrawList list, DrawCall draw)
    : StageInputs(list, draw.VertexUniforms, draw.Shader.Program.VertexUniforms)
{
    public int Instance { get; set; }

    public int Primitive { get; set; }

    /// <summary>A vertex to put in every lane instead.</summary>
    public int? Vertex { get; init; }

    protected override int Read(Node input, int lane)
    {
        if (input is { Op: Op.Input, Immediate: (int)SystemValue.InstanceId })
        {
            return Instance;
        }

        return Vertex is { } vertex
            ? ReadVertex(input, vertex)
            : ClusteredMesh.Of(draw.Mesh).Read(input, Primitive, corner: Math.Min(lane, draw.Mesh.Corners - 1));
    }

    /// <summary>A vertex that no primitive uses is in the mesh's own arrays alone.</summary>
    private int ReadVertex(Node input, int vertex)
    {
        if (input.Payload is not string name)
        {
            return vertex;
        }

        var data = draw.Mesh.Attribute(name, out int width);
        bool present = !data.IsEmpty && input.Immediate < width;
        return Binary32.Bits(present ? data[vertex * width + input.Immediate] : Mesh.DefaultComponent(name, input.Immediate));
    }
}

/// <summary>Feeds one quad of one triangle to the fragment stage. Pixels outside the triangle get extrapolated values.</summary>
internal sealed class FragmentInputs(DrawList list, DrawCall draw)
    : StageInputs(list, draw.FragmentUniforms, draw.Shader.Program.FragmentUniforms)
{
    private readonly int imageHeight = list.Target.Height;

    public ScreenTriangle Triangle { get; set; } = null!;

    /// <summary>The quad's top left pixel.</summary>
    public (int X, int Y) Quad { get; set; }

    protected override int Read(Node input, int lane)
    {
        int x = Quad.X + lane % 2, y = Quad.Y + lane / 2;
        if (input.Op == Op.Varying)
        {
            var program = draw.Shader.Program;
            int index = program.IndexOfVarying(input.Immediate), word = Projection.HeaderWords + index;
            return Binary32.Bits(program.Varyings[index].IsFlat ? Triangle.A[word] : Triangle.Interpolate(word, x, y));
        }

        return (SystemValue)input.Immediate switch
        {
            SystemValue.ScreenX => Binary32.Bits(x + 0.5f),
            SystemValue.ScreenY => Binary32.Bits(imageHeight - (y + 0.5f)),
            SystemValue.Depth => Binary32.Bits(Triangle.Depth.At(ScreenTriangle.Center(x), ScreenTriangle.Center(y))),
            SystemValue.InverseW => Binary32.Bits(Triangle.Weights(x, y).InverseW),
            _ => Triangle.IsFrontFace ? -1 : 0,
        };
    }
}
