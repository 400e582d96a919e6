using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

// Reads and writes of buffers, and the scratch memory that holds what does not live in a register.
internal sealed partial class KernelEmitter
{
    private readonly Dictionary<object, int> variableSlots = [];
    private readonly List<SlotRun> slotRuns = [];
    private readonly Dictionary<Node, LocalBuilder> scalars = [];
    private int scratchBytes;

    /// <summary>A slot holds one value for every lane of a chunk.</summary>
    private int SlotBytes => shape.ChunkLanes * 4;

    private int QuadsPerVector => shape.Lanes / 4;

    /// <summary>Starts a method by finding the constants and every buffer. The JIT drops those that it does not use.</summary>
    private void LoadAddresses()
    {
        IL.Emit(OpCodes.Ldarg_0);
        IL.Emit(OpCodes.Ldfld, typeof(CompiledKernel).GetField(nameof(CompiledKernel.Constants))!);
        IL.Emit(OpCodes.Stloc, code.Constants);
        foreach (var buffer in plan.Buffers)
        {
            // A table never moves, so its address is a constant. The others are passed in.
            if (buffer.Table is { } table)
            {
                IL.Emit(OpCodes.Ldc_I8, (long)Marshal.UnsafeAddrOfPinnedArrayElement(table, 0));
                IL.Emit(OpCodes.Conv_I);
            }
            else
            {
                IL.Emit(OpCodes.Ldarg_1);
                EmitOffset(buffer.Slot * nint.Size);
                IL.Emit(OpCodes.Ldind_I);
            }

            code.Buffers[buffer] = code.Pointer();
            IL.Emit(OpCodes.Stloc, code.Buffers[buffer]);
        }
    }

    private void EmitRead(Node step)
    {
        switch (step.Op)
        {
            case Op.LaneIndex:
                // The vector's place in the stream, plus the lane numbers with which the constants start.
                EmitStreamOffset();
                IL.Emit(OpCodes.Conv_I4);
                IL.Emit(OpCodes.Ldc_I4_2);
                IL.Emit(OpCodes.Shr);
                IL.Emit(OpCodes.Call, vectors.Broadcast(ints: true));
                IL.Emit(OpCodes.Ldloc, code.Constants);
                IL.Emit(OpCodes.Ldobj, vectors.Ints);
                IL.Emit(OpCodes.Call, vectors.For(Op.IntAdd, ints: true).Method);
                break;
            case Op.LoadStream:
                EmitStreamAddress(step);
                IL.Emit(OpCodes.Ldobj, vectors.TypeOf(IsInts(step)));
                break;
            case Op.Broadcast:
                EmitWordAddress(step, 0, step.Immediate);
                IL.Emit(IsInts(step) ? OpCodes.Ldind_I4 : OpCodes.Ldind_R4);
                IL.Emit(OpCodes.Call, vectors.Broadcast(IsInts(step)));
                break;
            default:
                EmitLoadQuads(vectors, 0, QuadsPerVector, quad => EmitQuadAddress(step, quad));
                break;
        }
    }

    /// <summary>Loads each quad from its own address, and joins them in halves.</summary>
    private void EmitLoadQuads(VectorInstructions width, int firstQuad, int quads, Action<int> emitAddress)
    {
        if (width.Half is null)
        {
            emitAddress(firstQuad);
            IL.Emit(OpCodes.Ldobj, width.Floats);
            return;
        }

        EmitLoadQuads(width.Half, firstQuad, quads / 2, emitAddress);
        IL.Emit(OpCodes.Call, width.FromLowerHalf());
        EmitLoadQuads(width.Half, firstQuad + quads / 2, quads / 2, emitAddress);
        IL.Emit(OpCodes.Call, width.WithUpperHalf());
    }

    /// <summary>As a gather, but each index is a byte of a stored word, which saves shifting and masking.</summary>
    private void EmitLookUpWords(Node step)
    {
        LoadForLane(0);
        LoadForLane(1);
        Finish(vectors.For(Op.InterleaveLow, ints: false));
        LoadForLane(2);
        LoadForLane(3);
        Finish(vectors.For(Op.InterleaveLow, ints: false));
        Finish(vectors.For(Op.PairLow, ints: false));

        void LoadForLane(int lane) => EmitLoadQuads(vectors, 0, QuadsPerVector, quad =>
        {
            EmitBuffer((KernelBuffer)step.Payload!);
            EmitAddressOf(step.Operands[0]);
            EmitOffset(4 * (4 * quad + lane) + step.Immediate);
            IL.Emit(OpCodes.Ldind_U1);
            AddWords();
        });
    }

    private void EmitWrite(Node step)
    {
        if (step.Op == Op.StoreStream)
        {
            EmitStreamAddress(step);
            Push(step.Operands[0], IsInts(step));
            IL.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
            return;
        }

        if (step.Op == Op.StoreVector)
        {
            EmitWordAddress(step, lane: 0, step.Immediate);
            Push(step.Operands[1], ints: false);
            IL.Emit(OpCodes.Stobj, vectors.Floats);
            return;
        }

        for (int quad = 0; quad < QuadsPerVector; quad++)
        {
            EmitQuadAddress(step, quad);
            if (step.Operands.Length > 2)
            {
                // A select takes the mask, the new value and the old one.
                var select = vectors.Quad.For(Op.Select, ints: false);
                for (int i = 0; i < 3; i++)
                {
                    PushQuad(step, select.Reversed ? i : 2 - i, quad);
                }

                IL.Emit(OpCodes.Call, select.Method);
            }
            else
            {
                PushQuad(step, 1, quad);
            }

            IL.Emit(OpCodes.Stobj, vectors.Quad.Floats);
        }
    }

    /// <summary>One quad of a store's operand; for the index, of the memory that it points at.</summary>
    private void PushQuad(Node store, int operand, int quad)
    {
        if (operand == 0)
        {
            EmitQuadAddress(store, quad);
            IL.Emit(OpCodes.Ldobj, vectors.Quad.Floats);
        }
        else if (plan[store.Operands[operand]].Local is null)
        {
            EmitAddressOf(store.Operands[operand]);
            EmitOffset(16 * quad);
            IL.Emit(OpCodes.Ldobj, vectors.Quad.Floats);
        }
        else
        {
            Push(store.Operands[operand], ints: false);
            vectors.EmitTakeQuad(IL, quad, QuadsPerVector);
        }
    }

    /// <summary>The step's immediate holds an offset in words, above two bits that say which lane of a quad has the index.</summary>
    private void EmitQuadAddress(Node step, int quad) =>
        EmitWordAddress(step, lane: 4 * quad + (step.Immediate & 3), offset: step.Immediate >> 2);

    /// <summary>Lanes reach the scalar registers sooner through memory than one by one.</summary>
    private void EmitWordAddress(Node step, int lane, int offset)
    {
        EmitBuffer((KernelBuffer)step.Payload!);
        if (ScalarIndex.IsUsedBy(step))
        {
            EmitScalar(step.Operands[0]);
            AddWords();
        }
        else if (step.Operands.Length > 0)
        {
            EmitAddressOf(step.Operands[0]);
            EmitOffset(4 * lane);
            IL.Emit(OpCodes.Ldind_I4);
            AddWords();
        }

        EmitOffset(4 * offset);
    }

    /// <summary>Leaves the first lane of a <see cref="ScalarIndex"/> on the stack. A stage finds it once per vector.</summary>
    private void EmitScalar(Node step)
    {
        if (scalars.TryGetValue(step, out var local))
        {
            IL.Emit(OpCodes.Ldloc, local);
            return;
        }

        switch (step.Op)
        {
            case Op.LoadStream:
                EmitStreamAddress(step);
                IL.Emit(OpCodes.Ldind_I4);
                break;
            case Op.Broadcast:
                EmitWordAddress(step, 0, step.Immediate);
                IL.Emit(OpCodes.Ldind_I4);
                break;
            case Op.Copy:
                EmitScalar(step.Operands[0]);
                return;
            default:
                EmitScalar(step.Operands[0]);
                IL.Emit(OpCodes.Ldc_I4, step.Operands[1].Immediate);
                IL.Emit(step.Op == Op.And ? OpCodes.And : OpCodes.Shl);
                break;
        }

        scalars[step] = code.Take(typeof(int));
        IL.Emit(OpCodes.Dup);
        IL.Emit(OpCodes.Stloc, scalars[step]);
    }

    private void EmitStreamAddress(Node step)
    {
        EmitBuffer((KernelBuffer)step.Payload!);
        EmitStreamOffset();
        IL.Emit(OpCodes.Add);
        EmitOffset(4 * step.Immediate);
    }

    private void EmitStreamOffset()
    {
        IL.Emit(OpCodes.Ldloc, code.Cursor);
        IL.Emit(OpCodes.Ldloc, code.StreamShift);
        IL.Emit(OpCodes.Add);
    }

    private void EmitAddressOf(Node node)
    {
        if (node.IsConstant)
        {
            constants.TryAdd(node.Immediate, constants.Count + 1);
            IL.Emit(OpCodes.Ldloc, code.Constants);
            EmitOffset(constants[node.Immediate] * RegisterBytes);
        }
        else if (Optimizer.IsInvariant(node))
        {
            EmitScratch(plan[node].Scratch);
        }
        else
        {
            EmitSlot(plan[node].Scratch);
        }
    }

    /// <summary>Indices are never negative, and widening them as unsigned needs no instruction.</summary>
    private void AddWords()
    {
        IL.Emit(OpCodes.Conv_U);
        IL.Emit(OpCodes.Ldc_I4_2);
        IL.Emit(OpCodes.Shl);
        IL.Emit(OpCodes.Add);
    }

    private void EmitBuffer(KernelBuffer buffer) => IL.Emit(OpCodes.Ldloc, code.Buffers[buffer]);

    private int Reserve(int bytes)
    {
        int start = scratchBytes;
        scratchBytes += bytes;
        return start;
    }

    private int SlotOf(object variable) =>
        variableSlots.TryGetValue(variable, out int slot) ? slot : variableSlots[variable] = Reserve(SlotBytes);

    /// <summary>The slot of the variable that a load reads, or of one of a call's results.</summary>
    private int SlotReadBy(Node step) =>
        step.Op == Op.Load ? SlotOf(step.Payload!) : plan[step.Operands[0]].Scratch + step.Immediate * SlotBytes;

    /// <summary>Slots are used again, which keeps a kernel's scratch memory within the first-level cache.</summary>
    private int TakeSlots(int count, int lastStage)
    {
        // The run that was freed last is the likeliest to be in the cache.
        SlotRun? taken = null;
        foreach (var run in slotRuns)
        {
            if (run.Count == count && run.LastStage < stage && run.LastStage >= (taken?.LastStage ?? 0))
            {
                taken = run;
            }
        }

        if (taken is null)
        {
            taken = new SlotRun(Reserve(count * SlotBytes), count);
            slotRuns.Add(taken);
        }

        taken.LastStage = lastStage;
        return taken.Start;
    }

    private void StoreToSlot(int slot, Node value)
    {
        EmitSlot(slot);
        Push(value, IsInts(value));
        IL.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(value)));
    }

    private void EmitSlot(int slot)
    {
        IL.Emit(OpCodes.Ldloc, code.Cursor);
        EmitOffset(slot);
    }

    private void EmitScratch(int offset)
    {
        IL.Emit(OpCodes.Ldarg_2);
        EmitOffset(offset);
    }

    private void EmitOffset(int bytes)
    {
        if (bytes != 0)
        {
            IL.Emit(OpCodes.Ldc_I4, bytes);
            IL.Emit(OpCodes.Add);
        }
    }

    private sealed record SlotRun(int Start, int Count)
    {
        public int LastStage { get; set; }
    }
}
