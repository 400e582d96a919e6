using System.Runtime.Intrinsics.X86;

namespace Raster.Compiler;

/// <summary>The lanes in a kernel's registers: those of the back end, or fewer where the CPU has no register so wide.</summary>
internal readonly record struct VectorShape(int Lanes)
{
    /// <summary>Streams are padded to a multiple of this, which suits every shape.</summary>
    public const int MaxLanes = 16;

    /// <summary>The lanes that go through a kernel's stages together. Their values between stages fit the first-level cache.</summary>
    public int ChunkLanes => 8 * Lanes;

    private static int WidestRegister => Avx512DQ.IsSupported ? 16 : Avx2.IsSupported && Fma.IsSupported ? 8 : 4;

    public static VectorShape Of(Backend backend)
    {
        int wanted = backend switch { Backend.V512 => 16, Backend.V256 => 8, _ => 4 };
        return new VectorShape(Math.Min(wanted, WidestRegister));
    }

    public static int Pad(int count) => (count + MaxLanes - 1) & -MaxLanes;
}
