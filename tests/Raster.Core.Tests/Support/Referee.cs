using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>Holds the fast back ends to what the reference draws.</summary>
internal static class Referee
{
    /// <summary>Draws each seed's frame at one width and on the interpreter. Gives what the fast renderers counted.</summary>
    public static List<RenderStatistics> Judge(int seeds, Func<Dice, Renderer, RenderTarget> frame)
    {
        List<RenderStatistics> counts = [];
        foreach (int seed in Dice.Seeds(seeds))
        {
            using var reference = new Renderer(Backend.Reference);
            var expected = frame(new Dice(seed), reference);
            foreach (var backend in BackendsFor(seed))
            {
                using var renderer = new Renderer(backend, threads: 1 + seed % 7);
                AssertSameBits(expected, frame(new Dice(seed), renderer), $"Seed {seed} on {backend}");
                counts.Add(renderer.Statistics);
            }
        }

        return counts;
    }

    /// <summary>Draws one frame on every back end.</summary>
    public static void Judge(Func<Renderer, RenderTarget> frame)
    {
        using var reference = new Renderer(Backend.Reference);
        var expected = frame(reference);
        foreach (var backend in FastBackends)
        {
            using var renderer = new Renderer(backend, threads: 3);
            AssertSameBits(expected, frame(renderer), $"{backend}");
        }
    }

    /// <summary>A target whose every buffer can be compared.</summary>
    public static RenderTarget Readable(int width, int height, int samples, params PixelFormat[] formats) =>
        new(width, height, new RenderTargetOptions { Samples = samples, Formats = formats, ReadableDepth = true });
}
