using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>Varyings in long, thin, slanted triangles, against weights from exact integer areas.</summary>
public class SliverTests
{
    private const int Side = 512, Steps = 256 * Side;

    private static readonly Shader Weights = Shader.Create(v => (v.Position, v.Color), color => color);

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void EveryWeightOfACoveredPixelIsWithinTheStatedBound(TestedBackend backend)
    {
        int covered = 0;
        foreach (int seed in Dice.Seeds(60))
        {
            var corners = Corners(new Dice(seed));
            var picture = Render(backend, [corners], state: null);
            for (int i = 0; i < Side * Side; i++)
            {
                (long X, long Y) center = (256 * (i % Side) + 128, 256 * (i / Side) + 128);
                var drawn = picture.GetPixel(i % Side, i / Side);
                for (int corner = 0; drawn.W == 1 && corner < 3; corner++)
                {
                    double exact = Area(center, corners[(corner + 1) % 3], corners[(corner + 2) % 3])
                        / (double)Area(corners[0], corners[1], corners[2]);
                    Assert.Equal(exact, drawn[corner], 1.0 / 2048);
                    covered++;
                }
            }
        }

        Assert.True(covered > 1000);
    }

    [Fact]
    public void SliversAmongOrdinaryTrianglesHaveTheSameBitsOnEveryBackEnd()
    {
        var dice = new Dice(1);
        var ordinary = Enumerable.Range(0, 3).Select(_ => new[] { Anywhere(), Anywhere(), Anywhere() });
        (long X, long Y)[][] triangles = [.. ordinary, .. Enumerable.Range(0, 8).Select(_ => Corners(dice))];
        foreach (var state in new[] { RenderState.Default, new RenderState { Blend = BlendState.Additive } })
        {
            var expected = Render(Backend.Reference, triangles, state);
            Assert.All(FastBackends, backend => AssertSameBits(expected, Render(backend, triangles, state), $"{backend}"));
        }

        (long X, long Y) Anywhere() => (dice.Next(Steps), dice.Next(Steps));
    }

    /// <summary>In 1/256 pixel.</summary>
    private static (long X, long Y)[] Corners(Dice dice) => dice.Next(2) == 0 ? AroundOneCenter(dice) : AlongTheDiagonal(dice);

    /// <summary>Down to the least area that the grid allows. Its corners average to a pixel's centre, so it covers that.</summary>
    private static (long X, long Y)[] AroundOneCenter(Dice dice)
    {
        const int Center = Steps / 2 + 128;
        (long X, long Y) first = (dice.Next(5000, 30_000), dice.Next(5000, 30_000));

        // The second corner is the grid point that lies nearest to the line of the first, give or take some thickness.
        var second = Enumerable.Range(1000, 4000)
            .Select(x => (X: (long)x, Y: x * first.Y / first.X + 1))
            .MinBy(point => Area(default, first, point));
        second.Y += dice.Pick(0, 0, 0, 1, 10);
        return
        [
            (Center + first.X, Center + first.Y),
            (Center + second.X, Center + second.Y),
            (Center - first.X - second.X, Center - first.Y - second.Y),
        ];
    }

    /// <summary>The long edge runs within a hair of a row of pixel centres, and the third corner just beyond.</summary>
    private static (long X, long Y)[] AlongTheDiagonal(Dice dice)
    {
        int length = dice.Next(100, 480), start = 256 * dice.Next(20) + 128;
        int along = dice.Next(256, 256 * length);
        int thickness = dice.Pick(1, 1, 2, 5, 30, 300);
        return
        [
            (start - 77, start - 77),
            (start + 256 * length + 33, start + 256 * length + 33 - dice.Next(2)),
            (start + along, start + along + dice.Pick(1, -1) * thickness),
        ];
    }

    private static long Area((long X, long Y) p, (long X, long Y) q, (long X, long Y) r) =>
        (q.X - p.X) * (r.Y - p.Y) - (q.Y - p.Y) * (r.X - p.X);

    private static Texture Render(Backend backend, (long X, long Y)[][] triangles, RenderState? state)
    {
        var corners = triangles.SelectMany(triangle => triangle).ToList();
        var mesh = new Mesh([.. corners.Select(at => new Vector3(2f * at.X / Steps - 1, 1 - 2f * at.Y / Steps, 0))])
        {
            Colors = [.. corners.Select((_, i) => new Vector4(i % 3 == 0 ? 1 : 0, i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0, 1))],
        };
        var target = new RenderTarget(Side, Side, format: PixelFormat.RgbaFloat);
        return Draw(backend, target, renderer => renderer.Draw(mesh, Weights, (state ?? new()) with { Cull = Cull.Off })).Color;
    }
}
