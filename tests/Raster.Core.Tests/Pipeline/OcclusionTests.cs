using System.Numerics;
using Raster.Draws;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>What is skipped for being hidden, and what must not be.</summary>
public class OcclusionTests
{
    private const int Side = 70;

    private static readonly Float4 Placing = Uniform.Float4("placing");
    private static readonly Shader Placed = Shader.Create(v => Place(v.Position), () => Placing);

    [Theory]
    [MemberData(nameof(Pictures.AllFastBackends), MemberType = typeof(Pictures))]
    public void WhatIsWhollyBehindAWallIsCountedAndNotBinned(TestedBackend backend)
    {
        using var renderer = new Renderer(backend, threads: 3);
        renderer.Pass(new RenderTarget(Side, Side, 4), () =>
        {
            Square(renderer, z: 0, size: 1);
            Square(renderer, z: 0.5f, size: 0.95f, instances: 3);
            Square(renderer, z: 0.5f, size: 0.1f, x: 3);
            Square(renderer, z: 0.001f, size: 0.1f);
        });
        Assert.Equal((2, 4, 2), Counts(renderer));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7, 8)]
    [InlineData(37, 22)]
    [InlineData(63, 63)]
    [InlineData(64, 63)]
    [InlineData(Side - 1, Side - 1)]
    public void WhatShowsThroughAHoleOfOnePixelIsDrawn(int x, int y)
    {
        foreach (var backend in FastBackends)
        {
            using var renderer = new Renderer(backend, threads: 2);
            var target = renderer.Pass(new RenderTarget(Side, Side, 1, PixelFormat.RgbaFloat), () =>
            {
                // The first square behind the wall is hidden, which the tiles remember until the hole is made.
                Square(renderer, z: 0, size: 1);
                Square(renderer, z: 0.5f, size: 1);
                renderer.Scissor = new PixelRect(x, y, 1, 1);
                Square(renderer, z: 0.75f, size: 1, state: new RenderState { DepthTest = Compare.Always });
                renderer.Scissor = null;
                Square(renderer, z: 0.5f, size: 1);
            });
            Assert.Equal(0.5f, target.Color.GetPixel(x, y).Z);
            Assert.Equal((1, 1), (renderer.Statistics.DrawsHidden, renderer.Statistics.ClustersHidden));
        }
    }

    [Fact]
    public void AHoleOfOneSampleIsEnough() => Referee.Judge(renderer =>
        renderer.Pass(Referee.Readable(16, 16, 4, PixelFormat.RgbaFloat), () =>
        {
            Square(renderer, z: 0, size: 1);

            // The last sample of a pixel is 2/16 right of its centre and 6/16 below.
            renderer.Viewport = new PixelRect(5, 5, 1, 1);
            renderer.Set(Placing, new Vector4(0.25f, -0.75f, 0.75f, 0.1f));
            renderer.Draw(Screen, Placed, new RenderState { DepthTest = Compare.Always });
            renderer.Viewport = null;
            Square(renderer, z: 0.5f, size: 1);
        }));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AHiddenFaceStillChangesTheStencil(bool isFront)
    {
        StencilFace idle = new(Compare.Always), counting = new(Compare.Always, DepthFail: StencilOp.IncrSat);
        var stencil = new StencilState(0, isFront ? counting : idle, isFront ? idle : counting);
        var state = new RenderState { Cull = Cull.Off, FrontCounterClockwise = !isFront, Stencil = stencil };
        using var renderer = new Renderer();
        var target = renderer.Pass(Referee.Readable(Side, Side, 1), () =>
        {
            Square(renderer, z: 0, size: 1);
            Square(renderer, z: 0.5f, size: 1, state: state);
        });
        Assert.Equal(-1, target.Stencil.IndexOfAnyExcept((byte)1));
    }

    [Fact]
    public void EachClusterOfAMeshIsHiddenByItselfAndFollowsAnUpdate()
    {
        // Several clusters of triangles with no area, but for the very last.
        var positions = new Vector3[3 * 40_000];
        positions.AsSpan().Fill(new Vector3(0, 0, 0.5f));
        Vector3[] last = [new(-1, -1, 0.5f), new(-1, 1, 0.5f), new(1, 1, 0.5f)];
        last.CopyTo(positions.AsSpan(^3));
        var mesh = new Mesh(positions);
        using var renderer = new Renderer();
        int clusters = ClusteredMesh.Of(mesh).Clusters.Length;
        Assert.Equal((1, clusters, 2), CountFrame());

        positions[^1].Z = -0.5f;
        mesh.Update();
        Assert.Equal((0, clusters - 1, 3), CountFrame());

        (long, long, long) CountFrame()
        {
            renderer.ResetStatistics();
            renderer.Pass(new RenderTarget(Side, Side), () =>
            {
                Square(renderer, z: 0, size: 1);
                renderer.Draw(mesh, Placed);
            });
            return Counts(renderer);
        }
    }

    [Fact]
    public void ADrawWithOneInstanceInFrontIsNotHidden()
    {
        using var renderer = new Renderer();
        var approaching = Shader.Create(v => v.Position with { Z = 0.5f - (Float)v.InstanceId * 0.4f }, () => 1);
        renderer.Pass(new RenderTarget(Side, Side), () =>
        {
            Square(renderer, z: 0, size: 1);
            renderer.Draw(Screen, approaching, instances: 3);
        });
        Assert.Equal((0, 2, 4), Counts(renderer));
    }

    /// <summary>The sum rounds to a multiple of a half, which brings the square from behind the wall to before it.</summary>
    [Fact]
    public void RoundingInTheShaderMayBringASquareForward() => Referee.Judge(renderer =>
        renderer.Pass(Referee.Readable(Side, 9, 1, PixelFormat.Rgba8), () =>
        {
            Square(renderer, z: 0.1f, size: 1);
            renderer.Draw(
                new Mesh([.. Screen.Positions.Select(position => position with { Z = 0.2f })], Screen.Indices),
                Shader.Create(v => v.Position with { Z = v.Position.Z + 5e6f - 5e6f }, () => 1));
        }));

    /// <summary>One corner's w overflows on the way, which its box cannot foresee: the product of the factors is one.</summary>
    [Fact]
    public void OverflowInTheShaderIsTreatedAsTheReferenceDoes() => Referee.Judge(renderer =>
        renderer.Pass(Referee.Readable(Side, Side, 1, PixelFormat.Rgba8), () => renderer.Draw(
            new Mesh([new(8, -8, 9), new(8, 8, 9), new(11, 11, 12)]),
            Shader.Create(v => new Float4(v.Position.XY, 0, v.Position.Z * 3.2e37f * (1 / 3.2e37f)), () => 1),
            new RenderState { Cull = Cull.Off })));

    [Fact]
    public void HiddenInstancesAreCountedOverSeveralRounds()
    {
        // Each instance is promised 16 records of a kilobyte, so a round holds some 4,000. Every thousandth is in front.
        var shader = Shader.Create(
            v => (
                v.Position with { Z = Select<Float>(v.InstanceId % 1000 == 999, -0.5f, 0.5f) },
                Enumerable.Range(0, 250).Select(n => v.Uv.X * 0 + n).ToArray()),
            parts => parts.Aggregate((a, b) => a + b) / 31_125);
        using var renderer = new Renderer(Backend.Interpreter, threads: 3);
        var target = renderer.Pass(new RenderTarget(Side, 2, 1, PixelFormat.Float), () =>
        {
            Square(renderer, z: 0, size: 1);
            renderer.Draw(Screen, shader, new RenderState { Blend = BlendState.Additive }, 15_000);
            renderer.Draw(Screen, shader, instances: 999);
        });
        Assert.Equal(Enumerable.Repeat(15f, 2 * Side), target.Color.Floats.ToArray());
        Assert.Equal((1, 15_000 - 15 + 999, 2 + 2 * 15), Counts(renderer));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void APassThatStopsAmongWaitingJobsLeavesNothingBehind(bool throws)
    {
        using var source = new CancellationTokenSource();
        using var renderer = new Renderer(threads: 7) { Cancellation = source.Token };
        var stopping = Shader.Create(v => v.Position, () =>
        {
            // As a cut-out, it also leaves triangles held back.
            Clip(CallSlow(Stop, Fragment.Position).X);
            return 1;
        });
        var thrown = Record.Exception(() => renderer.Pass(new RenderTarget(Side, Side), () =>
        {
            Square(renderer, z: 0.5f, size: 1, instances: 300);
            renderer.Draw(Screen, stopping);
            Square(renderer, z: -0.5f, size: 1, instances: 3000);
        }));
        Assert.IsType(throws ? typeof(FormatException) : typeof(OperationCanceledException), thrown);

        renderer.Cancellation = default;
        var target = renderer.Pass(new RenderTarget(Side, Side, 1, PixelFormat.Float), () => Square(renderer, 0.9f, 2, x: 0.25f));
        Assert.Equal(Enumerable.Repeat(0.25f, Side * Side), target.Color.Floats.ToArray());

        Vector4 Stop(Vector4 first, Vector4 second)
        {
            if (throws)
            {
                throw new FormatException();
            }

            source.Cancel();
            return first;
        }
    }

    private static Float4 Place(Float4 position) => new(position.XYZ * Placing.W + Placing.XYZ, 1);

    private static void Square(Renderer renderer, float z, float size, float x = 0, int instances = 1, RenderState? state = null)
    {
        renderer.Set(Placing, new Vector4(x, 0, z, size));
        renderer.Draw(Screen, Placed, state, instances);
    }

    private static (long Draws, long Clusters, long Triangles) Counts(Renderer renderer) =>
        (renderer.Statistics.DrawsHidden, renderer.Statistics.ClustersHidden, renderer.Statistics.TrianglesBinned);
}
