using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Turns an optimised routine into one method: a prologue that works out what is the same for the whole call, then, for each
/// chunk of lanes, a loop per stage. Branches and loops of the shader are decided for a whole chunk, between stages.
/// </summary>
internal sealed partial class KernelEmitter
{
    private const int Alignment = 64;

    private readonly ValuePlan plan;
    private readonly VectorShape shape;
    private readonly VectorInstructions vectors;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly CompiledKernel kernel = new();
    private readonly Dictionary<int, int> constants = [];
    private readonly Stack<Block> blocks = [];
    private readonly List<Node> inLocals = [];
    private readonly Stack<LocalBuilder>[] freeLocals = [[], []];

    // Within a stage, the cursor runs from the scratch address up to the limit. Adding the stream shift to it gives the byte
    // offset of the same lanes in a stream.
    private readonly LocalBuilder cursor, limit, streamShift, constantBase, anyLane;

    public KernelEmitter(string name, Routine routine, VectorShape shape)
    {
        plan = new ValuePlan(routine, shape);
        this.shape = shape;
        vectors = VectorInstructions.Of(shape.Lanes);
        method = new DynamicMethod(name, null, [typeof(CompiledKernel), typeof(nint), typeof(nint), typeof(int)], typeof(Kernel)
            .Module, true)
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        cursor = Pointer();
        limit = Pointer();
        streamShift = Pointer();
        constantBase = Pointer();
        anyLane = il.DeclareLocal(vectors.Ints);
        var hasWork = il.DefineLabel();
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(OpCodes.Brtrue, hasWork);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(hasWork);
        LoadBufferAddresses(routine);
    }

    private int RegisterBytes => shape.Lanes * 4;

    public CompiledKernel Emit()
    {
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldfld, typeof(CompiledKernel).GetField(nameof(CompiledKernel.Constants))!);
        il.Emit(OpCodes.Stloc, constantBase);
        Array.ForEach(plan.Prologue, EmitInvariant);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Neg);
        il.Emit(OpCodes.Stloc, streamShift);

        // The count argument holds the lanes that are left.
        var chunk = il.DefineLabel();
        il.MarkLabel(chunk);
        il.Emit(OpCodes.Ldarg_2);
        EmitLanesInChunk();
        AddWords();
        il.Emit(OpCodes.Stloc, limit);
        for (int stage = 0; stage < plan.Stages.Count; stage++)
        {
            EmitStage(plan.Stages[stage]);
            FreeSlotsAfter(stage);
        }

        il.Emit(OpCodes.Ldloc, streamShift);
        EmitOffset(SlotBytes);
        il.Emit(OpCodes.Stloc, streamShift);
        il.Emit(OpCodes.Ldarg_3);
        EmitOffset(-shape.ChunkLanes);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Starg_S, (byte)3);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Bgt, chunk);
        il.Emit(OpCodes.Ret);
        return Finish();
    }

    private static bool IsInts(Node node) => node.Kind != Kind.Float;

    private LocalBuilder Pointer() => il.DeclareLocal(typeof(nint));

    private void EmitLanesInChunk()
    {
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(OpCodes.Ldc_I4, shape.ChunkLanes);
        il.Emit(OpCodes.Call, typeof(Math).GetMethod(nameof(Math.Min), [typeof(int), typeof(int)])!);
    }

    private void EmitStage(Node[] steps)
    {
        var closing = Staging.EndsStage(steps[^1]) ? steps[^1] : null;
        if (closing?.Op is Op.If or Op.ExitUnless)
        {
            il.Emit(OpCodes.Ldloca, anyLane);
            il.Emit(OpCodes.Initobj, vectors.Ints);
        }

        if (closing is null || steps.Length > 1 || closing.Operands.Length > 0)
        {
            var next = il.DefineLabel();
            il.Emit(OpCodes.Ldarg_2);
            il.Emit(OpCodes.Stloc, cursor);
            il.MarkLabel(next);
            Array.ForEach(steps, EmitStep);
            il.Emit(OpCodes.Ldloc, cursor);
            EmitOffset(RegisterBytes);
            il.Emit(OpCodes.Stloc, cursor);
            il.Emit(OpCodes.Ldloc, cursor);
            il.Emit(OpCodes.Ldloc, limit);
            il.Emit(OpCodes.Blt_Un, next);
        }

        foreach (var step in inLocals)
        {
            freeLocals[IsInts(step) ? 1 : 0].Push(plan[step].Local!);
            plan[step].Local = null;
        }

        inLocals.Clear();
        if (closing is not null)
        {
            CloseStage(closing);
        }
    }

    private void EmitStep(Node step)
    {
        kernel.Operations += step.Op is Op.Copy or Op.Result || step.Op.UsesVariable() || step.Op.IsControlFlow() ? 0 : 1;
        switch (step.Op)
        {
            case Op.If or Op.ExitUnless:
                il.Emit(OpCodes.Ldloc, anyLane);
                Push(step.Operands[0], ints: true);
                il.Emit(OpCodes.Call, vectors.For(Op.Or, ints: true).Method);
                il.Emit(OpCodes.Stloc, anyLane);
                break;
            case Op.Store:
                StoreToSlot(SlotOfVariable(step), step.Operands[0]);
                break;
            case Op.StoreStream or Op.StoreQuads:
                EmitWrite(step);
                break;
            case var _ when Staging.EndsStage(step):
                StoreArguments(step);
                break;
            case var _ when !plan[step].IsInline:
                Define(step);
                break;
        }
    }

    private void CloseStage(Node step)
    {
        if (step.Op is Op.If or Op.Loop)
        {
            blocks.Push(new Block(il.DefineLabel(), il.DefineLabel(), step.Payload as Alternative, kernel.Operations));
            il.MarkLabel(blocks.Peek().Start);
        }

        switch (step.Op)
        {
            case Op.If or Op.ExitUnless:
                il.Emit(OpCodes.Ldloc, anyLane);
                il.Emit(OpCodes.Call, vectors.Unary("ExtractMostSignificantBits", ints: true));
                il.Emit(OpCodes.Brfalse, blocks.Peek().End);
                break;
            case Op.EndLoop:
                il.Emit(OpCodes.Br, blocks.Peek().Start);
                il.MarkLabel(blocks.Pop().End);
                break;
            case Op.EndIf:
                var block = blocks.Pop();
                il.MarkLabel(block.End);
                if (block.Alternative is { Condition: var condition })
                {
                    kernel.AlternativeOperations[condition ? 1 : 0] = kernel.Operations - block.OperationsBefore;
                    kernel.Operations = block.OperationsBefore;
                }

                break;
            case not Op.Loop:
                EmitCall(step);
                break;
        }
    }

    private void Define(Node step)
    {
        var value = plan[step];
        if (step.Op == Op.Result || value.IsFinalLoad)
        {
            value.Scratch = step.Op == Op.Load ? SlotOfVariable(step) : plan[step.Operands[0]].Scratch + step.Immediate * SlotBytes;
            return;
        }

        bool ints = IsInts(step);
        Convert(Compute(step), ints);
        il.Emit(OpCodes.Stloc, value.Local = freeLocals[ints ? 1 : 0].TryPop(out var free)
            ? free
            : il.DeclareLocal(vectors.TypeOf(ints)));
        inLocals.Add(step);
        if (value.IsStored)
        {
            StoreToSlot(value.Scratch = TakeSlot(value.LastStage), step);
        }
    }

    /// <summary>Leaves a value on the stack, as integers or as floats.</summary>
    private void Push(Node node, bool ints)
    {
        var value = plan[node];
        if (value.IsInline)
        {
            Convert(Compute(node), ints);
        }
        else if (value.Local is { } local)
        {
            il.Emit(OpCodes.Ldloc, local);
            Convert(IsInts(node), ints);
        }
        else
        {
            EmitAddressOf(node);
            il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
        }
    }

    private void Convert(bool isInts, bool toInts)
    {
        if (isInts != toInts)
        {
            il.Emit(OpCodes.Call, vectors.Reinterpret(toInts));
        }
    }

    /// <summary>The table starts with the lane numbers; then each constant fills one aligned register.</summary>
    private CompiledKernel Finish()
    {
        int[] storage = GC.AllocateArray<int>((constants.Count + 1) * shape.Lanes + Alignment / 4, pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0);
        var table = storage.AsSpan((int)(-address & (Alignment - 1)) / 4);
        for (int lane = 0; lane < shape.Lanes; lane++)
        {
            table[lane] = lane;
        }

        foreach (var (bits, index) in constants)
        {
            table.Slice(index * shape.Lanes, shape.Lanes).Fill(bits);
        }

        kernel.ConstantStorage = storage;
        kernel.Constants = (address + Alignment - 1) & -Alignment;
        kernel.ScratchBytes = scratchBytes;
        kernel.ChunkLanes = shape.ChunkLanes;
        kernel.Code = method.CreateDelegate<Action<nint, nint, int>>(kernel);

        // A first call makes the JIT run now, beside other compilations, and not while every thread waits for it.
        kernel.Code(0, 0, 0);
        return kernel;
    }

    private sealed record Block(Label Start, Label End, Alternative? Alternative, int OperationsBefore);
}
