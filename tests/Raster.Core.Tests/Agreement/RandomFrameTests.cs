using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class RandomFrameTests
{
    [Fact]
    public void EveryWidthAndThreadCountMatchesTheReference()
    {
        foreach (int seed in Dice.Seeds(45))
        {
            var expected = RandomFrames.Render(seed, Backend.Reference, 1);
            int threads = new[] { 1, 2, 7 }[seed / 3 % 3];
            foreach (var backend in BackendsFor(seed))
            {
                AssertSameBits(expected, RandomFrames.Render(seed, backend, threads), $"Seed {seed} on {backend}");
            }
        }
    }

    [Fact]
    public void ARegionHoldsThePixelsOfTheWholeImage()
    {
        foreach (int seed in Dice.Seeds(10))
        {
            var dice = new Dice(seed);
            var region = new PixelRect(dice.Next(70), dice.Next(40), dice.Next(1, 30), dice.Next(1, 26));
            var whole = RandomFrames.Render(seed, FastBackends[seed % 3], 2);
            var part = RandomFrames.Render(seed, seed % 4 == 0 ? Backend.Reference : FastBackends[seed % 3], 2, region);
            foreach (var (all, some) in whole.Colors.Append(whole.Depth).Zip(part.Colors.Append(part.Depth)))
            {
                var expected = new Texture(region.Width, region.Height, all.Format);
                for (int i = 0; i < region.Width * region.Height; i++)
                {
                    expected.SetPixel(i % region.Width, i / region.Width,
                        all.GetPixel(region.X + i % region.Width, region.Y + i / region.Width));
                }

                AssertSameBits(expected, some, $"Seed {seed}");
            }
        }
    }
}
