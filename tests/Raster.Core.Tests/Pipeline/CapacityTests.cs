using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Each test overflows one of the tile pipeline's fixed buffers.</summary>
public class CapacityTests
{
    private static readonly RenderState Adding = new() { Blend = BlendState.Additive };

    [Fact]
    public void GeometryLargerThanABatchIsDrawnInRoundsAndInOrder()
    {
        // 120,000 vertices of a kilobyte each. Every instance must find the depth that the one before it left.
        var shader = Shader.Create(
            v => (v.Position with { Z = 0.9f - (Float)v.InstanceId / 20_000 }, Enumerable.Range(0, 250)
            .Select(n => v.Uv.X * 0 + n).ToArray()),
            parts => parts.Aggregate((a, b) => a + b) / 31_125);
        var target = Draw(Backend.Auto, new RenderTarget(3, 3, 4, PixelFormat.Float),
            renderer => renderer.Draw(Screen, shader, Adding, 30_000), threads: 2);
        Assert.True(target.Color.Floats.IndexOfAnyExcept(30_000) < 0);
    }

    [Fact]
    public void MoreDrawsThanAListOrATileHoldsKeepTheirOrder()
    {
        var number = Uniform.Float("number");
        var shader = Shader.Create(v => v.Position, () => number);
        var target = Draw(Backend.Auto, new RenderTarget(700, 1, 1, PixelFormat.Float), renderer =>
        {
            for (int draw = 0; draw < 70_000; draw++)
            {
                renderer.Scissor = new PixelRect(draw % 700, 0, 1, 1);
                renderer.Set(number, draw);
                renderer.Draw(Screen, shader);
            }
        });
        Assert.Equal(Enumerable.Range(69_300, 700).Select(n => (float)n), target.Color.Floats.ToArray());
    }

    /// <summary>Lazy jobs run out of room for bins of one tile, and the others grow too large for them.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ManyTrianglesOverManyTilesShareCoarserBins(bool isLazy)
    {
        // 1,024 slivers whose boxes each touch all 256 tiles. Together they fill a band two pixels wide along the diagonal.
        const int Size = 1024, Slivers = 512, Instances = 144;
        Vector3[] ends = [.. Enumerable.Range(0, Slivers + 1).Select(i => 2f * i / Slivers * 2 / Size)
            .SelectMany(x => new Vector3[] { new(x - 1, 1, 0), new(x + 1, -1, 0) })];
        var mesh = new Mesh(ends,
            [.. Enumerable.Range(0, Slivers).SelectMany(i => new[] { 2 * i, 2 * i + 2, 2 * i + 3, 2 * i, 2 * i + 3, 2 * i + 1 })]);
        var shader = Shader.Create(v => isLazy ? v.Position : v.Position + v.Uv.X * 0, () => 1);
        var target = Draw(Backend.Auto, new RenderTarget(Size, Size, 1, PixelFormat.Float),
            renderer => renderer.Draw(mesh, shader, Adding, Instances));
        Assert.Equal(Enumerable.Range(0, Size * Size).Select(i => i % Size - i / Size is 0 or 1 ? Instances : 0f),
            target.Color.Floats.ToArray());
    }

    [Fact]
    public void AShaderOfManyThousandOperationsStillRuns()
    {
        var image = Shade(Backend.Auto, 4, 1, _ => Enumerable.Range(0, 8000)
            .Aggregate(Floor(Fragment.Position.X), (sum, n) => Abs(sum + n % 3)));
        Assert.Equal(2 + Enumerable.Range(0, 8000).Sum(n => n % 3), image.GetPixel(2, 0).X);
    }
}
