namespace Raster.Benchmarks;

/// <summary>The times of two things, measured in turn.</summary>
internal sealed class Pairing
{
    private readonly List<(double First, double Second)> pairs = [];

    /// <summary>Each function draws for so many milliseconds, and returns the time of a frame.</summary>
    public Pairing(Func<int, double> first, Func<int, double> second, Settings settings)
    {
        for (int round = 0; round < settings.Rounds; round++)
        {
            // Each leads in turn, so that a drift in the machine's speed favours neither.
            if (round % 2 == 0)
            {
                pairs.Add((first(settings.Duration), second(settings.Duration)));
            }
            else
            {
                double leading = second(settings.Duration);
                pairs.Add((first(settings.Duration), leading));
            }
        }
    }

    public double First => Workload.Median(pairs.Select(pair => pair.First));

    public double Second => Workload.Median(pairs.Select(pair => pair.Second));

    /// <summary>The first's time over the second's, in each round.</summary>
    public IEnumerable<double> Ratios => pairs.Select(pair => pair.First / pair.Second);

    public double Ratio => Workload.Median(Ratios);

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    public static string Summary(IReadOnlyDictionary<string, double> ratios)
    {
        var (slowest, most) = ratios.MaxBy(pair => pair.Value);
        return $"geometric mean {GeometricMean(ratios.Values):F2} times as long; slowest {slowest}, {most:F2}";
    }
}
