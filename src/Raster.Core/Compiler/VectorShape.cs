using System.Runtime.Intrinsics.X86;

namespace Raster.Compiler;

/// <summary>A kernel's batch of lanes: one register, or several side by side where the CPU has none so wide.</summary>
internal readonly record struct VectorShape(int RegisterLanes, int Parts)
{
    /// <summary>Streams are padded to a multiple of this, which suits every shape.</summary>
    public const int MaxLanes = 16;

    public int Lanes => RegisterLanes * Parts;

    public static VectorShape Of(Backend backend)
    {
        int lanes = backend switch { Backend.V512 => 16, Backend.V256 => 8, _ => 4 };
        int register = Math.Min(lanes, Avx512DQ.IsSupported ? 16 : Avx2.IsSupported && Fma.IsSupported ? 8 : 4);
        return new VectorShape(register, lanes / register);
    }

    public static int Pad(int count) => (count + MaxLanes - 1) & -MaxLanes;
}
