using System.Numerics;
using System.Runtime.CompilerServices;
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

    public VectorShape Shape { get; set; }

    /// <summary>Runs a callee on the first lanes of its slots. Only a kernel needs the texture and scratch memory.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Call(int callee, nint texture, nint scratch, nint exchange, int lanes)
    {
        if (Callees[callee] is CompiledKernel other)
        {
            var buffers = new CalleeBuffers(exchange, texture);
            other.Code((nint)(&buffers), scratch, lanes);
        }
        else
        {
            CallFunction(callee, (int*)exchange, lanes);
        }
    }

    /// <summary>The same for a list of vectors' cursors, which follow the address of its end. Neighbours go in one call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CallForList(int callee, nint texture, nint scratch, int exchangeOffset, nint* list)
    {
        nint* end = (nint*)list[0];
        for (nint* next = list + 1; next < end;)
        {
            nint first = *next;
            int lanes = 0;
            for (; next < end && *next == first + lanes * sizeof(int); next++)
            {
                lanes += Shape.Lanes;
            }

            Call(callee, texture, scratch, first + exchangeOffset, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CompactLanes(int callee, nint* list, int* log) => ((LaneCompactor)Callees[callee]).Compact(list, log);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void RestoreLanes(int callee, int* log) => ((LaneCompactor)Callees[callee]).Undo(log);

    private void CallFunction(int callee, int* exchange, int lanes)
    {
        Span<int> arguments = stackalloc int[ScalarCall.ArgumentWords];
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int i = 0; i < arguments.Length; i++)
            {
                arguments[i] = exchange[(4 + i) * Shape.ChunkLanes + lane];
            }

            Vector4 result = ScalarCall.Invoke(Callees[callee], arguments);
            for (int i = 0; i < 4; i++)
            {
                exchange[i * Shape.ChunkLanes + lane] = Binary32.Bits(result[i]);
            }
        }
    }

    private readonly record struct CalleeBuffers(nint Exchange, nint Texture);
}
