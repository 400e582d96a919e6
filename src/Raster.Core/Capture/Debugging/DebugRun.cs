using System.Numerics;
using Raster.Geometry;
using Raster.Graph;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>Runs a shader's own delegates for one vertex or one quad of a captured draw.</summary>
internal static class DebugRun
{
    public static ShaderRun ForVertex(CapturedDraw draw, int instance, int index, Vector4 compiledResult)
    {
        var inputs = new VertexInputs(draw.List, draw.Call) { Vertex = index, Instance = instance };
        using var trace = new Trace(Stage.Vertex);
        var probe = new NumberProbe(draw, trace, 0, input => inputs.Read(input));
        var (clip, fragmentStage) = CallSites.Enter(() => draw.Shader.Stages(new Vertex(trace)));
        var position = Components.Join(clip);
        var passed = VaryingNames.InClosure(fragmentStage);
        var result = VectorOf(probe, position, 0);
        return new ShaderRun(
            Steps(probe, Stage.Vertex, 1, [.. position, .. passed.SelectMany(value => value.Nodes)]),
            [.. passed.Select(value => new VaryingValue(value.Name, probe.Numbers(value.Nodes, 1), []))],
            probe.Reads, [result], result.Equals(compiledResult), !probe.Log.IsFull);
    }

    public static ShaderRun ForQuad(CapturedDraw draw, int instance, int primitive, int piece, int x, int y)
    {
        var stages = draw.Stages(draw.Call.Bounds);
        stages.ShadeVertices(instance, primitive);
        var clip = Enumerable.Range(0, draw.Mesh.Corners).Select(corner => new Vector4(stages.Assembler.Corner(corner))).ToArray();
        var triangle = stages.Assemble()[piece];
        var compiled = stages.ShadeQuad(triangle, x & ~1, y & ~1);

        var vertexInputs = new VertexInputs(draw.List, draw.Call) { Primitive = primitive, Instance = instance };
        using var vertex = new Trace(Stage.Vertex);
        var corners = new NumberProbe(draw, vertex, 0, input => vertexInputs.Read(input));
        corners.Log.MarkLine("", 0);
        var (_, fragmentStage) = draw.Shader.Stages(new Vertex(vertex));

        var inputs = new FragmentInputs(draw.ListWithTarget(), draw.Call) { Triangle = triangle, Quad = (x & ~1, y & ~1) };
        using var fragment = new Trace(Stage.Fragment, vertex);
        var probe = new NumberProbe(draw, fragment, (x & 1) + 2 * (y & 1), input =>
            input.Op == Op.Varying ? Interpolate((Node)input.Payload!) : inputs.Read(input));
        var output = CallSites.Enter(fragmentStage);
        var results = Components.Join([.. output.Colors, .. output.Depth is { } depth ? [depth] : Array.Empty<Float>()]);

        bool faithful = results.Length == draw.Shader.Program.Fragment.Results.Count - 1 && results.Index().All(result =>
            probe.ValueOf(result.Item) is { } value
                && Enumerable.Range(0, 4).All(i => value.Float(i).Equals(compiled.Result(result.Index).Float(i))));
        var used = VaryingNames.Group(
            [.. fragment.Varyings, .. results.Where(node => node.Scope?.Trace == vertex)], fragmentStage, corners.Names);
        return new ShaderRun(
            Steps(probe, Stage.Fragment, 4, results),
            [.. used.Select(value =>
                new VaryingValue(value.Name, corners.Numbers(value.Nodes, clip.Length), probe.Numbers(value.Nodes, 4)))],
            probe.Reads,
            [.. Enumerable.Range(0, 4).Select(lane => output.Colors.Count > 0 ? VectorOf(probe, results, lane) : default)],
            faithful,
            !probe.Log.IsFull);

        // The compiled shader carries only the varyings that matter. Any other goes through the same clipping and weights.
        Lanes? Interpolate(Node source)
        {
            var atCorners = corners.ValueOf(source);
            if (atCorners is not { } values || ShaderProgram.IsFlat(source))
            {
                return atCorners is { } flat ? Lanes.All(flat[0]) : null;
            }

            stages.Assembler.Prepare([new Varying(0, IsFlat: false)]);
            for (int corner = 0; corner < clip.Length; corner++)
            {
                clip[corner].CopyTo(stages.Assembler.Corner(corner));
                stages.Assembler.Corner(corner)[Projection.HeaderWords] = values.Float(corner);
            }

            var carrier = stages.Assemble()[piece];
            for (int lane = 0; lane < 4; lane++)
            {
                values[lane] = Binary32.Bits(
                    carrier.Interpolate(Projection.HeaderWords, (x & ~1) + lane % 2, (y & ~1) + lane / 2));
            }

            return values;
        }
    }

    private static ShaderStep[] Steps(NumberProbe probe, Stage stage, int lanes, Node[] results) =>
        [.. probe.Log.Finish(results).Select(entry =>
            new ShaderStep(entry, stage, probe.Numbers(entry.Values.ConvertAll(value => value.Node), lanes)))];

    private static Vector4 VectorOf(NumberProbe probe, Node[] nodes, int lane) =>
        new([.. nodes[..4].Select(node => probe.ValueOf(node)?.Float(lane) ?? float.NaN)]);
}
