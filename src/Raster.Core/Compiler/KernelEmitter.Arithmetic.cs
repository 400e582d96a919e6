using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// The steps that give a value.
internal sealed partial class KernelEmitter
{
    private static bool GoesLaneByLane(Node step) =>
        step.Op == Op.IntDivide || (step.Op is Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical && !step.Operands[1].IsConstant);

    /// <summary>Leaves one register of a step's result on the stack, and says whether it is typed as integers.</summary>
    private bool Compute(Node step, int part)
    {
        bool ints = IsInts(step);
        switch (step.Op)
        {
            case var _ when GoesLaneByLane(step):
                return LoadScratch(values[step].Scratch + part * RegisterBytes, ints);
            case Op.Result:
                return LoadScratch(values[step.Operands[0]].Scratch + step.Immediate * shape.Lanes * 4 + part * RegisterBytes, ints);
            case Op.Copy:
                Push(step.Operands[0], part, IsInts(step.Operands[0]));
                return IsInts(step.Operands[0]);
            case Op.Load:
                il.Emit(OpCodes.Ldloc, VariableOf(step)[part]);
                return ints;
            case Op.Broadcast or Op.LoadStream or Op.LoadQuads or Op.LaneIndex:
                return EmitRead(step, part);
            case Op.QuadSwizzle:
                return Apply(vectors.Shuffle(step.Immediate), part, step.Operands[0], step.Operands[0]);
            case Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical:
                return Apply(vectors.Shift(step.Op, step.Operands[1].Immediate), part, step.Operands[0]);
            default:
                return Apply(vectors.For(step.Op, ints) ?? throw new InvalidOperationException($"A kernel cannot hold {step.Op}."), part, step.Operands);
        }
    }

    private bool Apply(Instruction instruction, int part, params ReadOnlySpan<Node> operands)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            Push(operands[instruction.Reversed ? operands.Length - 1 - i : i], part, instruction.TakesInts);
        }

        if (instruction.Control is { } control)
        {
            il.Emit(OpCodes.Ldc_I4, control);
        }

        il.Emit(OpCodes.Call, instruction.Method);
        return instruction.GivesInts;
    }

    /// <summary>For the rare operations that most CPUs have no vector instruction for.</summary>
    private void EmitLaneByLane(Node step, int result, int parts)
    {
        int second = Reserve(parts * RegisterBytes);
        StoreScratch(result, step.Operands[0], parts);
        StoreScratch(second, step.Operands[1], parts);
        il.Emit(OpCodes.Ldc_I4, (int)step.Op);
        EmitScratch(result);
        EmitScratch(second);
        il.Emit(OpCodes.Ldc_I4, parts * shape.RegisterLanes);
        il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.ApplyToLanes))!);
    }

    /// <summary>Operands and results pass through scratch memory, a stream for each.</summary>
    private void EmitCall(Node step)
    {
        int exchange = Reserve(step.Operands.Length * shape.Lanes * 4);
        for (int i = 0; i < step.Operands.Length; i++)
        {
            StoreScratch(exchange + i * shape.Lanes * 4, step.Operands[i], shape.Parts);
        }

        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, kernel.Callees.Count);
        EmitScratch(exchange);
        EmitScratch(values[step].Scratch = Reserve(4 * shape.Lanes * 4));
        if (step.Payload is KernelCall call)
        {
            kernel.Callees.Add(call.Callee.Compile());
            kernel.Operations += call.Callee.Operations;
            EmitBuffer(call.Texture);
            EmitScratch(ReserveForCallee(call.Callee));
            il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.CallKernel))!);
        }
        else
        {
            kernel.Callees.Add(step.Payload!);
            il.Emit(OpCodes.Ldc_I4, shape.Lanes);
            il.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.CallFunction))!);
        }
    }
}
