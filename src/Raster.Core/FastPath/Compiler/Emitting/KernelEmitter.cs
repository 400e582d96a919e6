using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Turns an optimised routine into machine code: a prologue that works out what is the same for the whole call, then, for each
/// chunk of lanes, a loop per stage. A long kernel becomes several methods.
/// </summary>
[RequiresDynamicCode("It emits a method.")]
internal sealed partial class KernelEmitter
{
    private const int Alignment = 64;

    private readonly string name;
    private readonly ValuePlan plan;
    private readonly VectorShape shape;
    private readonly VectorInstructions vectors;
    private readonly CompiledKernel kernel = new();
    private readonly Dictionary<int, int> constants = [];
    private readonly List<DynamicMethod> parts = [];

    // The method that is being written.
    private EmittedMethod code;

    public KernelEmitter(string name, Routine routine, VectorShape shape)
    {
        this.name = name;
        this.shape = shape;
        plan = new ValuePlan(routine, shape);
        vectors = VectorInstructions.Of(shape.Lanes);
        code = new EmittedMethod(name, isPart: false);
    }

    private ILGenerator IL => code.IL;

    private int RegisterBytes => shape.Lanes * 4;

    public CompiledKernel Emit()
    {
        // A call with no lanes touches no memory.
        var hasWork = IL.DefineLabel();
        IL.Emit(OpCodes.Ldarg_3);
        IL.Emit(OpCodes.Brtrue, hasWork);
        IL.Emit(OpCodes.Ret);
        IL.MarkLabel(hasWork);

        // The first chunk is at the start of every stream.
        IL.Emit(OpCodes.Ldarg_2);
        IL.Emit(OpCodes.Neg);
        IL.Emit(OpCodes.Stloc, code.StreamShift);
        LoadAddresses();
        EmitPrologue();

        var chunk = IL.DefineLabel();
        IL.MarkLabel(chunk);
        MeasureChunk();
        EmitPieces(Outline.Of(plan.Stages, shape), depth: 0, loopEnd: null);

        // Move the streams on by a chunk.
        IL.Emit(OpCodes.Ldloc, code.StreamShift);
        EmitOffset(SlotBytes);
        IL.Emit(OpCodes.Stloc, code.StreamShift);

        // Take the chunk off the count, which holds the lanes that are left, and go round again if there are any.
        IL.Emit(OpCodes.Ldarg_3);
        EmitOffset(-shape.ChunkLanes);
        IL.Emit(OpCodes.Dup);
        IL.Emit(OpCodes.Starg_S, (byte)3);
        IL.Emit(OpCodes.Ldc_I4_0);
        IL.Emit(OpCodes.Bgt, chunk);
        IL.Emit(OpCodes.Ret);
        return Finish();
    }

    private void EmitPrologue()
    {
        // Each step is computed and then stored, so it counts twice.
        int mostSteps = Outline.LargestMethod / (VectorShape.HasFma ? 2 : 16);
        if (plan.Prologue.Length <= mostSteps)
        {
            Array.ForEach(plan.Prologue, EmitInvariant);
            return;
        }

        for (int first = 0; first < plan.Prologue.Length; first += mostSteps)
        {
            var steps = plan.Prologue[first..Math.Min(first + mostSteps, plan.Prologue.Length)];
            EmitPart(() => Array.ForEach(steps, EmitInvariant));
        }
    }

    /// <summary>Finds the lanes in this chunk, and where the loops of its stages stop.</summary>
    private void MeasureChunk()
    {
        var isShort = IL.DefineLabel();
        IL.Emit(OpCodes.Ldarg_3);
        IL.Emit(OpCodes.Stloc, code.Lanes);
        IL.Emit(OpCodes.Ldarg_3);
        IL.Emit(OpCodes.Ldc_I4, shape.ChunkLanes);
        IL.Emit(OpCodes.Blt, isShort);
        IL.Emit(OpCodes.Ldc_I4, shape.ChunkLanes);
        IL.Emit(OpCodes.Stloc, code.Lanes);
        IL.MarkLabel(isShort);

        IL.Emit(OpCodes.Ldarg_2);
        IL.Emit(OpCodes.Ldloc, code.Lanes);
        AddWords();
        IL.Emit(OpCodes.Stloc, code.Limit);
    }

    private void EmitPieces(List<Piece> pieces, int depth, Label? loopEnd)
    {
        if (Outline.SizeOf(pieces) <= Outline.LargestMethod)
        {
            EmitHere(pieces);
            return;
        }

        foreach (var run in Outline.Divide(pieces))
        {
            if (run[0].LeavesLoop)
            {
                EmitHere(run);
            }
            else
            {
                EmitPart(() => EmitHere(run));
            }
        }

        void EmitHere(List<Piece> run) => run.ForEach(piece => EmitPiece(piece, depth, loopEnd));
    }

    /// <summary>Puts some code in a method of its own, and calls that.</summary>
    private void EmitPart(Action emit)
    {
        var caller = code;
        var part = new EmittedMethod(name, isPart: true);
        code = part;
        IL.Emit(OpCodes.Ldarg_S, (byte)4);
        IL.Emit(OpCodes.Stloc, code.StreamShift);
        LoadAddresses();
        MeasureChunk();
        emit();
        IL.Emit(OpCodes.Ret);
        parts.Add(part.Method);

        code = caller;
        IL.Emit(OpCodes.Ldarg_0);
        IL.Emit(OpCodes.Ldarg_1);
        IL.Emit(OpCodes.Ldarg_2);
        IL.Emit(OpCodes.Ldarg_3);
        IL.Emit(OpCodes.Ldloc, code.StreamShift);
        IL.Emit(OpCodes.Call, part.Method);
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
        kernel.Shape = shape;

        // Making a delegate, and a first call, run the JIT now, beside other compilations, and not while every thread waits for it.
        parts.ForEach(part => part.CreateDelegate<Action<nint, nint, int, nint>>(kernel));
        kernel.Code = code.Method.CreateDelegate<Action<nint, nint, int>>(kernel);
        kernel.Code(0, 0, 0);
        return kernel;
    }
}
