using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>The sweeps that read and write buffers. They keep to their range exactly, since only its indices are sound.</summary>
internal static unsafe class MemorySweeps<T>
    where T : struct, IRegister
{
    private const int QuadBytes = 16;

    /// <summary>Null for any other step.</summary>
    public static delegate*<Sweep*, Chunk*, void> For(Node step) => step.Op switch
    {
        Op.LaneIndex => &LaneIndex,
        Op.Broadcast => &Broadcast,
        Op.LoadStream => &LoadStream,
        Op.StoreStream => &StoreStream,
        Op.StoreVector => &StoreVector,
        Op.LoadQuads => &LoadQuads,
        Op.StoreQuads when step.Operands.Length > 2 => &StoreMaskedQuads,
        Op.StoreQuads => &StoreQuads,
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LaneIndex(Sweep* sweep, Chunk* chunk)
    {
        byte* result = chunk->Scratch + sweep->Result.Offset;
        for (nint at = chunk->From; at < chunk->To; at += QuadBytes)
        {
            Vector128.CreateSequence((int)(chunk->StreamOffset + at) / sizeof(int), 1).Store((int*)(result + at));
        }
    }

    /// <summary>Each vector takes the word at its first lane's index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Broadcast(Sweep* sweep, Chunk* chunk)
    {
        int* words = sweep->BufferIn(chunk) + sweep->Immediate;
        byte* result = chunk->Scratch + sweep->Result.Offset;
        byte* indices = chunk->Scratch + sweep->A.Offset;
        nint mask = sweep->A.Mask;
        for (nint at = chunk->From, end = chunk->To; at < end; at += T.Bytes)
        {
            T.Fill(result + at, words[*(uint*)(indices + (at & mask))]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LoadStream(Sweep* sweep, Chunk* chunk)
    {
        byte* stream = (byte*)(sweep->BufferIn(chunk) + sweep->Immediate) + chunk->StreamOffset;
        byte* result = chunk->Scratch + sweep->Result.Offset;
        for (nint at = chunk->From, end = chunk->To; at < end; at += T.Bytes)
        {
            T.Apply<IntOperations.Copy, int>(result + at, stream + at, null, null);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreStream(Sweep* sweep, Chunk* chunk)
    {
        byte* stream = (byte*)(sweep->BufferIn(chunk) + sweep->Immediate) + chunk->StreamOffset;
        byte* values = chunk->Scratch + sweep->A.Offset;
        nint mask = sweep->A.Mask;
        for (nint at = chunk->From, end = chunk->To; at < end; at += T.Bytes)
        {
            T.Apply<IntOperations.Copy, int>(stream + at, values + (at & mask), null, null);
        }
    }

    /// <summary>Each vector goes to its first lane's index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreVector(Sweep* sweep, Chunk* chunk)
    {
        int* words = sweep->BufferIn(chunk) + sweep->Immediate;
        byte* scratch = chunk->Scratch;
        Place indices = sweep->A, values = sweep->B;
        for (nint at = chunk->From, end = chunk->To; at < end; at += T.Bytes)
        {
            T.Apply<IntOperations.Copy, int>((byte*)(words + *(uint*)indices.At(scratch, at)), values.At(scratch, at), null, null);
        }
    }

    // For the three below, the immediate holds an offset in words, above two bits that say which lane of a quad has the index.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LoadQuads(Sweep* sweep, Chunk* chunk)
    {
        int* words = sweep->BufferIn(chunk) + (sweep->Immediate >> 2);
        byte* result = chunk->Scratch + sweep->Result.Offset;
        byte* indices = chunk->Scratch + sweep->A.Offset + sizeof(int) * (sweep->Immediate & 3);
        nint mask = sweep->A.Mask;
        for (nint at = chunk->From, end = chunk->To; at < end; at += T.Bytes)
        {
            // A vector is one, two or four quads.
            byte* index = indices + (at & mask);
            var quads = (Vector128<int>*)(result + at);
            quads[0] = Vector128.Load(words + *(uint*)index);
            if (T.Bytes >= 32)
            {
                quads[1] = Vector128.Load(words + *(uint*)(index + QuadBytes));
            }

            if (T.Bytes == 64)
            {
                quads[2] = Vector128.Load(words + *(uint*)(index + 2 * QuadBytes));
                quads[3] = Vector128.Load(words + *(uint*)(index + 3 * QuadBytes));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreQuads(Sweep* sweep, Chunk* chunk)
    {
        int* words = sweep->BufferIn(chunk) + (sweep->Immediate >> 2);
        byte* scratch = chunk->Scratch;
        int lane = sweep->Immediate & 3;
        Place indices = sweep->A, values = sweep->B;
        for (nint at = chunk->From, end = chunk->To; at < end; at += QuadBytes)
        {
            Vector128.Load((int*)values.At(scratch, at)).Store(words + ((uint*)indices.At(scratch, at))[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreMaskedQuads(Sweep* sweep, Chunk* chunk)
    {
        int* words = sweep->BufferIn(chunk) + (sweep->Immediate >> 2);
        byte* scratch = chunk->Scratch;
        int lane = sweep->Immediate & 3;
        Place indices = sweep->A, values = sweep->B, masks = sweep->C;
        for (nint at = chunk->From, end = chunk->To; at < end; at += QuadBytes)
        {
            int* quad = words + ((uint*)indices.At(scratch, at))[lane];
            var mask = Vector128.Load((int*)masks.At(scratch, at));
            Vector128.ConditionalSelect(mask, Vector128.Load((int*)values.At(scratch, at)), Vector128.Load(quad)).Store(quad);
        }
    }
}
