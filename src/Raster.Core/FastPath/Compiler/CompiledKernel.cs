using System.Numerics;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>Machine code or an interpreter, and the constants and callees that it refers to.</summary>
internal sealed unsafe class CompiledKernel
{
    // A field, because emitted code reads it.
    public nint Constants;

    public Action<nint, nint, int> Code { get; set; } = null!;

    /// <summary>Keeps the memory behind <see cref="Constants"/> alive.</summary>
    public int[] ConstantStorage { get; set; } = [];

    public List<object> Callees { get; } = [];

    public OperationCount Operations { get; set; } = null!;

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
