using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Graph;

namespace Raster.Kernels;

/// <summary>One component of the clip-space position, as a function of the mesh's position (x, y, z, 1).</summary>
/// <param name="Weights">What each of those four is multiplied by.</param>
/// <param name="Sizes">The same had no terms cancelled. Rounding errors are in proportion to these.</param>
internal readonly record struct AffineForm(Vector4 Weights, Vector4 Sizes);

/// <summary>
/// The part of a vertex shader that gives the position, where that only adds up multiples of the mesh's position. Running it on
/// <see cref="AffineForm"/>s, once for a draw, says where any box of vertices will go without shading one of them.
/// </summary>
internal sealed class AffinePosition
{
    /// <summary>The most values that are followed. Three matrices multiplied in the shader take under 300.</summary>
    public const int MaxValues = 512;

    // Stands for what an underflow may lose.
    private const float Tiny = 1e-30f;

    // The forms of x, y and z come first, then those of zero and one. Among numbers, one comes first.
    private const int ZeroForm = 3, OneForm = 4, FirstForm = 5, OneNumber = 0;

    private readonly List<NumberStep> numberSteps = [new(Op.Constant, Binary32.Bits(1))];
    private readonly List<FormStep> formSteps = [];
    private readonly Dictionary<Node, int> numberOf = [], formOf = [];
    private readonly int[] results = new int[4];

    // For each form, the steps in the longest chain that leads to it.
    private readonly List<int> roundings = [0, 0, 0, 0, 0];
    private int mostRoundings;

    /// <summary>Times a form's sizes, it bounds all rounding: the shader's, the form's, and that of applying it.</summary>
    public float RelativeError { get; private set; }

    public static AffinePosition? Of(ShaderProgram program)
    {
        // The user's own C# must run for every vertex, since it may have effects.
        var routine = program.Vertex;
        var position = new AffinePosition();
        var wanted = DeadCode.Remove(routine.Steps, [.. routine.Results.Take(4)]);
        if (routine.Steps.Any(static step => step.Op == Op.Call) || !wanted.TrueForAll(step => position.TryAdd(step, program)))
        {
            return null;
        }

        for (int i = 0; i < 4; i++)
        {
            position.results[i] = position.FormOf(routine.Results[i]);
        }

        // Each step rounds once in the shader and twice here.
        position.RelativeError = (3 * position.mostRoundings + 8) / (float)(1 << 24);
        return Math.Max(position.numberSteps.Count, FirstForm + position.formSteps.Count) <= MaxValues ? position : null;
    }

    /// <summary>Gives the four components' forms for a draw whose uniforms start at the word <paramref name="first"/>.</summary>
    [SkipLocalsInit]
    public void Evaluate(int[] words, int first, int instance, Span<AffineForm> clip)
    {
        Span<int> numbers = stackalloc int[MaxValues];
        for (int i = 0; i < numberSteps.Count; i++)
        {
            var step = numberSteps[i];
            numbers[i] = step.Op switch
            {
                Op.Uniform when step.B < 0 => words[first + step.A],
                Op.Uniform => words[words[first + step.B] + step.A],
                Op.UniformElement => words[(step.B < 0 ? first : words[first + step.B]) + step.A + numbers[step.C]],
                Op.Constant => step.A,
                Op.Input => instance,
                _ => ScalarOps.Apply(step.Op, numbers[step.A], numbers[step.B], numbers[step.C]),
            };
        }

        Span<AffineForm> forms = stackalloc AffineForm[MaxValues];
        forms[0] = new AffineForm(Vector4.UnitX, Vector4.UnitX);
        forms[1] = new AffineForm(Vector4.UnitY, Vector4.UnitY);
        forms[2] = new AffineForm(Vector4.UnitZ, Vector4.UnitZ);
        forms[ZeroForm] = default;
        forms[OneForm] = new AffineForm(Vector4.UnitW, Vector4.UnitW);
        for (int i = 0; i < formSteps.Count; i++)
        {
            var step = formSteps[i];
            float factor = BitConverter.Int32BitsToSingle(numbers[step.Factor]) * step.Sign;
            AffineForm scaled = forms[step.Scaled], added = forms[step.Added];
            forms[FirstForm + i] = new AffineForm(
                scaled.Weights * factor + added.Weights,
                scaled.Sizes * Math.Abs(factor) + added.Sizes + new Vector4(Tiny));
        }

        for (int i = 0; i < 4; i++)
        {
            clip[i] = forms[results[i]];
        }
    }

    private bool TryAdd(Node step, ShaderProgram program)
    {
        var operands = step.Operands;
        if (step is { Op: Op.Attribute, Payload: Mesh.PositionName })
        {
            formOf[step] = step.Immediate < 3 ? step.Immediate : OneForm;
            return true;
        }

        if (Array.TrueForAll(operands, numberOf.ContainsKey))
        {
            return TryAddNumber(step, program.VertexUniforms);
        }

        // A product must have a number for one of its factors.
        int factor = step.Op is Op.Multiply or Op.Fma ? Array.FindIndex(operands, 0, 2, numberOf.ContainsKey) : -1;
        int? form = step.Op switch
        {
            Op.Add => AddForm(FormOf(operands[1]), OneNumber, 1, FormOf(operands[0])),
            Op.Subtract => AddForm(FormOf(operands[1]), OneNumber, -1, FormOf(operands[0])),
            Op.Xor when operands[1] is { IsConstant: true, Immediate: int.MinValue } =>
                AddForm(FormOf(operands[0]), OneNumber, -1, ZeroForm),
            _ when factor >= 0 => AddForm(
                FormOf(operands[1 - factor]), numberOf[operands[factor]], 1, step.Op == Op.Fma ? FormOf(operands[2]) : ZeroForm),
            _ => null,
        };
        return form is not null && formOf.TryAdd(step, form.Value);
    }

    private bool TryAddNumber(Node step, UniformLayout layout)
    {
        int OperandAt(int i) => i < step.Operands.Length ? numberOf[step.Operands[i]] : OneNumber;

        NumberStep? number = step switch
        {
            { IsConstant: true } or { Op: Op.Input, Immediate: (int)SystemValue.InstanceId } => new(step.Op, step.Immediate),
            { Payload: Uniform { IsLarge: true } array } => new(step.Op, step.Immediate, layout.PlaceOf(array), OperandAt(0)),
            { Payload: Uniform uniform } => new(step.Op, layout.PlaceOf(uniform) + step.Immediate, -1, OperandAt(0)),
            _ when step.Op.IsArithmetic() => new(step.Op, OperandAt(0), OperandAt(1), OperandAt(2)),
            _ => null,
        };
        if (number is not null)
        {
            numberOf[step] = numberSteps.Count;
            numberSteps.Add(number);
        }

        return number is not null;
    }

    private int FormOf(Node step) => formOf.TryGetValue(step, out int form) ? form : AddForm(OneForm, numberOf[step], 1, ZeroForm);

    private int AddForm(int scaled, int factor, int sign, int added)
    {
        formSteps.Add(new FormStep(scaled, factor, sign, added));
        roundings.Add(1 + Math.Max(roundings[scaled], roundings[added]));
        mostRoundings = Math.Max(mostRoundings, roundings[^1]);
        return roundings.Count - 1;
    }

    /// <summary>
    /// A value that is the same for every vertex. For arithmetic, A, B and C are earlier numbers. For a uniform, A is its word, B is
    /// the word that says where a large array is, or else -1, and C is the number that is its index.
    /// </summary>
    private sealed record NumberStep(Op Op, int A, int B = 0, int C = 0);

    /// <summary>One form times a number and a sign, plus another.</summary>
    private sealed record FormStep(int Scaled, int Factor, float Sign, int Added);
}
