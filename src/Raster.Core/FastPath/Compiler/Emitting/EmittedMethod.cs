using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// One method of a kernel, and its locals. Its arguments are the kernel itself, the table of buffers, the scratch memory and the
/// number of lanes left to run. A part, which runs one chunk for another method, is also given the stream shift.
/// </summary>
[RequiresDynamicCode("It emits a method.")]
internal sealed class EmittedMethod
{
    private readonly Dictionary<Type, Stack<LocalBuilder>> freeLocals = [];

    public EmittedMethod(string name, bool isPart)
    {
        Type[] common = [typeof(CompiledKernel), typeof(nint), typeof(nint), typeof(int)];
        Type[] parameters = isPart ? [.. common, typeof(nint)] : common;
        Method = new DynamicMethod(name, null, parameters, typeof(Kernel).Module, skipVisibility: true) { InitLocals = false };
        IL = Method.GetILGenerator();
        Cursor = Pointer();
        Limit = Pointer();
        StreamShift = Pointer();
        Constants = Pointer();
        NextInList = Pointer();
        ListEnd = Pointer();
        KeptEnd = Pointer();
        Lanes = IL.DeclareLocal(typeof(int));
    }

    public DynamicMethod Method { get; }

    public ILGenerator IL { get; }

    /// <summary>The scratch address plus the present vector's place in the chunk, in bytes.</summary>
    public LocalBuilder Cursor { get; }

    /// <summary>The lanes in the present chunk.</summary>
    public LocalBuilder Lanes { get; }

    /// <summary>The cursor just past the chunk.</summary>
    public LocalBuilder Limit { get; }

    /// <summary>Added to the cursor, it gives the byte offset of the same lanes in a stream.</summary>
    public LocalBuilder StreamShift { get; }

    public LocalBuilder Constants { get; }

    /// <summary>Where a stage has got to in its list of vectors.</summary>
    public LocalBuilder NextInList { get; }

    public LocalBuilder ListEnd { get; }

    /// <summary>The end of the list that a stage is making, of the vectors that pass its test.</summary>
    public LocalBuilder KeptEnd { get; }

    public Dictionary<KernelBuffer, LocalBuilder> Buffers { get; } = [];

    public LocalBuilder Pointer() => IL.DeclareLocal(typeof(nint));

    /// <summary>Locals are used again, because the JIT gives registers to only so many.</summary>
    public LocalBuilder Take(Type type) =>
        freeLocals.TryGetValue(type, out var free) && free.TryPop(out var local) ? local : IL.DeclareLocal(type);

    public void Free(LocalBuilder local)
    {
        freeLocals.TryAdd(local.LocalType, []);
        freeLocals[local.LocalType].Push(local);
    }
}
