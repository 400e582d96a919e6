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

    private readonly Routine routine;
    private readonly ValuePlan plan;
    private readonly VectorShape shape;
    private readonly VectorInstructions vectors;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly CompiledKernel kernel = new();
    private readonly Dictionary<int, int> constants = [];
    private readonly Stack<Block> blocks = [];
    private readonly List<Node> inLocals = [];
    private readonly Stack<LocalBuilder> freeFloatLocals = [], freeIntLocals = [];

    // Within a stage, the cursor runs from the scratch address up to the limit. Adding the stream shift to it gives the byte
    // offset of the same lanes in a stream.
    private readonly LocalBuilder cursor, limit, streamShift, constantBase;

    // The masks of a branch or loop, merged over the chunk's vectors.
    private readonly LocalBuilder anyLane;

    public KernelEmitter(string name, Routine routine, VectorShape shape)
    {
        this.routine = routine;
        this.shape = shape;
        plan = new ValuePlan(routine, shape);
        vectors = VectorInstructions.Of(shape.Lanes);

        // The arguments are the kernel itself, its table of buffers, its scratch memory and the number of lanes to run.
        Type[] parameters = [typeof(CompiledKernel), typeof(nint), typeof(nint), typeof(int)];
        method = new DynamicMethod(name, null, parameters, typeof(Kernel).Module, skipVisibility: true) { InitLocals = false };
        il = method.GetILGenerator();
        cursor = Pointer();
        limit = Pointer();
        streamShift = Pointer();
        constantBase = Pointer();
        anyLane = il.DeclareLocal(vectors.Ints);
    }

    private int RegisterBytes => shape.Lanes * 4;

    public CompiledKernel Emit()
    {
        EmitPrologue();

        // Each chunk starts by finding where its stages' loops stop.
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

        // Move the streams on by a chunk.
        il.Emit(OpCodes.Ldloc, streamShift);
        EmitOffset(SlotBytes);
        il.Emit(OpCodes.Stloc, streamShift);

        // Take the chunk off the count, which holds the lanes that are left, and go round again if there are any.
        il.Emit(OpCodes.Ldarg_3);
        EmitOffset(-shape.ChunkLanes);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Starg_S, (byte)3);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Bgt, chunk);
        il.Emit(OpCodes.Ret);
        return Finish();
    }

    /// <summary>Whether a step is work for the statistics to count. The others only name a value or steer the code.</summary>
    private static bool IsOperation(Node step) =>
        step.Op is not (Op.Copy or Op.Result) && !step.Op.UsesVariable() && !step.Op.IsControlFlow();

    private static bool IsInts(Node node) => node.Kind != Kind.Float;

    private LocalBuilder Pointer() => il.DeclareLocal(typeof(nint));

    private Stack<LocalBuilder> FreeLocalsFor(Node step) => IsInts(step) ? freeIntLocals : freeFloatLocals;

    private void EmitPrologue()
    {
        // A call with no lanes touches no memory.
        var hasWork = il.DefineLabel();
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(OpCodes.Brtrue, hasWork);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(hasWork);

        // Find the buffers and the constants, and work out what is the same in every lane.
        LoadBufferAddresses();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldfld, typeof(CompiledKernel).GetField(nameof(CompiledKernel.Constants))!);
        il.Emit(OpCodes.Stloc, constantBase);
        Array.ForEach(plan.Prologue, EmitInvariant);

        // The first chunk is at the start of every stream.
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Neg);
        il.Emit(OpCodes.Stloc, streamShift);
    }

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

        // A bare marker has nothing to do for each vector.
        if (closing is null || steps.Length > 1 || closing.Operands.Length > 0)
        {
            EmitLoopOverChunk(steps);
        }

        // No value stays in a local from one stage to the next.
        foreach (var step in inLocals)
        {
            FreeLocalsFor(step).Push(plan[step].Local!);
            plan[step].Local = null;
        }

        inLocals.Clear();
        if (closing is not null)
        {
            CloseStage(closing);
        }
    }

    private void EmitLoopOverChunk(Node[] steps)
    {
        var nextVector = il.DefineLabel();
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Stloc, cursor);
        il.MarkLabel(nextVector);

        Array.ForEach(steps, EmitStep);

        il.Emit(OpCodes.Ldloc, cursor);
        EmitOffset(RegisterBytes);
        il.Emit(OpCodes.Stloc, cursor);
        il.Emit(OpCodes.Ldloc, cursor);
        il.Emit(OpCodes.Ldloc, limit);
        il.Emit(OpCodes.Blt_Un, nextVector);
    }

    private void EmitStep(Node step)
    {
        kernel.Operations += IsOperation(step) ? 1 : 0;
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

    /// <summary>Emits the part of a stage's last step that is done once for the whole chunk.</summary>
    private void CloseStage(Node step)
    {
        switch (step.Op)
        {
            case Op.If:
                OpenBlock(step);
                LeaveBlockUnlessAnyLane();
                break;
            case Op.Loop:
                OpenBlock(step);
                break;
            case Op.ExitUnless:
                LeaveBlockUnlessAnyLane();
                break;
            case Op.EndLoop:
                il.Emit(OpCodes.Br, blocks.Peek().Start);
                CloseBlock();
                break;
            case Op.EndIf:
                CloseBlock();
                break;
            default:
                EmitCall(step);
                break;
        }
    }

    private void OpenBlock(Node marker)
    {
        var block = new Block(il.DefineLabel(), il.DefineLabel(), marker.Payload as Alternative, kernel.Operations);
        blocks.Push(block);
        il.MarkLabel(block.Start);
    }

    private void LeaveBlockUnlessAnyLane()
    {
        il.Emit(OpCodes.Ldloc, anyLane);
        il.Emit(OpCodes.Call, vectors.Unary("ExtractMostSignificantBits", ints: true));
        il.Emit(OpCodes.Brfalse, blocks.Peek().End);
    }

    private void CloseBlock()
    {
        var block = blocks.Pop();
        il.MarkLabel(block.End);

        // Only one of two alternatives ever runs, so each is counted apart.
        if (block.Alternative is { Condition: var condition })
        {
            kernel.AlternativeOperations[condition ? 1 : 0] = kernel.Operations - block.OperationsBefore;
            kernel.Operations = block.OperationsBefore;
        }
    }

    private void Define(Node step)
    {
        // A call's result, or a variable that will not change, is read from where it already lies.
        var value = plan[step];
        if (step.Op == Op.Result || value.IsFinalLoad)
        {
            value.Scratch = SlotReadBy(step);
            return;
        }

        // Compute it into a local, for the rest of this stage.
        Convert(Compute(step), IsInts(step));
        value.Local = FreeLocalsFor(step).TryPop(out var free) ? free : il.DeclareLocal(vectors.TypeOf(IsInts(step)));
        il.Emit(OpCodes.Stloc, value.Local);
        inLocals.Add(step);

        if (value.IsStored)
        {
            value.Scratch = TakeSlot(value.LastStage);
            StoreToSlot(value.Scratch, step);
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
