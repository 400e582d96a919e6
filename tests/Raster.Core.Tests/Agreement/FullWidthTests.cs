using Raster.Compiler;
using Raster.Graph;
using Raster.Tiles;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>These pass only if kernels of that very width ran. Where they are skipped, no other test has tried that width.</summary>
public class FullWidthTests
{
    [FactAtFullWidth(Backend.V512, 16)]
    public void SixteenLaneKernelsRunAndMatchTheReference() => Check(Backend.V512, 16);

    [FactAtFullWidth(Backend.V256, 8)]
    public void EightLaneKernelsRunAndMatchTheReference() => Check(Backend.V256, 8);

    [Fact]
    public void FourLaneKernelsRunAndMatchTheReference() => Check(Backend.V128, 4);

    private static void Check(Backend backend, int lanes)
    {
        Assert.Equal(lanes, LanesWrittenForOneItem(backend));
        foreach (int seed in Dice.Seeds(3).Select(seed => seed + 1000 * lanes))
        {
            AssertSameBits(RandomFrames.Render(seed, Backend.Reference, 1), RandomFrames.Render(seed, backend, 2), $"Seed {seed}");
        }
    }

    /// <summary>A kernel runs whole vectors, so asking for one item shows how wide they are.</summary>
    private static int LanesWrittenForOneItem(Backend backend)
    {
        var output = new KernelBuffer(0, IsWritten: true);
        var kernel = new Kernel("Lanes", VectorShape.Of(backend), () => output.StoreStream(0, (KernelOps.LaneIndex + 1).Node));
        kernel.Compile();

        int[] words = GC.AllocateArray<int>(64, pinned: true);
        var stop = new StopSignal();
        using var running = stop.Follow(CancellationToken.None);
        using var runner = new KernelRunner(stop);
        runner.Bind(0, words);
        runner.Run(kernel, 1);
        return words.Max();
    }
}
