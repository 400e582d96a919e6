using System.Numerics;
using Raster.Graph;
using Raster.Reference;
using Raster.Textures;

namespace Raster.Capture;

/// <summary>
/// Gives each node of one stage its four numbers as the delegate makes it, with the interpreter's own arithmetic.
/// </summary>
internal sealed class NumberProbe : IProbe, IShaderInputs
{
    private readonly CapturedDraw draw;
    private readonly Trace trace;
    private readonly Func<Node, Lanes?> readInput;
    private readonly int lane;

    // Null stands for a value that needs a uniform which the draw did not record.
    private readonly Dictionary<Node, Lanes?> values = [];
    private readonly Dictionary<Node, Vector4[]?> colors = [];
    private readonly Dictionary<object, Lanes?> variables = [];
    private readonly List<Node> unlogged = [];
    private bool muted;

    /// <summary>Attaches to a trace. <paramref name="lane"/> is the chosen pixel or vertex.</summary>
    public NumberProbe(CapturedDraw draw, Trace trace, int lane, Func<Node, Lanes?> readInput)
    {
        this.draw = draw;
        this.trace = trace;
        this.lane = lane;
        this.readInput = readInput;
        Log = new SourceLog(ActiveLanes);
        trace.Probe = this;
        muted = true;
        trace.Flow.Start();
        muted = false;
    }

    public bool Evaluates => true;

    public SourceLog Log { get; }

    public List<TextureRead> Reads { get; } = [];

    public List<(string Name, Node[] Nodes)> Names { get; } = [];

    public void Observe(Node node)
    {
        if (Log.IsFull && node.Scope is not null)
        {
            Forget(node);
        }

        values[node] = Evaluate(node);
        if (!muted)
        {
            Log.Add(node);
        }
    }

    public bool? AnyLane(Node mask) => ValueOf(mask)?.Any ?? false;

    public string Describe(Node node) => ValueOf(node) is { } lanes ? node.Format(lanes[lane]) : "<unused>";

    public void MarkLine(string file, int line) => Log.MarkLine(file, line);

    public void Name(string? name, Node[] nodes)
    {
        if (name is not null && !Log.IsFull)
        {
            Names.Add((name, nodes));
        }

        Log.Name(name, nodes);
    }

    public Lanes? ValueOf(Node root)
    {
        // Constants, uniforms, inputs and arithmetic from before the run are met as operands. Their chains can be very long.
        Stack<Node>? pending = values.ContainsKey(root) ? null : new([root]);
        while (pending is not null && pending.TryPeek(out var node))
        {
            if (node.Scope?.Trace is { } owner && owner != trace)
            {
                values[pending.Pop()] = readInput(new Node(Op.Varying, node.Kind, [], payload: node));
            }
            else if (Array.Find(node.Operands, operand => !values.ContainsKey(operand)) is { } missing)
            {
                pending.Push(missing);
            }
            else
            {
                values[pending.Pop()] = Evaluate(node);
            }
        }

        return values[root];
    }

    /// <summary>The components in each of the first lanes, or nothing if one is unknown.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Numbers(IReadOnlyList<Node> nodes, int lanes)
    {
        return nodes.All(node => ValueOf(node) is not null) ? [.. Enumerable.Range(0, lanes).Select(InLane)] : [];

        double[] InLane(int i) => [.. nodes.Select(node => ShaderStep.Number(node.Kind, ValueOf(node)!.Value[i]))];
    }

    Lanes IShaderInputs.Read(Node input) => readInput(input)!.Value;

    int IShaderInputs.UniformWord(Uniform uniform, int word) => draw.WordsOf(Recorded(uniform)!)[word];

    TextureBinding IShaderInputs.Texture(Uniform uniform) => draw.TextureOf(Recorded(uniform)!)!.Value;

    private Uniform? Recorded(Uniform uniform) => ValuePicture.Recorded(draw, uniform);

    private Lanes? Evaluate(Node node)
    {
        if (node.Op is Op.Input or Op.Attribute or Op.Varying)
        {
            return readInput(node);
        }

        var operands = new Lanes[node.Operands.Length];
        bool known = (node.Payload as Uniform ?? (node.Payload as SampleRequest)?.Texture) is not { } uniform
            || Recorded(uniform) is not null;
        for (int i = 0; i < operands.Length && node.Op != Op.Result; i++)
        {
            var value = ValueOf(node.Operands[i]);
            operands[i] = value ?? default;
            known = known && value is not null;
        }

        switch (node.Op)
        {
            case Op.If or Op.EndIf or Op.Loop or Op.ExitUnless or Op.EndLoop:
                return null;
            case Op.Load:
                return variables.GetValueOrDefault(node.Payload!);
            case Op.Store:
                return variables[node.Payload!] = known ? operands[0] : null;
            case Op.Sample or Op.Call:
                colors[node] = known ? ReadColors(node, operands) : null;
                return null;
            case Op.Result:
                return colors[node.Operands[0]] is { } color ? Component(color, node.Immediate) : null;
            default:
                return known ? Interpreter.Evaluate(node, operands, this) : WithoutUnknown(node, operands);
        }
    }

    /// <summary>The optimiser drops an operand that cannot matter, and with it the uniforms behind that operand.</summary>
    private Lanes? WithoutUnknown(Node node, Lanes[] operands)
    {
        bool IsAll(int i, int bits) =>
            ValueOf(node.Operands[i]) is not null && !((ReadOnlySpan<int>)operands[i]).ContainsAnyExcept(bits);
        return node.Op switch
        {
            Op.Select when IsAll(0, 0) || IsAll(0, -1) => ValueOf(node.Operands[IsAll(0, 0) ? 2 : 1]),
            Op.And or Op.IntMultiply when IsAll(0, 0) || IsAll(1, 0) => Lanes.All(0),
            Op.Or when IsAll(0, -1) || IsAll(1, -1) => Lanes.All(-1),
            _ => null,
        };
    }

    private static Lanes Component(Vector4[] color, int index)
    {
        Lanes result = default;
        for (int i = 0; i < 4; i++)
        {
            result[i] = Binary32.Bits(color[i][index]);
        }

        return result;
    }

    private Vector4[] ReadColors(Node node, Lanes[] operands)
    {
        if (node.Payload is SampleRequest { Mode: not SampleMode.Size } request && !Log.IsFull)
        {
            var binding = ((IShaderInputs)this).Texture(request.Texture);
            List<TexelTap> taps = [];
            var result = new ReferenceSampler(binding) { Footprint = taps }.Read(request.Mode, operands, lane);
            float At(int i) => (float)ShaderStep.Number(node.Operands[i].Kind, operands[i][lane]);
            Reads.Add(new TextureRead(request.Texture.Name, binding.Texture, binding.State,
                new(At(0), At(1), binding.Texture.IsCube ? At(2) : 0), taps, result));
        }

        return [.. Enumerable.Range(0, 4).Select(i => Interpreter.EvaluateColor(node, operands, i, this))];
    }

    /// <summary>
    /// Past the end of the log, the numbers of finished iterations are dropped, so a long loop needs little memory.
    /// </summary>
    private void Forget(Node next)
    {
        if (next.Op == Op.ExitUnless && unlogged.Count > 4096)
        {
            foreach (var node in unlogged.Where(node => node.Scope!.IsClosed))
            {
                values.Remove(node);
                colors.Remove(node);
                Array.ForEach(node.Operands, operand => _ = operand.IsConstant && values.Remove(operand));
            }

            unlogged.RemoveAll(node => node.Scope!.IsClosed);
        }

        unlogged.Add(next);
    }

    private int ActiveLanes()
    {
        muted = true;
        var mask = ValueOf(trace.Flow.ActiveLanes) ?? default;
        muted = false;
        return mask[0] & 1 | mask[1] & 2 | mask[2] & 4 | mask[3] & 8;
    }
}
