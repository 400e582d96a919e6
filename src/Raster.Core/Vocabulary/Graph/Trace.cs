namespace Raster.Graph;

internal enum Stage { Vertex, Fragment, Kernel }

/// <summary>A stage's whole body, or a branch or loop within it. Its values may not be used after it closes.</summary>
internal sealed class Scope(Trace? trace)
{
    public Trace? Trace { get; } = trace;

    public bool IsClosed { get; set; }
}

/// <summary>One component of a <see cref="Var{T}"/>.</summary>
internal sealed class Variable(Kind kind, Scope scope)
{
    public Kind Kind { get; } = kind;

    public Scope Scope { get; } = scope;
}

/// <summary>Watches a shader's delegate run for the step-through, and may give every node real numbers as it is made.</summary>
internal interface IProbe
{
    /// <summary>Whether nodes get numbers. Loops then really iterate, and no program is kept.</summary>
    bool Evaluates { get; }

    void Observe(Node node);

    /// <summary>Null unless the probe evaluates.</summary>
    bool? AnyLane(Node mask);

    string? Describe(Node node);

    void MarkLine(string file, int line);

    /// <summary>Says what the current line has produced, with or without a name.</summary>
    void Name(string? name, Node[] nodes);
}

/// <summary>Records what a shader's operators do, in order, on the current thread.</summary>
internal sealed class Trace : IDisposable
{
    /// <summary>The most operations in one stage; a bound on compile time and memory.</summary>
    public const int MaxOperations = 200_000;

    [ThreadStatic]
    private static Trace? active;

    private readonly Trace? outer = active;
    private readonly Trace? vertexStage;
    private readonly Dictionary<Node, Node> varyingOf = [];

    public Trace(Stage stage, Trace? vertexStage = null)
    {
        Stage = stage;
        this.vertexStage = vertexStage;
        Scope = Root = new Scope(this);
        Flow = new ControlFlow(this);
        active = this;
    }

    public static Trace? Active => active;

    public static Trace Current => active ?? throw new ShaderException(
        "A per-vertex or per-pixel operation was used outside a shader. Use it inside the delegates given to Shader.Create.");

    public Stage Stage { get; }

    public IProbe? Probe { get; set; }

    public ControlFlow Flow { get; }

    public Scope Root { get; }

    public Scope Scope { get; set; }

    public List<Node> Nodes { get; } = [];

    /// <summary>The vertex-stage values that this fragment stage has read, by varying slot.</summary>
    public List<Node> Varyings { get; } = [];

    public static Trace InFragmentStage(string feature) => Current.Stage != Stage.Vertex
        ? Current
        : throw new ShaderException($"{feature} is only available in the fragment stage.");

    public Node Add(Op op, Kind kind, Node[] operands, int immediate = 0, object? payload = null)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = Admit(operands[i]);
        }

        return Append(new Node(op, kind, operands, immediate, payload) { Scope = Scope });
    }

    /// <summary>Checks that a value may be used here. One from the vertex stage becomes a varying.</summary>
    public Node Admit(Node node)
    {
        if (node.Scope is null)
        {
            return node;
        }

        CheckUsable(node.Scope, allowVertexStage: true);
        if (node.Scope.Trace == this)
        {
            return node;
        }

        if (!varyingOf.TryGetValue(node, out var varying))
        {
            varyingOf[node] = varying = new Node(Op.Varying, node.Kind, [], Varyings.Count, node) { Scope = Root };
            Varyings.Add(node);

            // Not appended: it is an input, and must not be skipped with the branch that first reads it.
            Probe?.Observe(varying);
        }

        return varying;
    }

    public Variable Declare(Node initial)
    {
        var variable = new Variable(initial.Kind, Scope);
        Store(variable, initial);
        return variable;
    }

    public Node Load(Variable variable)
    {
        CheckUsable(variable.Scope, allowVertexStage: false);
        return Add(Op.Load, variable.Kind, [], payload: variable);
    }

    /// <summary>Writes every lane, whatever the current branch.</summary>
    public void Store(Variable variable, Node value)
    {
        CheckUsable(variable.Scope, allowVertexStage: false);
        Add(Op.Store, variable.Kind, [value], payload: variable);
    }

    public void Dispose() => active = outer;

    private Node Append(Node node)
    {
        if (Nodes.Count >= MaxOperations && Stage != Stage.Kernel)
        {
            throw new ShaderException(
                $"The shader has more than {MaxOperations} operations in one stage. A C# loop is unrolled; use For or While for a long one.");
        }

        if (Probe?.Evaluates != true)
        {
            Nodes.Add(node);
        }

        Probe?.Observe(node);
        return node;
    }

    private void CheckUsable(Scope scope, bool allowVertexStage)
    {
        if (scope.Trace != this && (vertexStage is null || scope.Trace != vertexStage))
        {
            throw new ShaderException(
                "A value from another shader was used. Only constants and uniforms can be shared between shaders.");
        }

        if (scope.IsClosed)
        {
            throw new ShaderException(
                "A value made inside a branch or loop was used after it. Declare a Var before the branch and set its Value.");
        }

        if (scope.Trace != this && !allowVertexStage)
        {
            throw new ShaderException("A Var of the vertex stage was used in the fragment stage. Return its Value instead.");
        }
    }
}
