using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// Sorts objects by queue and then by distance. It is a radix sort, so it takes linear time and ties keep their order.
/// </summary>
internal sealed class DrawOrder
{
    private ulong[] keys = [], spareKeys = [];
    private int[] indices = [], spareIndices = [];
    private int count;

    public ReadOnlySpan<int> Indices => indices.AsSpan(0, count);

    public void Reset(int capacity)
    {
        count = 0;
        if (keys.Length < capacity)
        {
            keys = new ulong[capacity];
            spareKeys = new ulong[capacity];
            indices = new int[capacity];
            spareIndices = new int[capacity];
        }
    }

    public void Add(int index, int queue, float distance)
    {
        // The bits of floats that are not negative sort as the floats do.
        uint bits = BitConverter.SingleToUInt32Bits(distance);
        keys[count] = (ulong)(uint)(queue ^ int.MinValue) << 32 | (queue <= RenderQueue.LastOpaque ? bits : ~bits);
        indices[count++] = index;
    }

    public void Sort()
    {
        ulong varying = 0;
        foreach (ulong key in keys.AsSpan(0, count))
        {
            varying |= key ^ keys[0];
        }

        for (int shift = 0; shift < 64; shift += 8)
        {
            if ((byte)(varying >> shift) != 0)
            {
                SortByByte(shift);
            }
        }
    }

    private void SortByByte(int shift)
    {
        Span<int> starts = stackalloc int[256];
        var from = keys;
        var to = spareKeys;
        var fromIndices = indices;
        var toIndices = spareIndices;
        foreach (ulong key in from.AsSpan(0, count))
        {
            starts[(byte)(key >> shift)]++;
        }

        for (int i = 0, sum = 0; i < starts.Length; i++)
        {
            (starts[i], sum) = (sum, sum + starts[i]);
        }

        for (int i = 0; i < count; i++)
        {
            int place = starts[(byte)(from[i] >> shift)]++;
            to[place] = from[i];
            toIndices[place] = fromIndices[i];
        }

        keys = to;
        spareKeys = from;
        indices = toIndices;
        spareIndices = fromIndices;
    }
}
