using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// Runs a kernel without emitted code. Each operation sweeps a whole chunk of vectors, so the cost of choosing it is shared among
/// them, and what remains is a load for each operand and a store for each result.
/// </summary>
/// <param name="kernel">Holds the callees.</param>
/// <param name="shape">The lanes in a vector and in a chunk.</param>
/// <param name="constants">What the scratch memory starts with.</param>
/// <param name="sweeps">The prologue, the body, and the part that merges with the tile.</param>
/// <param name="bodyStart">The body's first sweep.</param>
/// <param name="mergeStart">The first sweep of that part; past the last if there is none.</param>
/// <param name="quads">Holds each quad's index in the tile.</param>
[SkipLocalsInit]
internal sealed unsafe class KernelInterpreter(
    CompiledKernel kernel, VectorShape shape, int[] constants, Sweep[] sweeps, int bodyStart, int mergeStart, Place quads)
{
    private const int QuadBytes = 16;

    // Quads are told apart by their index, modulo this many. Taking two for the same one only costs time.
    private const int QuadBuckets = 2048;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(nint buffers, nint scratch, int count)
    {
        if (count == 0)
        {
            return;
        }

        fixed (Sweep* all = sweeps)
        {
            constants.CopyTo(new Span<int>((int*)scratch, constants.Length));
            var chunk = new Chunk { Scratch = (byte*)scratch, Buffers = (nint*)buffers, To = Place.LineBytes };
            Run(all, 0, bodyStart, &chunk);

            int wholeVectors = (count + shape.Lanes - 1) & -shape.Lanes;
            for (int done = 0; done < wholeVectors; done += shape.ChunkLanes)
            {
                chunk.StreamOffset = done * sizeof(int);
                chunk.From = 0;
                chunk.To = Math.Min(wholeVectors - done, shape.ChunkLanes) * sizeof(int);
                Run(all, bodyStart, mergeStart, &chunk);
                if (mergeStart < sweeps.Length)
                {
                    Merge(all, &chunk);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AnyLane(Place mask, Chunk* chunk)
    {
        var any = Vector128<int>.Zero;
        for (nint at = chunk->From; at < chunk->To && any == Vector128<int>.Zero; at += QuadBytes)
        {
            any = Vector128.Load((int*)mask.At(chunk->Scratch, at));
        }

        return any != Vector128<int>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Sweep* all, int first, int end, Chunk* chunk)
    {
        for (Sweep* sweep = all + first, stop = all + end; sweep < stop; sweep++)
        {
            if (sweep->Run is not null)
            {
                sweep->Run(sweep, chunk);
            }
            else if (sweep->Op == Op.Call)
            {
                Call(sweep, chunk);
            }
            else if (sweep->Op == Op.EndLoop || !AnyLane(sweep->A, chunk))
            {
                sweep = all + sweep->Immediate;
            }
        }
    }

    private void Call(Sweep* sweep, Chunk* chunk)
    {
        byte* exchange = chunk->Scratch + sweep->Result.Offset;
        byte* calleeScratch = chunk->Scratch + sweep->A.Offset;
        int lanes = (int)chunk->To / sizeof(int);
        kernel.Call(sweep->Immediate, (nint)sweep->BufferIn(chunk), (nint)calleeScratch, (nint)exchange, lanes);
    }

    /// <summary>
    /// Two vectors of a chunk may hold the same quad, and the second must see what the first wrote. So the part that reads and
    /// writes the tile is run in pieces, each ending before a vector that repeats a quad.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(Sweep* all, Chunk* chunk)
    {
        nint end = chunk->To;
        int vectorBytes = shape.Lanes * sizeof(int);
        Span<ulong> seen = stackalloc ulong[QuadBuckets / 64];
        seen.Clear();
        for (nint vector = 0; vector < end; vector += vectorBytes)
        {
            bool repeats = false;
            for (nint at = vector; at < vector + vectorBytes; at += QuadBytes)
            {
                int bucket = BucketAt(at);
                repeats |= (seen[bucket / 64] >> bucket & 1) != 0;
            }

            if (repeats)
            {
                chunk->To = vector;
                Run(all, mergeStart, sweeps.Length, chunk);
                chunk->From = vector;
                seen.Clear();
            }

            for (nint at = vector; at < vector + vectorBytes; at += QuadBytes)
            {
                int bucket = BucketAt(at);
                seen[bucket / 64] |= 1UL << bucket;
            }
        }

        chunk->To = end;
        Run(all, mergeStart, sweeps.Length, chunk);

        int BucketAt(nint at) => *(int*)quads.At(chunk->Scratch, at) >> 2 & (QuadBuckets - 1);
    }
}
