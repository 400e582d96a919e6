using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// The steps that give a value.
internal sealed partial class KernelEmitter
{
    private static bool IsInts(Node node) => node.Kind != Kind.Float;

    private void EmitInvariant(Node step)
    {
        if (step.IsConstant || plan[step].IsInline)
        {
            return;
        }

        plan[step].Scratch = Reserve(RegisterBytes);
        EmitScratch(plan[step].Scratch);
        Convert(Compute(step), IsInts(step));
        IL.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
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
        value.Local = code.Take(vectors.TypeOf(IsInts(step)));
        IL.Emit(OpCodes.Stloc, value.Local);
        inLocals.Add(step);
        if (value.IsStored)
        {
            value.Scratch = TakeSlots(1, value.LastStage);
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
            IL.Emit(OpCodes.Ldloc, local);
            Convert(IsInts(node), ints);
        }
        else
        {
            EmitAddressOf(node);
            IL.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
        }
    }

    private void Convert(bool isInts, bool toInts)
    {
        if (isInts != toInts)
        {
            IL.Emit(OpCodes.Call, vectors.Reinterpret(toInts));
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
                EmitSlot(SlotReadBy(step));
                IL.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
                return ints;
            case Op.Broadcast or Op.LoadStream or Op.LoadQuads or Op.LaneIndex:
                EmitRead(step);
                return ints;
            case Op.QuadSwizzle:
                return Apply(vectors.Shuffle(step.Immediate), step.Operands[0], step.Operands[0]);
            case Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical when step.Operands[1].IsConstant:
                return Apply(vectors.Shift(step.Op, step.Operands[1].Immediate), step.Operands[0]);
            case Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical:
                Push(step.Operands[0], ints: true);
                Push(step.Operands[1], ints: true);
                X86Sequences.ShiftEachLane(code, step.Op, shape.Lanes);
                return true;
            case Op.LookUpWords:
                EmitLookUpWords(step);
                return false;
            case Op.MoveBytes:
                X86Sequences.MoveBytes(code, (ByteMove)step.Immediate, source => Push(step.Operands[source], ints: true));
                return true;
            case Op.LookUpBytes:
                Push(step.Operands[0], ints: true);
                X86Sequences.LookUpBytes(code, code.Buffers[(KernelBuffer)step.Payload!], 4 * step.Immediate);
                return true;
            case Op.Fma when !VectorShape.HasFma:
                Array.ForEach(step.Operands, operand => Push(operand, ints: false));
                X86Sequences.FmaInDoubles(code);
                return false;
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

        return Finish(instruction);
    }

    /// <summary>Its operands are on the stack.</summary>
    private bool Finish(Instruction instruction)
    {
        if (instruction.Control is { } control)
        {
            IL.Emit(OpCodes.Ldc_I4, control);
        }

        IL.Emit(OpCodes.Call, instruction.Method);
        return instruction.GivesInts;
    }
}
