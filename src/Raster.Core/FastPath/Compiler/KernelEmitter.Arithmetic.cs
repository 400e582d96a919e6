using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// The steps that give a value.
internal sealed partial class KernelEmitter
{
    private readonly Dictionary<Kernel, int> calleeScratch = [];

    private void EmitInvariant(Node step)
    {
        if (step.IsConstant || plan[step].IsInline)
        {
            return;
        }

        bool byLane = Staging.GoesLaneByLane(step);
        int offset = plan[step].Scratch = Reserve(byLane ? 2 * RegisterBytes : RegisterBytes);
        for (int n = 0; n < (byLane ? 2 : 1); n++)
        {
            EmitScratch(offset + n * RegisterBytes);
            if (byLane)
            {
                Push(step.Operands[n], ints: true);
            }
            else
            {
                Convert(Compute(step), IsInts(step));
            }

            il.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
        }

        if (byLane)
        {
            EmitLaneByLane(step, shape.Lanes);
        }
    }

    /// <summary>Leaves a step's result on the stack, and says whether it is typed as integers.</summary>
    private bool Compute(Node step)
    {
        bool ints = IsInts(step);
        switch (step.Op)
        {
            case Op.Copy:
                Push(step.Operands[0], IsInts(step.Operands[0]));
                return IsInts(step.Operands[0]);
            case Op.Load or Op.Result:
                EmitSlot(step.Op == Op.Load ? SlotOfVariable(step) : plan[step.Operands[0]].Scratch + step.Immediate * SlotBytes);
                il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
                return ints;
            case Op.Broadcast or Op.LoadStream or Op.LoadQuads or Op.LaneIndex:
                EmitRead(step);
                return ints;
            case Op.QuadSwizzle:
                return Apply(vectors.Shuffle(step.Immediate), step.Operands[0], step.Operands[0]);
            case Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical:
                return Apply(vectors.Shift(step.Op, step.Operands[1].Immediate), step.Operands[0]);
            default:
                return Apply(vectors.For(step.Op, ints), step.Operands);
        }
    }

    private bool Apply(Instruction instruction, params ReadOnlySpan<Node> operands)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            Push(operands[instruction.Reversed ? operands.Length - 1 - i : i], instruction.TakesInts);
        }

        if (instruction.Control is { } control)
        {
            il.Emit(OpCodes.Ldc_I4, control);
        }

        il.Emit(OpCodes.Call, instruction.Method);
        return instruction.GivesInts;
    }

    /// <summary>
    /// A call's operands go in consecutive slots. Its four results come first; a lane-by-lane one replaces an operand.
    /// </summary>
    private void StoreArguments(Node step)
    {
        int results = step.Op == Op.Call ? 4 : 0, first = plan[step].Scratch = Reserve((results + step.Operands.Length) * SlotBytes);
        for (int i = 0; i < step.Operands.Length; i++)
        {
            StoreToSlot(first + (results + i) * SlotBytes, step.Operands[i]);
        }
    }

    private void EmitLaneByLane(Node step, int lanes)
    {
        il.Emit(OpCodes.Ldc_I4, (int)step.Op);
        EmitScratch(plan[step].Scratch);
        il.Emit(OpCodes.Ldc_I4, lanes);
        il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.ApplyToLanes))!);
    }

    private void EmitCall(Node step)
    {
        if (step.Op != Op.Call)
        {
            EmitLaneByLane(step, shape.ChunkLanes);
            return;
        }

        var call = step.Payload as KernelCall;
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, kernel.Callees.Count);
        EmitScratch(plan[step].Scratch);
        EmitLanesInChunk();
        kernel.Callees.Add(call?.Callee.Compile() ?? step.Payload!);
        if (call is not null)
        {
            kernel.Operations += call.Callee.Operations;
            EmitBuffer(call.Texture);
            EmitScratch(calleeScratch.TryGetValue(call.Callee, out int offset)
                ? offset
                : calleeScratch[call.Callee] = Reserve(call.Callee.ScratchBytes));
        }

        il.Emit(OpCodes.Call, typeof(CompiledKernel)
            .GetMethod(call is null ? nameof(CompiledKernel.CallFunction) : nameof(CompiledKernel.CallKernel))!);
    }
}
