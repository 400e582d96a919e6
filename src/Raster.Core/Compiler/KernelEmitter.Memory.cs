using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Raster.Graph;

namespace Raster.Compiler;

// Addresses: of buffers, of streams, and of the scratch memory that holds what does not live in a register.
internal sealed partial class KernelEmitter
{
    private readonly Dictionary<KernelBuffer, LocalBuilder> bufferAddresses = [];
    private readonly Dictionary<Kernel, int> calleeScratch = [];
    private readonly HashSet<Node> indices = [];

    private int Quads => shape.RegisterLanes / 4;

    private void LoadBufferAddresses()
    {
        foreach (var step in steps)
        {
            if (step.Op is Op.LoadQuads or Op.StoreQuads)
            {
                indices.Add(step.Operands[0]);
            }

            if ((step.Payload as KernelBuffer ?? (step.Payload as KernelCall)?.Texture) is not { } buffer || bufferAddresses.ContainsKey(buffer))
            {
                continue;
            }

            if (buffer.Table is { } table)
            {
                il.Emit(OpCodes.Ldc_I8, (long)Marshal.UnsafeAddrOfPinnedArrayElement(table, 0));
                il.Emit(OpCodes.Conv_I);
            }
            else
            {
                il.Emit(OpCodes.Ldarg_1);
                EmitOffset(buffer.Slot * nint.Size);
                il.Emit(OpCodes.Ldind_I);
            }

            il.Emit(OpCodes.Stloc, bufferAddresses[buffer] = il.DeclareLocal(typeof(nint)));
        }
    }

    /// <summary>Lanes reach the scalar registers sooner through memory than one by one.</summary>
    private void SpillIfIndex(Node step)
    {
        if (indices.Contains(step) && values[step].Scratch < 0)
        {
            StoreScratch(values[step].Scratch = Reserve(shape.Lanes * 4), step, shape.Parts);
        }
    }

    private bool EmitRead(Node step, int part)
    {
        bool ints = IsInts(step);
        switch (step.Op)
        {
            case Op.LaneIndex:
                il.Emit(OpCodes.Ldloc, position);
                il.Emit(OpCodes.Conv_I4);
                il.Emit(OpCodes.Call, vectors.Broadcast(ints: true));
                il.Emit(OpCodes.Ldloc, constantBase);
                EmitOffset(part * RegisterBytes);
                il.Emit(OpCodes.Ldobj, vectors.Ints);
                il.Emit(OpCodes.Call, vectors.For(Op.IntAdd, ints: true)!.Method);
                break;
            case Op.LoadStream:
                EmitStreamAddress(step, part);
                il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
                break;
            case Op.Broadcast:
                EmitBuffer((KernelBuffer)step.Payload!);
                if (step.Operands.Length > 0)
                {
                    Push(step.Operands[0], 0, ints: true);
                    il.Emit(OpCodes.Call, vectors.Unary("ToScalar", ints: true));
                    AddWords();
                }

                EmitOffset(step.Immediate * 4);
                il.Emit(ints ? OpCodes.Ldind_I4 : OpCodes.Ldind_R4);
                il.Emit(OpCodes.Call, vectors.Broadcast(ints));
                break;
            default:
                EmitLoadQuads(step, vectors, part * Quads, Quads);
                break;
        }

        return ints;
    }

    private void EmitLoadQuads(Node step, VectorInstructions width, int firstQuad, int quads)
    {
        if (width.Half is null)
        {
            EmitQuadAddress(step, firstQuad);
            il.Emit(OpCodes.Ldobj, width.Floats);
            return;
        }

        EmitLoadQuads(step, width.Half, firstQuad, quads / 2);
        EmitLoadQuads(step, width.Half, firstQuad + quads / 2, quads / 2);
        il.Emit(OpCodes.Call, width.JoinHalves());
    }

    private void EmitWrite(Node step)
    {
        for (int part = 0; part < shape.Parts && step.Op == Op.StoreStream; part++)
        {
            EmitStreamAddress(step, part);
            Push(step.Operands[0], part, IsInts(step));
            il.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(step)));
        }

        for (int quad = 0; quad < shape.Lanes / 4 && step.Op == Op.StoreQuads; quad++)
        {
            EmitQuadAddress(step, quad);
            if (step.Operands.Length > 2)
            {
                var select = vectors.Quad.For(Op.Select, ints: false)!;
                for (int i = 0; i < 3; i++)
                {
                    // The operands of a select: the mask, the new value, the old one.
                    PushQuad(step, select.Reversed ? i : 2 - i, quad);
                }

                il.Emit(OpCodes.Call, select.Method);
            }
            else
            {
                PushQuad(step, 1, quad);
            }

            il.Emit(OpCodes.Stobj, vectors.Quad.Floats);
        }
    }

    /// <summary>One quad of a store's operand; for the index, of the memory that it points at.</summary>
    private void PushQuad(Node store, int operand, int quad)
    {
        if (operand == 0)
        {
            EmitLoadQuads(store, vectors.Quad, quad, 1);
            return;
        }

        Push(store.Operands[operand], quad / Quads, ints: false);
        vectors.EmitTakeQuad(il, quad % Quads, Quads);
    }

    private void EmitQuadAddress(Node step, int quad)
    {
        var index = step.Operands[0];
        EmitBuffer((KernelBuffer)step.Payload!);
        if (index.IsConstant)
        {
            il.Emit(OpCodes.Ldc_I4, index.Immediate);
        }
        else
        {
            EmitScratch(values[index].Scratch + (Optimizer.IsInvariant(index) ? 0 : (quad * 4 + (step.Immediate & 3)) * 4));
            il.Emit(OpCodes.Ldind_I4);
        }

        AddWords();
        EmitOffset((step.Immediate >> 2) * 4);
    }

    private void EmitStreamAddress(Node step, int part)
    {
        EmitBuffer((KernelBuffer)step.Payload!);
        il.Emit(OpCodes.Ldloc, position);
        AddWords();
        EmitOffset(step.Immediate * 4 + part * RegisterBytes);
    }

    /// <summary>Indices are never negative, and widening them as unsigned needs no instruction.</summary>
    private void AddWords()
    {
        il.Emit(OpCodes.Conv_U);
        il.Emit(OpCodes.Ldc_I4_2);
        il.Emit(OpCodes.Shl);
        il.Emit(OpCodes.Add);
    }

    private void EmitBuffer(KernelBuffer buffer) => il.Emit(OpCodes.Ldloc, bufferAddresses[buffer]);

    private int Reserve(int bytes)
    {
        int offset = scratchBytes;
        scratchBytes += (bytes + RegisterBytes - 1) & -RegisterBytes;
        return offset;
    }

    private int ReserveForCallee(Kernel callee) =>
        calleeScratch.TryGetValue(callee, out int offset) ? offset : calleeScratch[callee] = Reserve(callee.ScratchBytes);

    private void StoreScratch(int offset, Node value, int parts)
    {
        for (int part = 0; part < parts; part++)
        {
            EmitScratch(offset + part * RegisterBytes);
            Push(value, part, IsInts(value));
            il.Emit(OpCodes.Stobj, vectors.TypeOf(IsInts(value)));
        }
    }

    private bool LoadScratch(int offset, bool ints)
    {
        EmitScratch(offset);
        il.Emit(OpCodes.Ldobj, vectors.TypeOf(ints));
        return ints;
    }

    private void EmitScratch(int offset)
    {
        il.Emit(OpCodes.Ldarg_2);
        EmitOffset(offset);
    }

    private void EmitOffset(int bytes)
    {
        if (bytes != 0)
        {
            il.Emit(OpCodes.Ldc_I4, bytes);
            il.Emit(OpCodes.Add);
        }
    }
}
