using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>Turns an optimised routine into sweeps, for <see cref="KernelInterpreter"/> to run where no code can be emitted.</summary>
internal sealed unsafe class SweepPlanner<T>(VectorShape shape)
    where T : struct, IRegister
{
    private readonly CompiledKernel kernel = new() { Shape = shape };
    private readonly ScratchPlan scratch = new(shape);
    private readonly List<Sweep> sweeps = [];
    private readonly Dictionary<Node, Place> places = [];
    private readonly Dictionary<object, Place> variables = [];
    private readonly Dictionary<int, Place> swizzles = [];
    private readonly Dictionary<Kernel, int> calleeScratch = [];

    // For each open branch or loop: the sweep that a loop goes back to, and the sweeps that jump past its end.
    private readonly Stack<(int Start, List<int> Exits)> blocks = [];

    public CompiledKernel Plan(Routine routine)
    {
        PlaceConstants(routine);

        // What is the same in every lane is worked out once for each call, on one line.
        foreach (var step in routine.Steps.Where(Optimizer.IsInvariant).Where(step => step.Op is not (Op.Constant or Op.Copy)))
        {
            AddOperation(step, Place.Line(scratch.Reserve(Place.LineBytes)));
        }

        // The rest is done for each chunk.
        var steps = KernelSteps.PerLane(routine);
        int firstMergeStep = KernelSteps.MergeStart(steps);
        var lifetimes = new Lifetimes(steps, firstMergeStep);
        int bodyStart = sweeps.Count;
        int? mergeStart = null;
        for (int i = 0; i < steps.Length; i++)
        {
            mergeStart = i == firstMergeStep ? sweeps.Count : mergeStart;
            scratch.FreeAt(i);
            Add(steps[i], lifetimes);
        }

        kernel.ScratchBytes = scratch.Bytes;
        var quads = Array.Find(steps, KernelSteps.ReadsTile) is { } read ? OperandOf(read, 0) : default;
        kernel.Code = new KernelInterpreter(
            kernel, shape, [.. scratch.InitialWords], [.. sweeps], bodyStart, mergeStart ?? sweeps.Count, quads).Run;
        return kernel;
    }

    private static Sweep WithBuffer(Sweep sweep, KernelBuffer buffer) => sweep with
    {
        BufferSlot = buffer.Slot,
        Table = buffer.Table is { } table ? Marshal.UnsafeAddrOfPinnedArrayElement(table, 0) : 0,
    };

    private void PlaceConstants(Routine routine)
    {
        // An operand that a sweep lacks is read from the start of the memory, so that a missing index is zero.
        scratch.Constant(0);
        foreach (var step in routine.Steps)
        {
            if (step.IsConstant)
            {
                places[step] = scratch.Constant(step.Immediate);
            }
            else if (step.Op == Op.QuadSwizzle && !swizzles.ContainsKey(step.Immediate))
            {
                swizzles[step.Immediate] = scratch.AddLine(lane =>
                {
                    int quadStart = lane % shape.Lanes & ~3;
                    return ArithmeticSweeps<T>.SwizzleWord(quadStart + (step.Immediate >> (2 * (lane & 3)) & 3));
                });
            }
        }
    }

    private Place PlaceOf(Node value) => places[Lifetimes.Original(value)];

    private Place OperandOf(Node step, int index) => index < step.Operands.Length ? PlaceOf(step.Operands[index]) : default;

    private Place VariableOf(Node step) => variables.TryGetValue(step.Payload!, out var place)
        ? place
        : variables[step.Payload!] = Place.Slot(scratch.Reserve(scratch.SlotBytes));

    private void Add(Node step, Lifetimes lifetimes)
    {
        switch (step.Op)
        {
            case Op.Copy:
                break;
            case Op.Load when lifetimes.IsStable(step):
                places[step] = VariableOf(step);
                break;
            case Op.Load:
                places[step] = scratch.TakeSlot(lifetimes.LastUseOf(step));
                AddCopy(VariableOf(step), places[step]);
                break;
            case Op.Store:
                AddCopy(OperandOf(step, 0), VariableOf(step));
                break;
            case Op.Call:
                AddCall(step);
                break;
            case Op.Result:
                places[step] = Place.Slot(OperandOf(step, 0).Offset + step.Immediate * scratch.SlotBytes);
                break;
            case var op when op.IsControlFlow():
                AddControlFlow(step);
                break;
            default:
                AddOperation(step, step.Op.WritesMemory() ? default : scratch.TakeSlot(lifetimes.LastUseOf(step)));
                break;
        }
    }

    private void AddCopy(Place from, Place to) =>
        sweeps.Add(new Sweep { Run = ArithmeticSweeps<T>.For(Op.Copy), A = from, Result = to });

    private void AddOperation(Node step, Place result)
    {
        var sweep = new Sweep
        {
            Run = MemorySweeps<T>.For(step),
            Op = step.Op,
            Immediate = step.Immediate,
            Result = result,
            A = OperandOf(step, 0),
            B = step.Op == Op.QuadSwizzle ? swizzles[step.Immediate] : OperandOf(step, 1),
            C = OperandOf(step, 2),
        };
        if (sweep.Run is null)
        {
            sweep.Run = ArithmeticSweeps<T>.For(step.Op);
        }

        sweeps.Add(step.Payload is KernelBuffer buffer ? WithBuffer(sweep, buffer) : sweep);
        places[step] = result;
    }

    /// <summary>A callee finds its operands in consecutive slots, after those for its results.</summary>
    private void AddCall(Node step)
    {
        int results = KernelSteps.ResultsOf(step);
        int exchange = scratch.Reserve((results + step.Operands.Length) * scratch.SlotBytes);
        places[step] = Place.Slot(exchange);
        for (int i = 0; i < step.Operands.Length; i++)
        {
            AddCopy(OperandOf(step, i), Place.Slot(exchange + (results + i) * scratch.SlotBytes));
        }

        var sweep = new Sweep { Op = Op.Call, Result = places[step], Immediate = kernel.Callees.Count };
        if (step.Payload is not KernelCall call)
        {
            kernel.Callees.Add(step.Payload!);
            sweeps.Add(sweep);
            return;
        }

        // Another kernel also needs its texture, and scratch memory, which all calls to it share.
        kernel.Callees.Add(call.Callee.Compile());
        if (!calleeScratch.TryGetValue(call.Callee, out int memory))
        {
            memory = scratch.Reserve(call.Callee.ScratchBytes);
            calleeScratch[call.Callee] = memory;
        }

        sweeps.Add(WithBuffer(sweep with { A = Place.Line(memory) }, call.Texture));
    }

    private void AddControlFlow(Node step)
    {
        if (step.Op is Op.If or Op.Loop)
        {
            blocks.Push((sweeps.Count, []));
        }

        // A test jumps past its block's end when no lane passes it. Where that is will be known later.
        if (step.Op is Op.If or Op.ExitUnless)
        {
            blocks.Peek().Exits.Add(sweeps.Count);
            sweeps.Add(new Sweep { Op = Op.If, A = OperandOf(step, 0) });
        }

        if (step.Op is Op.EndLoop)
        {
            sweeps.Add(new Sweep { Op = Op.EndLoop, Immediate = blocks.Peek().Start - 1 });
        }

        if (step.Op is Op.EndIf or Op.EndLoop)
        {
            blocks.Pop().Exits.ForEach(exit => sweeps[exit] = sweeps[exit] with { Immediate = sweeps.Count - 1 });
        }
    }
}
