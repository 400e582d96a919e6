using System.Numerics;
using Raster.Geometry;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>One vertex in each of the pipeline's spaces.</summary>
public sealed class VertexJourney
{
    private readonly CapturedDraw draw;
    private readonly int instance;

    internal VertexJourney(CapturedDraw draw, int index, int instance, Vector4 clip)
    {
        this.draw = draw;
        Index = index;
        this.instance = instance;
        Clip = clip;
    }

    /// <summary>Its index in the mesh.</summary>
    public int Index { get; }

    /// <summary>Its position in the mesh.</summary>
    public Vector3 Object => draw.Mesh.Positions[Index];

    /// <summary>That position through the label's model matrix. The shader itself may do something else.</summary>
    public Vector3? World => draw.Label?.Model?.ApplyToPoint(Object);

    /// <summary>The world position through the label's view matrix.</summary>
    public Vector3? View => World is { } world ? draw.Label?.View?.ApplyToPoint(world) : null;

    /// <summary>What the vertex stage returned.</summary>
    public Vector4 Clip { get; }

    /// <summary>The clip position divided by its w.</summary>
    public Vector3 Ndc => Clip.AsVector3() * (1 / Clip.W);

    /// <summary>Snapped pixels from the top left, then the depth. Null if the vertex is not in front of the eye.</summary>
    public Vector3? Screen
    {
        get
        {
            Span<float> record = [Clip.X, Clip.Y, Clip.Z, Clip.W];
            return Projection.Of(draw.Viewport).Apply(record) ? ScreenPiece.InPixels(record) : null;
        }
    }

    /// <summary>Runs the vertex delegate again for this vertex, with real numbers. Breakpoints in it are hit.</summary>
    public ShaderRun Debug() => DebugRun.ForVertex(draw, instance, Index, Clip);

    internal static VertexJourney Of(CapturedDraw draw, int index, int instance)
    {
        var stage = draw.Pass.Recording.Variants.VertexStageOf(draw.Shader);
        stage.Run(new VertexInputs(draw.List, draw.Call) { Vertex = index, Instance = instance });
        return new(draw, index, instance, new(
            stage.Result(0).Float(0), stage.Result(1).Float(0), stage.Result(2).Float(0), stage.Result(3).Float(0)));
    }
}
