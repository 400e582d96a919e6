using System.Collections.Concurrent;
using Raster.Compiler;
using Raster.Graph;

namespace Raster.Kernels;

/// <summary>Copies a shader stage into the kernel being traced, turning its uniforms and texture reads into memory access.</summary>
internal sealed class ShaderReplay(Routine routine, UniformLayout layout, SamplerKind[] samplers, VectorShape shape)
{
    // Beyond this, reads call shared kernels: each is hundreds of operations, and the JIT's time grows faster than the method.
    private const int MaxInlineReads = 2;

    private static readonly ConcurrentDictionary<SharedRead, Kernel> SharedReads = [];

    private readonly Dictionary<Node, Node> copies = [];
    private readonly Dictionary<Node, Float4> colors = [];
    private readonly Dictionary<object, Variable> variables = [];
    private readonly KernelBuffer uniforms = Slots.Read(Slots.Uniforms);

    /// <summary>Whether a lane's result can depend on the others of its quad, which must then share a triangle.</summary>
    public static bool NeedsQuads(Routine routine, UniformLayout layout, SamplerKind[] samplers)
    {
        return routine.Steps.Any(step => step.Op is Op.QuadSwizzle or Op.Call || ReadsWithDerivatives(step));

        bool ReadsWithDerivatives(Node step) =>
            step.Payload is SampleRequest { Mode: SampleMode.Automatic } read
            && samplers[layout.PlaceOf(read.Texture)].NeedsDerivatives;
    }

    public Node[] Run(Func<Node, Node> input)
    {
        var trace = Trace.Current;
        bool inlineReads = routine.Steps.Count(step => step.Payload is SampleRequest read && IsCostly(read)) <= MaxInlineReads;
        foreach (var step in routine.Steps)
        {
            var operands = Array.ConvertAll(step.Operands, operand => copies[operand]);
            if (step.Payload is SampleRequest request)
            {
                colors[step] = Read(request, operands, inlineReads);
                copies[step] = Node.Zero;
                continue;
            }

            copies[step] = step.Op switch
            {
                Op.Constant => step,
                Op.Input or Op.Attribute or Op.Varying => input(step).As(step.Kind),
                Op.Uniform => uniforms.Word(step.Kind, WordOf(step)),
                Op.UniformElement when operands[0].Scope is null => uniforms.WordAt(step.Kind, new Int(operands[0]), WordOf(step)),
                Op.UniformElement =>
                    uniforms.Gather(new Int(operands[0]), WordOf(step) - step.Immediate % 4)[step.Immediate % 4].Node.As(step.Kind),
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

        return [.. routine.Results.Select(result => copies[result])];
    }

    /// <summary>The word is marked as written, so that it is read afresh each time.</summary>
    private static Node WhileWanted(Node lanes)
    {
        var keepGoing = Trace.Current.Add(Op.Broadcast, Kind.Bool, [], payload: Slots.Written(Slots.KeepGoing));
        return (new Bool(lanes) & new Bool(keepGoing)).Node;
    }

    private static Kernel SharedKernel(SharedRead read) => new("Sample", read.Shape, () =>
    {
        var kind = read.Mode == SampleMode.Fetch ? Kind.Int : Kind.Float;
        Node[] operands =
            [.. Enumerable.Range(0, read.Operands).Select(i => KernelCall.Exchange.Stream(kind, (4 + i) * read.Shape.ChunkLanes))];
        var color = new SamplerCode(read.Kind, KernelCall.CalleeTexture, read.Mode, read.LevelPerQuad).Read(operands);
        for (int i = 0; i < 4; i++)
        {
            KernelCall.Exchange.StoreStream(i * read.Shape.ChunkLanes, color[i].Node);
        }
    });

    private bool IsCostly(SampleRequest read) => read.Mode is not (SampleMode.Size or SampleMode.Fetch)
        && samplers[layout.PlaceOf(read.Texture)] is { IsSolid: false } kind
        && (kind.HasMipmaps || kind.IsAnisotropic || kind.State.Filter != TextureFilter.Point);

    private Float4 Read(SampleRequest request, Node[] operands, bool inline)
    {
        int index = layout.PlaceOf(request.Texture);
        var kind = samplers[index];
        var texture = Slots.Read(Slots.FirstTexture + index);
        bool levelPerQuad = operands is [.., { Scope: null }]
            && (request.Mode == SampleMode.Level || (request.Mode == SampleMode.Automatic && !kind.IsCube));
        if (inline || !IsCostly(request))
        {
            return new SamplerCode(kind, texture, request.Mode, levelPerQuad).Read(operands);
        }

        var callee = SharedReads.GetOrAdd(new SharedRead(kind, request.Mode, levelPerQuad, operands.Length, shape), SharedKernel);
        return Results.Of(Trace.Current.Add(Op.Call, Kind.Float, operands, payload: new KernelCall(callee, texture)));
    }

    private int WordOf(Node step) => layout.PlaceOf((Uniform)step.Payload!) + step.Immediate;

    private Variable VariableOf(Node step) => variables.TryGetValue(step.Payload!, out var variable)
        ? variable
        : variables[step.Payload!] = new Variable(step.Kind, Trace.Current.Root);

    private sealed record SharedRead(SamplerKind Kind, SampleMode Mode, bool LevelPerQuad, int Operands, VectorShape Shape);
}
