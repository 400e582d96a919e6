using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// The shader's loops. A few lanes that go on for long are gathered into few vectors, where that is safe.
internal sealed partial class KernelEmitter
{
    private void EmitLoop(Piece piece, Node marker, int depth)
    {
        Label start = IL.DefineLabel(), end = IL.DefineLabel();
        var compactor = marker.Payload is SeparateLanes ? CompactorFor(piece) : null;
        if (compactor is null)
        {
            IL.MarkLabel(start);
            EmitPieces(piece.Body, depth, end);
            IL.Emit(OpCodes.Br, start);
            IL.MarkLabel(end);
            return;
        }

        // The log starts with no rounds and no exchanges.
        int callee = kernel.Callees.Count;
        int log = Reserve((LaneCompactor.LogBytes(shape) + Alignment - 1) & -Alignment);
        kernel.Callees.Add(compactor);
        EmitScratch(log);
        IL.Emit(OpCodes.Ldc_I8, 0L);
        IL.Emit(OpCodes.Stind_I8);

        // Count the round, and now and then try to compact before the next.
        IL.MarkLabel(start);
        EmitPieces(piece.Body, depth, end);
        EmitScratch(log);
        LoadWord(log);
        EmitOffset(1);
        IL.Emit(OpCodes.Stind_I4);
        LoadWord(log);
        IL.Emit(OpCodes.Ldc_I4, LaneCompactor.Period - 1);
        IL.Emit(OpCodes.And);
        IL.Emit(OpCodes.Ldc_I4, LaneCompactor.FirstRound);
        IL.Emit(OpCodes.Bne_Un, start);
        StartCall();
        EmitScratch(ListAt(depth));
        EndCall(nameof(CompiledKernel.CompactLanes));
        IL.Emit(OpCodes.Br, start);

        // Put the lanes back, if any were moved.
        var done = IL.DefineLabel();
        IL.MarkLabel(end);
        LoadWord(log + sizeof(int));
        IL.Emit(OpCodes.Brfalse, done);
        StartCall();
        EndCall(nameof(CompiledKernel.RestoreLanes));
        IL.MarkLabel(done);

        void LoadWord(int offset)
        {
            EmitScratch(offset);
            IL.Emit(OpCodes.Ldind_I4);
        }

        void StartCall()
        {
            IL.Emit(OpCodes.Ldarg_0);
            IL.Emit(OpCodes.Ldc_I4, callee);
        }

        void EndCall(string method)
        {
            EmitScratch(log);
            IL.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(method)!);
        }
    }

    /// <summary>What was loaded a quad at a time, or computed from that, and has not been transposed into lanes.</summary>
    private static HashSet<Node> HalfwayResults(List<Node[]> stages)
    {
        HashSet<Node> halfway = [];
        foreach (var step in stages.SelectMany(static stage => stage))
        {
            bool inherits = step.Op.IsArithmetic() && Array.Exists(step.Operands, halfway.Contains);
            if (inherits || step.Op is Op.LoadQuads or Op.InterleaveLow or Op.InterleaveHigh)
            {
                halfway.Add(step);
            }
        }

        return halfway;
    }

    /// <summary>Null if the loop reads something from before it that is not simply one value for each lane.</summary>
    private LaneCompactor? CompactorFor(Piece loop)
    {
        var steps = plan.Stages[(loop.Stage + 1)..(loop.Body[^1].Stage + 1)].SelectMany(static stage => stage).ToList();
        var halfway = HalfwayResults(plan.Stages[..(loop.Stage + 1)]);
        List<int> slots = [];
        foreach (var step in steps)
        {
            if (step.Op is Op.LoadStream or Op.LaneIndex || ScalarIndex.IsUsedBy(step))
            {
                return null;
            }

            if (step.Op.UsesVariable())
            {
                slots.Add(SlotOf(step.Payload!));
            }

            // The halfway results of a texture read lie across a quad, so one that was begun before the loop cannot be moved.
            foreach (var operand in step.Operands.Where(operand => plan[operand].Stage is >= 0 and var made && made <= loop.Stage))
            {
                if (halfway.Contains(operand) || operand.Op == Op.QuadSwizzle || !ReadsOwnLane(step))
                {
                    return null;
                }

                slots.Add(plan[operand].Scratch);
            }
        }

        // The loop's own test comes before any other. Giving it a slot has it leave its mask there.
        int mask = SlotOf(steps.First(static step => step.Op == Op.ExitUnless));
        return new LaneCompactor(shape, mask, [mask, .. slots.Distinct()]);

        // Four of these loads together give each lane what its own index names.
        static bool ReadsOwnLane(Node step) =>
            step.Op.IsArithmetic() || step.Op.IsControlFlow() || step.Op is Op.Store or Op.Call or Op.LoadQuads or Op.LookUpWords;
    }
}
