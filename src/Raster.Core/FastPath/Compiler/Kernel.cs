using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>The payload of an <see cref="Op.Call"/> to another kernel, which is given its operands and one texture.</summary>
internal sealed record KernelCall(Kernel Callee, KernelBuffer Texture, int Results)
{
    /// <summary>In the callee: a chunk for each result and then for each operand; and the texture.</summary>
    public static readonly KernelBuffer Exchange = new(0), CalleeTexture = new(1);
}

/// <summary>A traced body, made ready on first use to run over a stream of items.</summary>
internal sealed unsafe class Kernel(string name, VectorShape shape, Action body)
{
    private readonly Lock compiling = new();
    private volatile CompiledKernel? compiled;

    public bool IsCompiled => compiled is not null;

    /// <summary>The operations in the code for one vector.</summary>
    public int Operations => OperationsWhen(true) + Compile().Operations.WhenFalse;

    /// <summary>The 64-byte-aligned memory that a call needs.</summary>
    public int ScratchBytes => Compile().ScratchBytes;

    /// <summary>
    /// Those of them that run, counting every branch but the <see cref="Alternative"/> that is not taken.
    /// </summary>
    public int OperationsWhen(bool condition)
    {
        var count = Compile().Operations;
        return count.Common + (condition ? count.WhenTrue : count.WhenFalse);
    }

    /// <summary>Runs whole vectors until at least <paramref name="count"/> items are done.</summary>
    public void Run(nint* buffers, byte* scratch, int count) => Compile().Code((nint)buffers, (nint)scratch, count);

    public CompiledKernel Compile()
    {
        if (compiled is { } ready)
        {
            return ready;
        }

        lock (compiling)
        {
            if (compiled is null)
            {
                using var trace = new Trace(Stage.Kernel);
                body();
                var routine = Optimizer.Run(trace.Nodes, []);
                var made = Translate(routine);
                made.Operations = OperationCount.Of(routine);
                compiled = made;
            }

            return compiled;
        }
    }

    // These tests of the runtime are constants under Native AOT, which therefore leaves out the code that it cannot run.
    private CompiledKernel Translate(Routine routine)
    {
        if (RuntimeFeature.IsDynamicCodeSupported && !shape.IsInterpreted)
        {
            return new KernelEmitter(name, routine, shape).Emit();
        }

        return Vector512.IsHardwareAccelerated && shape.Lanes == 16 ? new SweepPlanner<Register512>(shape).Plan(routine)
            : Vector256.IsHardwareAccelerated && shape.Lanes == 8 ? new SweepPlanner<Register256>(shape).Plan(routine)
            : new SweepPlanner<Register128>(shape).Plan(routine);
    }
}
