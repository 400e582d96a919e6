using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Raster.Compiler;

/// <summary>The lanes in a kernel's registers: those of the back end, or fewer where the CPU has no register so wide.</summary>
internal readonly record struct VectorShape(int Lanes, bool IsInterpreted = false)
{
    /// <summary>Streams are padded to a multiple of this, which suits every shape.</summary>
    public const int MaxLanes = 16;

    // Long enough to hide the cost of starting each sweep: half as many lanes take about a sixth longer.
    private const int InterpretedChunk = 256;

    private const int LongChunk = 512, ShortChunk = 32;

    /// <summary>The widest back end of emitted code that runs at full speed here.</summary>
    public static Backend Fastest =>
        Vector512.IsHardwareAccelerated ? Backend.V512
        : Vector256.IsHardwareAccelerated ? Backend.V256
        : Backend.V128;

    /// <summary>The lanes that go through a kernel's stages together. Their values between stages fit the first-level cache.</summary>
    public int ChunkLanes =>
        IsInterpreted ? InterpretedChunk
        : Chunks == ChunkLength.Long ? LongChunk
        : Chunks == ChunkLength.Short && Lanes == MaxLanes ? ShortChunk
        : 8 * Lanes;

    public ChunkLength Chunks { get; init; }

    /// <summary>False on the x86 CPUs that lack the instruction. Elsewhere it is there, or else left to the runtime.</summary>
    public static bool HasFma => Fma.IsSupported || !Sse2.IsSupported;

    /// <summary>How many vector registers the CPU has.</summary>
    public static int Registers => Sse2.IsSupported && !Avx512F.IsSupported ? 16 : 32;

    public bool CanShiftEachLane => !IsInterpreted && Avx2.IsSupported;

    public bool CanLookUpBytes => !IsInterpreted && Lanes == 16 && Avx512Vbmi.IsSupported;

    private static int WidestRegister => Avx512DQ.IsSupported ? 16 : Avx2.IsSupported && Fma.IsSupported ? 8 : 4;

    public static VectorShape Of(Backend backend)
    {
        if (backend == Backend.Interpreter)
        {
            return Of(Fastest) with { IsInterpreted = true };
        }

        int wanted = backend switch { Backend.V512 => 16, Backend.V256 => 8, _ => 4 };
        return new VectorShape(Math.Min(wanted, WidestRegister));
    }

    public static int Pad(int count) => (count + MaxLanes - 1) & -MaxLanes;
}
