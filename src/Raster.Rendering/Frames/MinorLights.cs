using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>The light that a base pass adds besides its own: four per-vertex lights, and harmonics for all the rest.</summary>
internal struct MinorLights
{
    public Vector4 X, Y, Z, Attenuation;
    public FourColors Colors;
    public Harmonics Harmonics;

    [InlineArray(4)]
    public struct FourColors
    {
        private Vector4 first;
    }
}
