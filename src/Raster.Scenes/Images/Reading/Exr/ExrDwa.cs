using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>
/// OpenEXR's DWAA and DWAB. Rules in each chunk sort the channels by name: colours go through a lossy cosine transform, alpha is
/// run-length coded, and the rest is deflated.
/// </summary>
internal static class ExrDwa
{
    /// <summary>A flat square of 64 floats is one deflated half.</summary>
    public const int BestRatio = 128 * Zlib.BestRatio;

    private const int Version = 2;
    private const string Corrupt = "the DWA-compressed pixels are corrupt";

    private enum Scheme
    {
        Deflate,
        Cosine,
        Runs,
    }

    public static void Expand(ByteReader packed, ExrBlock block)
    {
        long version = packed.Int64();
        if (version != Version)
        {
            throw packed.Error($"version {version} of OpenEXR's DWA compression cannot be read");
        }

        // Two of the sizes follow from the channels, and are passed over.
        packed.Take(8);
        long deflatedBytes = packed.Int64();
        long detailBytes = packed.Int64();
        long meanBytes = packed.Int64();
        long packedRunBytes = packed.Int64();
        long runBytes = packed.Int64();
        packed.Take(8);
        long detailCount = packed.Int64();
        long meanCount = packed.Int64();
        bool detailsAreDeflated = packed.Int64() != 0;
        var rules = ReadRules(packed.Part(packed.UInt16() - 2), block.Channels);
        int[] deflated = With(Scheme.Deflate), cosine = With(Scheme.Cosine), runs = With(Scheme.Runs);

        long squares = cosine.Sum(i => (long)ExrCosines.SquaresOf(block, i));
        if (meanCount != squares || detailCount < 0 || detailCount > 63 * squares
            || runBytes < 0 || runBytes > 2L * block.Planes.Length)
        {
            throw packed.Error(Corrupt);
        }

        ExpandDeflated(packed.Part(deflatedBytes), block, deflated);
        ushort[] details = ReadDetails(packed.Part(detailBytes), (int)detailCount, detailsAreDeflated);
        var cosines = new ExrCosines(ReadMeans(packed.Part(meanBytes), (int)meanCount), details);
        foreach (int[] group in Groups(cosine, rules, block.Channels))
        {
            if (!cosines.Expand(block, group))
            {
                throw packed.Error(Corrupt);
            }
        }

        ExpandRuns(packed.Part(packedRunBytes), (int)runBytes, block, runs);

        int[] With(Scheme scheme) => [.. Enumerable.Range(0, rules.Length).Where(i => rules[i].Scheme == scheme)];
    }

    /// <summary>The rule of each channel: the last that matches its suffix and type.</summary>
    private static Rule[] ReadRules(ByteReader list, List<ExrChannel> channels)
    {
        var rules = new Rule[channels.Count];
        while (!list.Rest.IsEmpty)
        {
            string suffix = list.Text('\0');
            int flags = list.Byte();
            var type = (ExrSampleType)list.Byte();
            var rule = new Rule((Scheme)(flags >> 2 & 3), flags >> 4);
            var comparison = (flags & 1) != 0 ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            if (rule.Scheme > Scheme.Runs || (rule.Scheme == Scheme.Cosine && type == ExrSampleType.UInt))
            {
                throw list.Error(Corrupt);
            }

            for (int i = 0; i < channels.Count; i++)
            {
                if (channels[i].Type == type && channels[i].Suffix.Equals(suffix, comparison))
                {
                    rules[i] = rule;
                }
            }
        }

        return rules;
    }

    /// <summary>
    /// The order of the transformed channels: each layer's red, green and blue together, then the others alone.
    /// </summary>
    private static IEnumerable<int[]> Groups(int[] cosine, Rule[] rules, List<ExrChannel> channels)
    {
        int[][] colors =
        [
            .. cosine.Where(i => rules[i].Primary > 0)
                .GroupBy(i => (channels[i].Layer, channels[i].StepX, channels[i].StepY))
                .OrderBy(layer => layer.Key.Layer, StringComparer.Ordinal)
                .Select(layer => layer.OrderBy(i => rules[i].Primary).ToArray())
                .Where(layer => layer.Select(i => rules[i].Primary).SequenceEqual([1, 2, 3])),
        ];
        return colors.Concat(cosine.Except(colors.SelectMany(layer => layer)).Select(i => new[] { i }));
    }

    private static ushort[] ReadDetails(ByteReader packed, int count, bool deflated)
    {
        ushort[] details = new ushort[count];
        if (count > 0 && deflated)
        {
            Zlib.Inflate(packed, MemoryMarshal.AsBytes(details.AsSpan()));
        }
        else if (count > 0)
        {
            ExrHuffman.Decode(packed, details);
        }

        return details;
    }

    private static Half[] ReadMeans(ByteReader packed, int count) =>
        MemoryMarshal.Cast<byte, Half>(ExrBytes.FromDifferences(Inflate(packed, 2 * count))).ToArray();

    private static void ExpandDeflated(ByteReader packed, ExrBlock block, int[] channels)
    {
        ReadOnlySpan<byte> planes = Inflate(packed, channels.Sum(i => block.Plane(i).Length));
        foreach (int channel in channels)
        {
            var plane = block.Plane(channel);
            planes[..plane.Length].CopyTo(plane);
            planes = planes[plane.Length..];
        }
    }

    private static void ExpandRuns(ByteReader packed, int runBytes, ExrBlock block, int[] channels)
    {
        byte[] split = new byte[channels.Sum(i => block.Plane(i).Length)];
        byte[] runs = Inflate(packed, runBytes);
        try
        {
            ExrBytes.ExpandRuns(new ByteReader(runs, ""), split);
        }
        catch (InputException)
        {
            // That error's place is not in the file.
            throw packed.Error(Corrupt);
        }

        // A plane is stored as the first bytes of all its samples, then the second bytes, and so on.
        int next = 0;
        foreach (int channel in channels)
        {
            var plane = block.Plane(channel);
            int size = block.Channels[channel].SampleBytes;
            for (int first = 0; first < size; first++)
            {
                for (int i = first; i < plane.Length; i += size)
                {
                    plane[i] = split[next++];
                }
            }
        }
    }

    private static byte[] Inflate(ByteReader packed, int length)
    {
        byte[] bytes = new byte[length];
        if (length > 0)
        {
            Zlib.Inflate(packed, bytes);
        }

        return bytes;
    }

    /// <summary>How a channel is stored. Primary is 1, 2 or 3 for red, green or blue, and otherwise 0.</summary>
    private readonly record struct Rule(Scheme Scheme, int Primary);
}
