using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Graph;

/// <summary>One lane of <see cref="Hlsl.CallSlow"/>.</summary>
internal static class ScalarCall
{
    /// <summary>Two vectors, then whether the lane is active.</summary>
    public const int ArgumentWords = 9;

    public static Vector4 Invoke(object function, Span<int> arguments)
    {
        if (arguments[^1] == 0)
        {
            return Vector4.Zero;
        }

        // Which NaN an operation gives varies by CPU, and the function could tell them apart.
        var numbers = MemoryMarshal.Cast<int, float>(arguments);
        for (int i = 0; i < ArgumentWords - 1; i++)
        {
            arguments[i] = Binary32.StoredBits(numbers[i]);
        }

        return ((Func<Vector4, Vector4, Vector4>)function)(new Vector4(numbers), new Vector4(numbers[4..]));
    }
}
