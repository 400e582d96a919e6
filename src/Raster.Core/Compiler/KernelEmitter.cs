using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Turns an optimised routine into one method: a prologue that works out what is the same for the whole call, then a loop over
/// batches. This part orders the steps and keeps their values; the other parts emit arithmetic and memory access.
/// </summary>
internal sealed partial class KernelEmitter
{
    // The JIT gives registers to about a thousand locals, and stops optimising at two thousand.
    private const int FreshLocals = 700, MaxTreeDepth = 8, Alignment = 64;

    private readonly IReadOnlyList<Node> steps;
    private readonly VectorShape shape;
    private readonly VectorInstructions vectors;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly CompiledKernel kernel = new();
    private readonly Dictionary<Node, Value> values = [];
    private readonly Dictionary<object, LocalBuilder[]> variables = [];
    private readonly Dictionary<int, int> constants = [];
    private readonly Stack<(Label Start, Label End, bool IsLoop)> blocks = [];
    private readonly Stack<LocalBuilder[]>[] freeLocals = [[], []];
    private readonly LocalBuilder position, constantBase;
    private int localCount, scratchBytes;

    public KernelEmitter(string name, Routine routine, VectorShape shape)
    {
        (steps, this.shape, vectors) = (routine.Steps, shape, new VectorInstructions(shape.RegisterLanes));
        method = new DynamicMethod(name, null, [typeof(CompiledKernel), typeof(nint), typeof(nint), typeof(int)], typeof(Kernel).Module, true)
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        (position, constantBase) = (il.DeclareLocal(typeof(nint)), il.DeclareLocal(typeof(nint)));
    }

    private int RegisterBytes => shape.RegisterLanes * 4;

    public CompiledKernel Emit()
    {
        var lastUsedAt = PlanValues();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldfld, typeof(CompiledKernel).GetField(nameof(CompiledKernel.Constants))!);
        il.Emit(OpCodes.Stloc, constantBase);
        LoadBufferAddresses();
        foreach (var step in steps)
        {
            if (Optimizer.IsInvariant(step) && !step.IsConstant && !values[step].IsInline)
            {
                EmitInvariant(step);
            }
        }

        var batch = il.DefineLabel();
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Stloc, position);
        il.MarkLabel(batch);
        for (int i = 0; i < steps.Count; i++)
        {
            if (!Optimizer.IsInvariant(steps[i]))
            {
                EmitStep(steps[i]);
                kernel.Operations += steps[i].Op == Op.Copy || steps[i].Op is >= Op.Load and <= Op.EndLoop ? 0 : 1;
            }

            lastUsedAt[i]?.ForEach(value => freeLocals[value.IsInts ? 1 : 0].Push(value.Locals!));
        }

        il.Emit(OpCodes.Ldloc, position);
        EmitOffset(shape.Lanes);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, position);
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Blt, batch);
        il.Emit(OpCodes.Ret);
        return Finish();
    }

    private static bool IsInts(Node node) => node.Kind != Kind.Float;

    /// <summary>
    /// A value with one use in the same stretch of code is computed where it is used, which saves the JIT a local. Gives, for
    /// each step, the values whose locals are free after it.
    /// </summary>
    private List<Value>?[] PlanValues()
    {
        int stretch = 0;
        for (int i = 0; i < steps.Count; i++)
        {
            values[steps[i]] = new Value { Stretch = Optimizer.IsInvariant(steps[i]) ? -1 : stretch, IsInts = IsInts(steps[i]), At = i };
            foreach (var operand in steps[i].Operands)
            {
                var value = values[operand];
                value.Uses += UsesOperandOnce(steps[i], operand) && value.Stretch == values[steps[i]].Stretch ? 1 : 2;
            }

            stretch += steps[i].Op is >= Op.If and <= Op.EndLoop or Op.Call ? 1 : 0;
        }

        foreach (var step in steps)
        {
            var value = values[step];
            foreach (var operand in step.Operands)
            {
                value.Depth = Math.Max(value.Depth, values[operand].IsInline ? values[operand].Depth + 1 : 0);
            }

            value.IsInline = value.Uses == 1 && value.Depth < MaxTreeDepth && CanMove(step);
        }

        return FindLastUses();
    }

    private List<Value>?[] FindLastUses()
    {
        // Backward, so that an inlined value's user has already been placed. A use in a loop lasts to the outermost loop's end.
        var lastUsedAt = new List<Value>?[steps.Count];
        for (int i = steps.Count - 1, depth = 0, loopEnd = 0; i >= 0; i--)
        {
            var value = values[steps[i]];
            loopEnd = steps[i].Op == Op.EndLoop && depth++ == 0 ? i : loopEnd;
            depth -= steps[i].Op == Op.Loop ? 1 : 0;
            foreach (var operand in steps[i].Operands)
            {
                values[operand].At = Math.Max(values[operand].At, depth > 0 ? loopEnd : value.IsInline ? value.At : i);
            }

            if (value is { Uses: > 0, IsInline: false, Stretch: >= 0 } && steps[i].Op != Op.Call)
            {
                (lastUsedAt[value.At] ??= []).Add(value);
            }
        }

        return lastUsedAt;
    }

    private static bool CanMove(Node step) =>
        step.Op is not (Op.Load or Op.Call or Op.Constant) && !Blocks.ReadsChangingMemory(step) && !GoesLaneByLane(step);

    private static bool UsesOperandOnce(Node user, Node operand) => user.Op switch
    {
        Op.QuadSwizzle or Op.LoadQuads or Op.StoreQuads or Op.Result => false,
        _ => !operand.IsConstant && !GoesLaneByLane(user),
    };

    private void EmitInvariant(Node step)
    {
        int offset = values[step].Scratch = Reserve(RegisterBytes);
        if (GoesLaneByLane(step))
        {
            EmitLaneByLane(step, offset, parts: 1);
            return;
        }

        EmitScratch(offset);
        Convert(Compute(step, 0), IsInts(step));
        il.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
    }

    private void EmitStep(Node step)
    {
        switch (step.Op)
        {
            case Op.If or Op.Loop:
                blocks.Push((il.DefineLabel(), il.DefineLabel(), step.Op == Op.Loop));
                il.MarkLabel(blocks.Peek().Start);
                BranchIfNone(step.Operands, blocks.Peek().End);
                break;
            case Op.ExitUnless:
                BranchIfNone(step.Operands, blocks.Peek().End);
                break;
            case Op.EndIf or Op.EndLoop:
                var (start, end, isLoop) = blocks.Pop();
                if (isLoop)
                {
                    il.Emit(OpCodes.Br, start);
                }

                il.MarkLabel(end);
                break;
            case Op.Store:
                Assign(VariableOf(step), part => Push(step.Operands[0], part, IsInts(step)));
                break;
            case Op.StoreStream or Op.StoreQuads:
                EmitWrite(step);
                break;
            case Op.Call:
                EmitCall(step);
                break;
            case var _ when !values[step].IsInline:
                Define(step);
                break;
        }
    }

    private void Define(Node step)
    {
        var value = values[step];
        if (GoesLaneByLane(step))
        {
            EmitLaneByLane(step, value.Scratch = Reserve(shape.Lanes * 4), shape.Parts);
        }

        var locals = localCount >= FreshLocals && freeLocals[value.IsInts ? 1 : 0].TryPop(out var free) ? free : Declare(value.IsInts);
        Assign(locals, part => Convert(Compute(step, part), value.IsInts));
        value.Locals = locals;
        SpillIfIndex(step);
    }

    private void Assign(LocalBuilder[] locals, Action<int> pushPart)
    {
        for (int part = 0; part < shape.Parts; part++)
        {
            pushPart(part);
            il.Emit(OpCodes.Stloc, locals[part]);
        }
    }

    private void BranchIfNone(Node[] mask, Label target)
    {
        for (int part = 0; part < shape.Parts && mask.Length > 0; part++)
        {
            Push(mask[0], part, ints: true);
            if (part > 0)
            {
                il.Emit(OpCodes.Call, vectors.For(Op.Or, ints: true)!.Method);
            }
        }

        if (mask.Length > 0)
        {
            il.Emit(OpCodes.Call, vectors.Unary("ExtractMostSignificantBits", ints: true));
            il.Emit(OpCodes.Brfalse, target);
        }
    }

    /// <summary>Leaves one register of a value on the stack, as integers or as floats.</summary>
    private void Push(Node node, int part, bool ints)
    {
        var value = values[node];
        if (node.IsConstant)
        {
            constants.TryAdd(node.Immediate, constants.Count + shape.Parts);
            il.Emit(OpCodes.Ldloc, constantBase);
            EmitOffset(constants[node.Immediate] * RegisterBytes);
            il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
        }
        else if (value.IsInline)
        {
            Convert(Compute(node, part), ints);
        }
        else if (Optimizer.IsInvariant(node))
        {
            EmitScratch(value.Scratch);
            il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
        }
        else
        {
            il.Emit(OpCodes.Ldloc, value.Locals![part]);
            Convert(value.IsInts, ints);
        }
    }

    private void Convert(bool isInts, bool toInts)
    {
        if (isInts != toInts)
        {
            il.Emit(OpCodes.Call, vectors.Reinterpret(toInts));
        }
    }

    private LocalBuilder[] VariableOf(Node step) =>
        variables.TryGetValue(step.Payload!, out var locals) ? locals : variables[step.Payload!] = Declare(IsInts(step));

    private LocalBuilder[] Declare(bool ints)
    {
        var locals = new LocalBuilder[shape.Parts];
        for (int part = 0; part < locals.Length; part++, localCount++)
        {
            locals[part] = il.DeclareLocal(vectors.TypeOf(ints));
        }

        return locals;
    }

    /// <summary>The table starts with the lane numbers; then each constant fills one aligned register.</summary>
    private CompiledKernel Finish()
    {
        int[] storage = GC.AllocateArray<int>((constants.Count + shape.Parts) * shape.RegisterLanes + Alignment / 4, pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0);
        var table = storage.AsSpan((int)(-address & (Alignment - 1)) / 4);
        for (int lane = 0; lane < shape.Lanes; lane++)
        {
            table[lane] = lane;
        }

        foreach (var (bits, index) in constants)
        {
            table.Slice(index * shape.RegisterLanes, shape.RegisterLanes).Fill(bits);
        }

        (kernel.ConstantStorage, kernel.Constants) = (storage, (address + Alignment - 1) & -Alignment);
        kernel.ScratchBytes = scratchBytes;
        kernel.Code = method.CreateDelegate<Action<nint, nint, int>>(kernel);
        return kernel;
    }

    private sealed class Value
    {
        /// <summary>Which run of steps without a branch or a call it is in; -1 for the prologue.</summary>
        public int Stretch { get; init; }

        public bool IsInts { get; init; }

        /// <summary>The step at which it is last needed.</summary>
        public int At { get; set; }

        public int Uses { get; set; }

        public int Depth { get; set; }

        public bool IsInline { get; set; }

        public LocalBuilder[]? Locals { get; set; }

        /// <summary>Where scratch memory holds it, if it does.</summary>
        public int Scratch { get; set; } = -1;
    }
}
