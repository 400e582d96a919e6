namespace Raster.Scenes;

/// <summary>The samples of one tile or group of scan lines, as a plane of little-endian numbers for each channel.</summary>
internal sealed class ExrBlock
{
    private readonly int[] starts;

    public ExrBlock(List<ExrChannel> channels, ExrWindow area)
    {
        Channels = channels;
        Area = area;
        starts = new int[channels.Count + 1];
        for (int i = 0; i < channels.Count; i++)
        {
            starts[i + 1] = starts[i] + Width(i) * Height(i) * channels[i].SampleBytes;
        }

        Planes = new byte[starts[^1]];
    }

    public List<ExrChannel> Channels { get; }

    public ExrWindow Area { get; }

    /// <summary>All the planes, one after another.</summary>
    public byte[] Planes { get; }

    public static long SizeOf(List<ExrChannel> channels, ExrWindow area) => channels.Sum(channel => (long)channel.SampleBytes
        * Multiples(area.Left, area.Width, channel.StepX) * Multiples(area.Top, area.Height, channel.StepY));

    /// <summary>How far the first multiple of a step lies from a start.</summary>
    public static int ToMultiple(long start, int step) => (int)((step - start % step) % step);

    public int Width(int channel) => Multiples(Area.Left, Area.Width, Channels[channel].StepX);

    public int Height(int channel) => Multiples(Area.Top, Area.Height, Channels[channel].StepY);

    public Span<byte> Plane(int channel) => Planes.AsSpan(starts[channel]..starts[channel + 1]);

    /// <summary>
    /// The rows of the planes in the order of an uncompressed file: every channel of one line, then of the next.
    /// </summary>
    public IEnumerable<(ExrChannel Channel, ArraySegment<byte> Row)> RowsByLine()
    {
        int[] next = [.. starts];
        for (long y = Area.Top; y < Area.Top + Area.Height; y++)
        {
            for (int i = 0; i < Channels.Count; i++)
            {
                if (y % Channels[i].StepY == 0)
                {
                    int length = Width(i) * Channels[i].SampleBytes;
                    yield return (Channels[i], new(Planes, next[i], length));
                    next[i] += length;
                }
            }
        }
    }

    public void FillByLine(ReadOnlySpan<byte> lines)
    {
        foreach (var (_, row) in RowsByLine())
        {
            lines[..row.Count].CopyTo(row);
            lines = lines[row.Count..];
        }
    }

    private static int Multiples(long start, long length, int step) =>
        (int)((length - ToMultiple(start, step) + step - 1) / step);
}
