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

        if (Staging.GoesLaneByLane(step))
        {
            // The two operands go side by side, and the result replaces the first.
            plan[step].Scratch = Reserve(2 * RegisterBytes);
            for (int operand = 0; operand < 2; operand++)
            {
                EmitScratch(plan[step].Scratch + operand * RegisterBytes);
                Push(step.Operands[operand], ints: true);
                il.Emit(OpCodes.Stobj, vectors.Ints);
            }

            EmitLaneByLane(step, shape.Lanes);
            return;
        }

        plan[step].Scratch = Reserve(RegisterBytes);
        EmitScratch(plan[step].Scratch);
        Convert(Compute(step), IsInts(step));
        il.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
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
                EmitSlot(SlotReadBy(step));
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
        int results = step.Op == Op.Call ? 4 : 0;
        plan[step].Scratch = Reserve((results + step.Operands.Length) * SlotBytes);
        for (int i = 0; i < step.Operands.Length; i++)
        {
            StoreToSlot(plan[step].Scratch + (results + i) * SlotBytes, step.Operands[i]);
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

        // Both kinds of callee are given their number, the slots of their results and operands, and the lanes to run.
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, kernel.Callees.Count);
        EmitScratch(plan[step].Scratch);
        EmitLanesInChunk();
        if (step.Payload is not KernelCall call)
        {
            kernel.Callees.Add(step.Payload!);
            il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.CallFunction))!);
            return;
        }

        // Another kernel also needs its texture, and scratch memory, which all calls to it share.
        kernel.Callees.Add(call.Callee.Compile());
        kernel.Operations += call.Callee.Operations;
        if (!calleeScratch.TryGetValue(call.Callee, out int scratch))
        {
            scratch = Reserve(call.Callee.ScratchBytes);
            calleeScratch[call.Callee] = scratch;
        }

        EmitBuffer(call.Texture);
        EmitScratch(scratch);
        il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.CallKernel))!);
    }
}
