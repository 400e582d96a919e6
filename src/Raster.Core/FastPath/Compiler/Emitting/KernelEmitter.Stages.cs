using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// The loops of stages, and the branches and loops of the shader, which are decided between them. Within such a block a stage runs
// only the vectors that have a lane in it. Each depth of nesting has a list of their cursors in scratch memory.
internal sealed partial class KernelEmitter
{
    // About as many as the values of a long stage take.
    private const int WorkingRegisters = 18;

    private readonly List<int> lists = [];
    private readonly List<Node> inLocals = [];
    private readonly Stack<Label> branchesWithinStage = [];

    // The number of the stage that is being written.
    private int stage;

    /// <summary>A list's first word holds the address of its end. At depth 0 every vector runs, and there is no list.</summary>
    private int ListAt(int depth)
    {
        while (lists.Count < depth)
        {
            int bytes = (shape.ChunkLanes / shape.Lanes + 1) * nint.Size;
            lists.Add(Reserve((bytes + Alignment - 1) & -Alignment));
        }

        return lists[depth - 1];
    }

    private void EmitListStart(int depth) => EmitScratch(ListAt(depth) + nint.Size);

    private void EmitPiece(Piece piece, int depth, Label? loopEnd)
    {
        stage = piece.Stage;
        var steps = plan.Stages[stage];
        var last = steps[^1];

        // A condition on uniforms alone sends every vector the same way, so its block goes on with the present list.
        bool isUniformBranch = last.Op == Op.If && Optimizer.IsInvariant(last.Operands[0]);
        int? listed = last.Op switch
        {
            Op.If when !isUniformBranch => depth + 1,
            Op.Loop => depth + 1,
            Op.ExitUnless => depth,
            _ => null,
        };
        EmitStage(steps, depth, listed);

        // Do what the stage's last step does once for the whole chunk.
        switch (last.Op)
        {
            case Op.If:
                EmitBranch(piece, last, depth, isUniformBranch);
                break;
            case Op.Loop:
                EmitLoop(piece, last, depth + 1);
                break;
            case Op.ExitUnless:
                JumpIfNoneKept(depth, loopEnd!.Value);
                break;
            case Op.Call:
                EmitCall(last, depth);
                break;
        }
    }

    private void EmitBranch(Piece piece, Node marker, int depth, bool isUniform)
    {
        var end = IL.DefineLabel();
        if (isUniform)
        {
            EmitAddressOf(marker.Operands[0]);
            IL.Emit(OpCodes.Ldind_I4);
            IL.Emit(OpCodes.Brfalse, end);
        }
        else
        {
            JumpIfNoneKept(depth + 1, end);
        }

        EmitPieces(piece.Body, isUniform ? depth : depth + 1, loopEnd: null);
        IL.MarkLabel(end);
    }

    private void JumpIfNoneKept(int list, Label target)
    {
        IL.Emit(OpCodes.Ldloc, code.KeptEnd);
        EmitListStart(list);
        IL.Emit(OpCodes.Beq, target);
    }

    /// <summary>Runs the steps for each vector at a depth. Any list that is named gets those that pass the last step.</summary>
    private void EmitStage(Node[] steps, int depth, int? listed)
    {
        // A bare marker has nothing to do for each vector.
        var work = steps[^1].Op.IsControlFlow() ? steps[..^1] : steps;
        if (work.Length == 0 && listed is null)
        {
            return;
        }

        if (listed is not null)
        {
            EmitListStart(listed.Value);
            IL.Emit(OpCodes.Stloc, code.KeptEnd);
        }

        HoldInvariants(work);
        var nextVector = StartVectorLoop(depth);
        Array.ForEach(work, EmitStep);
        if (listed is not null)
        {
            KeepVectorIfItPasses(steps[^1]);
        }

        EndVectorLoop(depth, nextVector);
        if (listed is not null)
        {
            EmitScratch(ListAt(listed.Value));
            IL.Emit(OpCodes.Ldloc, code.KeptEnd);
            IL.Emit(OpCodes.Stind_I);
        }

        // No value stays in a local from one stage to the next.
        foreach (var step in inLocals)
        {
            code.Free(plan[step].Local!);
            plan[step].Local = null;
        }

        foreach (var local in scalars.Values)
        {
            code.Free(local);
        }

        inLocals.Clear();
        scalars.Clear();
    }

    /// <summary>Reads a stage's constants and uniforms once for all its vectors, as far as there are registers to spare.</summary>
    private void HoldInvariants(Node[] steps)
    {
        int spare = Math.Max(VectorShape.Registers - WorkingRegisters, 0);
        foreach (var step in steps)
        {
            bool hasCount = step.Op is Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical;
            for (int i = 0; i < (hasCount ? 1 : step.Operands.Length) && inLocals.Count < spare && step.Op.IsArithmetic(); i++)
            {
                var operand = step.Operands[i];
                if (Optimizer.IsInvariant(operand) && plan[operand].Local is null)
                {
                    Push(operand, IsInts(operand));
                    plan[operand].Local = code.Take(vectors.TypeOf(IsInts(operand)));
                    IL.Emit(OpCodes.Stloc, plan[operand].Local!);
                    inLocals.Add(operand);
                }
            }
        }
    }

    private Label StartVectorLoop(int depth)
    {
        var nextVector = IL.DefineLabel();
        if (depth == 0)
        {
            IL.Emit(OpCodes.Ldarg_2);
            IL.Emit(OpCodes.Stloc, code.Cursor);
            IL.MarkLabel(nextVector);
            return nextVector;
        }

        // A block is entered only with a list that is not empty.
        EmitScratch(ListAt(depth));
        IL.Emit(OpCodes.Ldind_I);
        IL.Emit(OpCodes.Stloc, code.ListEnd);
        EmitListStart(depth);
        IL.Emit(OpCodes.Stloc, code.NextInList);
        IL.MarkLabel(nextVector);
        IL.Emit(OpCodes.Ldloc, code.NextInList);
        IL.Emit(OpCodes.Ldind_I);
        IL.Emit(OpCodes.Stloc, code.Cursor);
        return nextVector;
    }

    private void EndVectorLoop(int depth, Label nextVector)
    {
        var counter = depth == 0 ? code.Cursor : code.NextInList;
        IL.Emit(OpCodes.Ldloc, counter);
        EmitOffset(depth == 0 ? RegisterBytes : nint.Size);
        IL.Emit(OpCodes.Stloc, counter);
        IL.Emit(OpCodes.Ldloc, counter);
        IL.Emit(OpCodes.Ldloc, depth == 0 ? code.Limit : code.ListEnd);
        IL.Emit(OpCodes.Blt_Un, nextVector);
    }

    /// <summary>The cursor is always written, but the end moves past it only if some lane passes. This needs no branch.</summary>
    private void KeepVectorIfItPasses(Node marker)
    {
        if (variableSlots.TryGetValue(marker, out int maskSlot))
        {
            StoreToSlot(maskSlot, marker.Operands[0]);
        }

        IL.Emit(OpCodes.Ldloc, code.KeptEnd);
        if (marker.Op == Op.Loop)
        {
            IL.Emit(OpCodes.Ldc_I4_1);
        }
        else
        {
            EmitSigns(marker.Operands[0]);
            IL.Emit(OpCodes.Ldc_I4_0);
            IL.Emit(OpCodes.Cgt_Un);
        }

        IL.Emit(OpCodes.Conv_U);
        IL.Emit(OpCodes.Ldc_I4, nint.Size);
        IL.Emit(OpCodes.Mul);
        IL.Emit(OpCodes.Add);
        IL.Emit(OpCodes.Ldloc, code.KeptEnd);
        IL.Emit(OpCodes.Ldloc, code.Cursor);
        IL.Emit(OpCodes.Stind_I);
        IL.Emit(OpCodes.Stloc, code.KeptEnd);
    }

    private void EmitSigns(Node mask)
    {
        Push(mask, ints: true);
        IL.Emit(OpCodes.Call, vectors.Unary("ExtractMostSignificantBits", ints: true));
        IL.Emit(OpCodes.Conv_I4);
    }

    private void EmitStep(Node step)
    {
        switch (step.Op)
        {
            // Between reading the tile and writing it back a stage cannot end, so there each vector takes a branch by itself.
            case Op.If:
                branchesWithinStage.Push(IL.DefineLabel());
                EmitSigns(step.Operands[0]);
                IL.Emit(OpCodes.Brfalse, branchesWithinStage.Peek());
                break;
            case Op.EndIf:
                IL.MarkLabel(branchesWithinStage.Pop());
                break;
            case Op.Store:
                StoreToSlot(SlotOf(step.Payload!), step.Operands[0]);
                break;
            case Op.Call:
                StoreArguments(step);
                break;
            case var op when op.WritesMemory():
                EmitWrite(step);
                break;
            case var _ when !plan[step].IsInline:
                Define(step);
                break;
        }
    }
}
