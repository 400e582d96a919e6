using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster;

/// <summary>One attribute of <see cref="Facets"/>: the bits of x, y and z, each in a pinned and padded array.</summary>
internal sealed class VectorStreams(int count)
{
    private readonly int[] x = NewStream(count), y = NewStream(count), z = NewStream(count);

    public Vector3 this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(FloatAt(x, index), FloatAt(y, index), FloatAt(z, index));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            x[index] = Binary32.Bits(value.X);
            y[index] = Binary32.Bits(value.Y);
            z[index] = Binary32.Bits(value.Z);
        }
    }

    /// <summary>The streams of x, y, z and w, of which the last is missing.</summary>
    public int[]?[] Components() => [x, y, z, null];

    public Vector3[] ToArray()
    {
        var vectors = GC.AllocateUninitializedArray<Vector3>(count);
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = this[i];
        }

        return vectors;
    }

    private static float FloatAt(int[] stream, int index) => BitConverter.Int32BitsToSingle(stream[index]);

    private static int[] NewStream(int count) =>
        GC.AllocateUninitializedArray<int>((count + Facets.Padding - 1) & -Facets.Padding, pinned: true);
}
