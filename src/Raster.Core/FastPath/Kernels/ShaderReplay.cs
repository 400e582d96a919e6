using Raster.Compiler;
using Raster.Graph;

namespace Raster.Kernels;

/// <summary>Copies a shader stage into the kernel being traced, turning its uniforms and texture reads into memory access.</summary>
internal sealed class ShaderReplay(Routine routine, UniformLayout layout, SamplerKind[] samplers, VectorShape shape)
{
    // Beyond this, reads call shared kernels: each is hundreds of operations, which take the JIT milliseconds.
    private const int MaxInlineReads = 2;

    private readonly Dictionary<Node, Node> copies = [];
    private readonly Dictionary<Node, Float4> colors = [];
    private readonly Dictionary<object, Variable> variables = [];

    /// <summary>Whether a lane's result can depend on the others of its quad, which must then share a triangle.</summary>
    public static bool NeedsQuads(Routine routine, UniformLayout layout, SamplerKind[] samplers) =>
        routine.Steps.Any(step => UsesQuad(step, layout, samplers));

    public Node[] Run(Func<Node, Node> input)
    {
        var steps = routine.Steps;
        bool inlineReads = steps.Count(IsCostlyRead) <= MaxInlineReads;
        for (int i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            if (step.Payload is SampleRequest request)
            {
                if (!colors.ContainsKey(step) && !TryReadGrid(i))
                {
                    colors[step] = ReadsOf(request).Read(request.Mode, Array.ConvertAll(step.Operands, CopyOf), inlineReads);
                }

                copies[step] = Node.Zero;
            }
            else if (step.Op == Op.Loop)
            {
                bool usesQuads = steps.Take(i..Blocks.End(steps, i)).Any(inner => UsesQuad(inner, layout, samplers));
                Trace.Current.Add(Op.Loop, step.Kind, [], payload: usesQuads ? null : SeparateLanes.Mark);
            }
            else
            {
                copies[step] = step.Op is Op.Input or Op.Attribute or Op.Varying ? input(step).As(step.Kind) : Copy(step);
            }
        }

        return [.. routine.Results.Select(CopyOf)];
    }

    private static bool UsesQuad(Node step, UniformLayout layout, SamplerKind[] samplers) =>
        step.Payload is SampleRequest read
            ? read.Mode == SampleMode.Automatic && samplers[layout.PlaceOf(read.Texture)].NeedsDerivatives
            : step.Op is Op.QuadSwizzle or Op.Call;

    /// <summary>The word is marked as written, so that it is read afresh each time.</summary>
    private static Node WhileWanted(Node lanes)
    {
        var keepGoing = Trace.Current.Add(Op.Broadcast, Kind.Bool, [], payload: Slots.Written(Slots.KeepGoing));
        return (new Bool(lanes) & new Bool(keepGoing)).Node;
    }

    /// <summary>Arithmetic that has not been reached yet is copied early.</summary>
    private Node CopyOf(Node step) => copies.TryGetValue(step, out var copy) ? copy : copies[step] = Copy(step);

    private Node Copy(Node step)
    {
        var trace = Trace.Current;
        var operands = Array.ConvertAll(step.Operands, CopyOf);
        return step.Op switch
        {
            Op.Constant => step,
            Op.Uniform => ReadUniform(step, 0),
            Op.UniformElement => ReadUniform(step, new Int(operands[0])),
            Op.Result when colors.TryGetValue(step.Operands[0], out var color) => color[step.Immediate].Node,

            // Only loops and calls of the user's C# can take long. Their last operand says which lanes run them.
            Op.ExitUnless or Op.Call =>
                trace.Add(step.Op, step.Kind, [.. operands[..^1], WhileWanted(operands[^1])], payload: step.Payload),
            Op.Load or Op.Store => trace.Add(step.Op, step.Kind, operands, payload: VariableOf(step)),
            Op.IntDivide => IntegerCode.Divide(new Int(operands[0]), new Int(operands[1])).Node,
            Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical =>
                IntegerCode.Shift(step.Op, new Int(operands[0]), new Int(operands[1]), shape).Node,
            var op when op.IsArithmetic() => Node.Arithmetic(op, step.Kind, operands),
            _ => trace.Add(step.Op, step.Kind, operands, step.Immediate, step.Payload),
        };
    }

    private Node ReadUniform(Node step, Int index)
    {
        // A large array lies elsewhere, and the draw's own words say where.
        var uniform = (Uniform)step.Payload!;
        var buffer = Slots.Read(uniform.IsLarge ? Slots.Arrays : Slots.Uniforms);
        int word = step.Immediate + (uniform.IsLarge ? 0 : layout.PlaceOf(uniform));
        index += uniform.IsLarge ? Slots.Read(Slots.Uniforms).IntWord(layout.PlaceOf(uniform)) : 0;
        return index.Constant is { } known ? buffer.Word(step.Kind, word + known)
            : index.Node.Scope is null ? buffer.WordAt(step.Kind, index, word)
            : buffer.Gather(index, word - step.Immediate % 4)[step.Immediate % 4].Node.As(step.Kind);
    }

    private bool IsCostlyRead(Node step) => step.Payload is SampleRequest read && TextureReads.IsCostly(KindOf(read), read.Mode);

    private SamplerKind KindOf(SampleRequest read) => samplers[layout.PlaceOf(read.Texture)];

    private TextureReads ReadsOf(SampleRequest read) =>
        new(KindOf(read), Slots.Read(Slots.FirstTexture + layout.PlaceOf(read.Texture)), shape);

    /// <summary>Does a read together with the later ones of its grid, if it starts one.</summary>
    private bool TryReadGrid(int first)
    {
        var step = routine.Steps[first];
        var request = (SampleRequest)step.Payload!;
        bool filtersDepths = request.Mode == SampleMode.Compare
            && KindOf(request) is { Format: PixelFormat.Float, IsCube: false, IsSolid: false } kind
            && kind.State.Filter != TextureFilter.Point;
        if (!filtersDepths || ReadGrid.StartingAt(routine.Steps, first, copies.ContainsKey) is not { } grid)
        {
            return false;
        }

        Node[] columns = [.. grid.Columns.Select(CopyOf)], rows = [.. grid.Rows.Select(CopyOf)];
        var results = ReadsOf(request).CompareGrid(columns, rows, depth: CopyOf(step.Operands[2]));
        foreach (var read in grid.Reads)
        {
            colors[read] = new Float(results[grid.PlaceOf(read)]);
        }

        return true;
    }

    private Variable VariableOf(Node step) => variables.TryGetValue(step.Payload!, out var variable)
        ? variable
        : variables[step.Payload!] = new Variable(step.Kind, Trace.Current.Root);
}
