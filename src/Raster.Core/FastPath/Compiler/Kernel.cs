using System.Numerics;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>The payload of an <see cref="Op.Call"/> to another kernel, which is given its operands and one texture.</summary>
internal sealed record KernelCall(Kernel Callee, KernelBuffer Texture)
{
    /// <summary>In the callee: a chunk for each of four results and then for each operand; and the texture.</summary>
    public static readonly KernelBuffer Exchange = new(0), CalleeTexture = new(1);
}

/// <summary>A traced body, compiled on first use to one SIMD method that runs over a stream of items.</summary>
internal sealed unsafe class Kernel(string name, VectorShape shape, Action body)
{
    private readonly Lock compiling = new();
    private volatile CompiledKernel? compiled;

    public bool IsCompiled => compiled is not null;

    /// <summary>The operations in the code for one vector.</summary>
    public int Operations => OperationsWhen(true) + Compile().AlternativeOperations[0];

    /// <summary>The 64-byte-aligned memory that a call needs.</summary>
    public int ScratchBytes => Compile().ScratchBytes;

    /// <summary>
    /// Those of them that run, counting every branch but the side of a <see cref="KernelOps.Either"/> that is not taken.
    /// </summary>
    public int OperationsWhen(bool condition) => Compile().Operations + Compile().AlternativeOperations[condition ? 1 : 0];

    /// <summary>Runs whole vectors until at least <paramref name="count"/> items are done.</summary>
    public void Run(nint* buffers, byte* scratch, int count) => compiled!.Code((nint)buffers, (nint)scratch, count);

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
                compiled = new KernelEmitter(name, Optimizer.Run(trace.Nodes, []), shape).Emit();
            }

            return compiled;
        }
    }
}

/// <summary>Machine code, and the constants and callees that it refers to.</summary>
internal sealed unsafe class CompiledKernel
{
    // A field, because emitted code reads it.
    public nint Constants;

    public Action<nint, nint, int> Code { get; set; } = null!;

    /// <summary>Keeps the memory behind <see cref="Constants"/> alive.</summary>
    public int[] ConstantStorage { get; set; } = [];

    public List<object> Callees { get; } = [];

    public int Operations { get; set; }

    public int[] AlternativeOperations { get; } = new int[2];

    public int ScratchBytes { get; set; }

    public int ChunkLanes { get; set; }

    /// <summary>Replaces each first operand with the result. The second operands follow the first.</summary>
    public static void ApplyToLanes(Op op, int* operands, int lanes)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            operands[lane] = ScalarOps.Apply(op, operands[lane], operands[lanes + lane], 0);
        }
    }

    public void CallKernel(int callee, nint exchange, int lanes, nint texture, nint scratch)
    {
        var buffers = new CalleeBuffers(exchange, texture);
        ((CompiledKernel)Callees[callee]).Code((nint)(&buffers), scratch, lanes);
    }

    public void CallFunction(int callee, int* exchange, int lanes)
    {
        Span<int> arguments = stackalloc int[ScalarCall.ArgumentWords];
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int i = 0; i < arguments.Length; i++)
            {
                arguments[i] = exchange[(4 + i) * ChunkLanes + lane];
            }

            Vector4 result = ScalarCall.Invoke(Callees[callee], arguments);
            for (int i = 0; i < 4; i++)
            {
                exchange[i * ChunkLanes + lane] = Binary32.Bits(result[i]);
            }
        }
    }

    private readonly record struct CalleeBuffers(nint Exchange, nint Texture);
}
