namespace Raster.Graph;

/// <summary>One 32-bit value per lane, or one step of control flow, in a traced program.</summary>
internal sealed class Node(Op op, Kind kind, Node[] operands, int immediate = 0, object? payload = null)
{
    public static readonly Node Zero = Constant(Kind.Float, 0), IntZero = Constant(Kind.Int, 0);
    public static readonly Node False = Constant(Kind.Bool, 0), True = Constant(Kind.Bool, -1);

    public Op Op { get; } = op;

    public Kind Kind { get; } = kind;

    public Node[] Operands { get; } = operands;

    /// <summary>A constant's bits, a component, a slot or a lane pattern, as <see cref="Op"/> decides.</summary>
    public int Immediate { get; } = immediate;

    /// <summary>The uniform, variable, texture request or delegate that the operation refers to.</summary>
    public object? Payload { get; } = payload;

    /// <summary>Where the node was made. Null if it depends on constants and uniforms alone, so any shader may use it.</summary>
    public Scope? Scope { get; init; }

    public bool IsConstant => Op == Op.Constant;

    public float FloatValue => BitConverter.Int32BitsToSingle(Immediate);

    public static Node Constant(Kind kind, int bits) => new(Op.Constant, kind, [], bits);

    /// <summary>Records an arithmetic operation, or gives its result at once where that is known.</summary>
    public static Node Arithmetic(Op op, Kind kind, params Node[] operands)
    {
        if (Folding.Simplify(op, kind, operands) is { } simpler)
        {
            return simpler.IsConstant || Array.IndexOf(operands, simpler) >= 0
                ? simpler
                : Arithmetic(simpler.Op, kind, simpler.Operands);
        }

        foreach (var operand in operands)
        {
            if (operand.Scope is not null)
            {
                return Trace.Current.Add(op, kind, operands);
            }
        }

        var shared = new Node(op, kind, operands);
        Trace.Active?.Probe?.Observe(shared);
        return shared;
    }

    /// <summary>The same bits, read as another kind.</summary>
    public Node As(Kind other) => other == Kind ? this : Arithmetic(Op.Copy, other, this);

    /// <summary>What a debugger shows: the numbers, while one pixel is being followed.</summary>
    public override string ToString() => Trace.Active?.Probe?.Describe(this) ?? (IsConstant ? Format(Immediate) : $"<{Op}>");

    public string Format(int bits) => Kind switch
    {
        Kind.Float => BitConverter.Int32BitsToSingle(bits).ToString(System.Globalization.CultureInfo.InvariantCulture),
        Kind.Int => bits.ToString(System.Globalization.CultureInfo.InvariantCulture),
        _ => bits != 0 ? "true" : "false",
    };
}
