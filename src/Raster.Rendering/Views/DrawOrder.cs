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

    /// <summary>Makes room for so many objects. Each must then be either placed or left out, by any thread.</summary>
    public void Reset(int objects)
    {
        count = objects;
        if (keys.Length < objects)
        {
            keys = new ulong[objects];
            spareKeys = new ulong[objects];
            indices = new int[objects];
            spareIndices = new int[objects];
        }
    }

    public void Place(int index, int queue, float distance)
    {
        // The bits of floats that are not negative sort as the floats do.
        uint bits = BitConverter.SingleToUInt32Bits(distance);
        keys[index] = (ulong)(uint)(queue ^ int.MinValue) << 32 | (queue <= RenderQueue.LastOpaque ? bits : ~bits);
        indices[index] = index;
    }

    public void LeaveOut(int index) => indices[index] = -1;

    public void Sort()
    {
        // Close up the gaps, and find the bits in which keys differ.
        int kept = 0;
        ulong varying = 0;
        for (int i = 0; i < count; i++)
        {
            if (indices[i] >= 0)
            {
                keys[kept] = keys[i];
                indices[kept++] = i;
                varying |= keys[i] ^ keys[0];
            }
        }

        count = kept;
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
