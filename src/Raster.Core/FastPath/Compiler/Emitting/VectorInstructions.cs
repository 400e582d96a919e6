using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>How an operation is done in one register: a method that the JIT knows, and the types it takes and gives.</summary>
/// <param name="Method">The intrinsic.</param>
/// <param name="TakesInts">Whether its vector operands are integers.</param>
/// <param name="GivesInts">Whether its result is.</param>
/// <param name="Control">A constant that follows the operands.</param>
/// <param name="Reversed">Whether it takes the operands last first.</param>
internal sealed record Instruction(MethodInfo Method, bool TakesInts, bool GivesInts, int? Control = null, bool Reversed = false);

/// <summary>
/// The intrinsics for one register width. Kernels call them directly, because a method the size of a kernel soon uses up the
/// JIT's budget for inlining helpers.
/// </summary>
[RequiresDynamicCode("It makes generic methods for emitted code.")]
internal sealed class VectorInstructions
{
    // The methods are found by name, so trimming must keep them all.
    private const DynamicallyAccessedMemberTypes Kept = DynamicallyAccessedMemberTypes.PublicMethods;

    private static readonly VectorInstructions?[] ByLanes = new VectorInstructions?[VectorShape.MaxLanes + 1];

    private readonly ConcurrentDictionary<Signature, MethodInfo> methods = [];

    [DynamicallyAccessedMembers(Kept)]
    private readonly Type portable;

    [DynamicallyAccessedMembers(Kept)]
    private readonly Type? x86;

    private VectorInstructions(int lanes)
    {
        portable = lanes switch { 16 => typeof(Vector512), 8 => typeof(Vector256), _ => typeof(Vector128) };
        Floats = lanes switch { 16 => typeof(Vector512<float>), 8 => typeof(Vector256<float>), _ => typeof(Vector128<float>) };
        Ints = lanes switch { 16 => typeof(Vector512<int>), 8 => typeof(Vector256<int>), _ => typeof(Vector128<int>) };
        x86 = lanes switch { 16 => typeof(Avx512F), 8 => typeof(Avx), _ => Sse41.IsSupported ? typeof(Sse) : null };
        Half = lanes > 4 ? Of(lanes / 2) : null;
    }

    [DynamicallyAccessedMembers(Kept)]
    public Type Floats { get; }

    [DynamicallyAccessedMembers(Kept)]
    public Type Ints { get; }

    public VectorInstructions? Half { get; }

    public VectorInstructions Quad => Half?.Quad ?? this;

    public static VectorInstructions Of(int lanes) => ByLanes[lanes] ??= new VectorInstructions(lanes);

    [return: DynamicallyAccessedMembers(Kept)]
    public Type TypeOf(bool ints) => ints ? Ints : Floats;

    /// <summary>The instruction for an operation whose result is of the given type.</summary>
    public Instruction For(Op op, bool ints) => op switch
    {
        Op.Add or Op.IntAdd => Operator("op_Addition", ints),
        Op.Subtract or Op.IntSubtract => Operator("op_Subtraction", ints),
        Op.Multiply or Op.IntMultiply => Operator("op_Multiply", ints),
        Op.Divide => Operator("op_Division", ints),
        Op.And => Operator("op_BitwiseAnd", ints),
        Op.Or => Operator("op_BitwiseOr", ints),
        Op.Xor => Operator("op_ExclusiveOr", ints),
        Op.AndNot => Portable("AndNot", 2, ints),
        Op.Fma => Portable("FusedMultiplyAdd", 3, ints),
        Op.Sqrt or Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => Portable(UnaryName(op), 1, ints),
        Op.Less or Op.IntLess => Portable("LessThan", 2, op == Op.IntLess),
        Op.LessOrEqual => Portable("LessThanOrEqual", 2, false),
        Op.Equal or Op.IntEqual => Portable("Equals", 2, op == Op.IntEqual),
        Op.IntMin => Portable("Min", 2, true),
        Op.IntMax => Portable("Max", 2, true),
        Op.ToInt => Portable("ConvertToInt32", 1, false) with { GivesInts = true },
        Op.ToIntInRange => Portable("ConvertToInt32Native", 1, false) with { GivesInts = true },
        Op.ToFloat => Portable("ConvertToSingle", 1, true) with { GivesInts = false },
        Op.Select when x86 == typeof(Avx) || x86 == typeof(Sse) =>
            new(Find(x86 == typeof(Avx) ? x86 : typeof(Sse41), "BlendVariable", Floats, Floats, Floats), false, false, Reversed: true),
        Op.Select => Portable("ConditionalSelect", 3, ints),
        Op.PickLess => Native("Min"),
        Op.PickGreater => Native("Max"),
        Op.InterleaveLow => Native("UnpackLow"),
        Op.InterleaveHigh => Native("UnpackHigh"),
        Op.PairLow => Shuffle(0x44),
        Op.PairHigh => Shuffle(0xEE),
        _ => throw new InvalidOperationException($"A kernel cannot hold {op}."),
    };

    public Instruction Shift(Op op, int count)
    {
        string name = op switch { Op.ShiftLeft => "op_LeftShift", Op.ShiftRight => "op_RightShift", _ => "op_UnsignedRightShift" };
        return new Instruction(Find(Ints, name, Ints, typeof(int)), TakesInts: true, GivesInts: true, Control: count & 31);
    }

    /// <summary>Two lanes of each quad from the first operand, then two from the second.</summary>
    public Instruction Shuffle(int pattern) =>
        new(Find(x86 ?? typeof(Quads), "Shuffle", Floats, Floats, typeof(byte)), false, false, pattern);

    public MethodInfo Reinterpret(bool toInts) => Find(portable, toInts ? "AsInt32" : "AsSingle", TypeOf(!toInts));

    public MethodInfo Broadcast(bool ints) => Find(portable, "Create", ints ? typeof(int) : typeof(float));

    public MethodInfo Unary(string name, bool ints) => Find(portable, name, TypeOf(ints));

    public MethodInfo FromLowerHalf() => Find(Half!.portable, $"To{portable.Name}Unsafe", Half.Floats);

    public MethodInfo WithUpperHalf() => Find(portable, "WithUpper", Floats, Half!.Floats);

    /// <summary>Leaves one quad of the float vector on the stack.</summary>
    public void EmitTakeQuad(ILGenerator il, int quad, int quads)
    {
        if (Half is not null)
        {
            il.Emit(OpCodes.Call, Unary(quad < quads / 2 ? "GetLower" : "GetUpper", ints: false));
            Half.EmitTakeQuad(il, quad % (quads / 2), quads / 2);
        }
    }

    private static string UnaryName(Op op) =>
        op switch { Op.Sqrt => "Sqrt", Op.Floor => "Floor", Op.Ceiling => "Ceiling", Op.Round => "Round", _ => "Truncate" };

    private Instruction Operator(string name, bool ints) => new(Find(TypeOf(ints), name, TypeOf(ints), TypeOf(ints)), ints, ints);

    private Instruction Native(string name) => new(Find(x86 ?? typeof(Quads), name, Floats, Floats), false, false);

    private Instruction Portable(string name, int operands, bool ints)
    {
        var parameters = new Type[operands];
        Array.Fill(parameters, TypeOf(ints));
        return new(Find(portable, name, parameters), ints, ints);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Only public methods are asked for, and those are kept.")]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "No vector method reflects on its type argument.")]
    private MethodInfo Find([DynamicallyAccessedMembers(Kept)] Type owner, string name, params Type[] parameters)
    {
        if (methods.TryGetValue(new(owner, name, parameters[0]), out var known))
        {
            return known;
        }

        // An overload for this very type comes before a generic one.
        var candidates = owner.GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static);
        var element = parameters[0].IsGenericType ? parameters[0].GenericTypeArguments[0] : parameters[0];
        var found = Array.Find(candidates, member => member is MethodInfo { IsGenericMethod: false } method && Takes(method))
            as MethodInfo;
        foreach (var member in candidates)
        {
            if (found is null && member is MethodInfo { IsGenericMethod: true } generic
                && generic.MakeGenericMethod(element) is var method && Takes(method))
            {
                found = method;
            }
        }

        return methods[new(owner, name, parameters[0])] = found ?? throw new MissingMethodException(owner.Name, name);

        bool Takes(MethodInfo method) =>
            Array.ConvertAll(method.GetParameters(), p => p.ParameterType).AsSpan().SequenceEqual(parameters);
    }

    private sealed record Signature(Type Owner, string Name, Type FirstParameter);
}
