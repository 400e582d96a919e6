using System.Runtime.Intrinsics;

namespace Raster.Benchmarks;

/// <summary>Sets the rate at which a shading kernel does arithmetic beside the most that the core can do.</summary>
internal static class Throughput
{
    public static int Run(Backend backend)
    {
        using var renderer = new Renderer(backend, threads: 1);
        int lanes = renderer.Backend switch { Backend.V512 => 16, Backend.V256 => 8, _ => 4 };
        const int Rounds = 100_000;
        double peak = 12.0 * Rounds / Workload.Milliseconds(() => Chains(lanes, Rounds)) / 1e6;
        Console.WriteLine(
            $"{renderer.Backend}: independent fused multiply-adds run at {peak:F2} vector operations per nanosecond");
        foreach (string name in (string[])["interpolation", "blinn-phong", "trilinear", "blending"])
        {
            using var workload = InnerLoops.Create(name, backend);
            var first = workload.Statistics;
            double milliseconds = workload.Milliseconds(), rate = first.FragmentOperations / milliseconds / 1e6;
            Console.WriteLine(
                $"{name,-14} {first.FragmentOperations * lanes / first.LanesShaded,4} operations per vector, " +
                $"{milliseconds * 1e6 / first.LanesShaded:F2} ns per pixel, " +
                $"{rate:F2} per nanosecond ({rate / peak:P0}), with rasterizing included");
        }

        return 0;
    }

    // Twelve chains hide the latency, and leave registers for the operands.
    private static float Chains(int lanes, int rounds) => lanes switch
    {
        16 => Chains<Wide512>(rounds),
        8 => Chains<Wide256>(rounds),
        _ => Chains<Wide128>(rounds),
    };

    private static float Chains<T>(int rounds)
        where T : struct, IChain<T>
    {
        T a = T.Of(1), b = T.Of(2), c = T.Of(3), d = T.Of(4), e = T.Of(5), f = T.Of(6), g = T.Of(7), h = T.Of(8);
        T i = T.Of(9), j = T.Of(10), k = T.Of(11), l = T.Of(12), half = T.Of(0.5f);
        for (int round = 0; round < rounds; round++)
        {
            (a, b, c, d) = (T.Step(a, half), T.Step(b, half), T.Step(c, half), T.Step(d, half));
            (e, f, g, h) = (T.Step(e, half), T.Step(f, half), T.Step(g, half), T.Step(h, half));
            (i, j, k, l) = (T.Step(i, half), T.Step(j, half), T.Step(k, half), T.Step(l, half));
        }

        return a.First + b.First + c.First + d.First + e.First + f.First
            + g.First + h.First + i.First + j.First + k.First + l.First;
    }

    private interface IChain<T>
    {
        float First { get; }

        static abstract T Of(float value);

        static abstract T Step(T value, T factor);
    }

    private readonly record struct Wide128(Vector128<float> V) : IChain<Wide128>
    {
        public float First => V[0];

        public static Wide128 Of(float value) => new(Vector128.Create(value));

        public static Wide128 Step(Wide128 value, Wide128 factor) => new(Vector128.FusedMultiplyAdd(value.V, factor.V, factor.V));
    }

    private readonly record struct Wide256(Vector256<float> V) : IChain<Wide256>
    {
        public float First => V[0];

        public static Wide256 Of(float value) => new(Vector256.Create(value));

        public static Wide256 Step(Wide256 value, Wide256 factor) => new(Vector256.FusedMultiplyAdd(value.V, factor.V, factor.V));
    }

    private readonly record struct Wide512(Vector512<float> V) : IChain<Wide512>
    {
        public float First => V[0];

        public static Wide512 Of(float value) => new(Vector512.Create(value));

        public static Wide512 Step(Wide512 value, Wide512 factor) => new(Vector512.FusedMultiplyAdd(value.V, factor.V, factor.V));
    }
}
