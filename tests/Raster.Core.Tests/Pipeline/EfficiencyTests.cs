using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>The part of speed that can be counted, and so cannot flake.</summary>
public class EfficiencyTests
{
    private const int Side = 128;

    private static readonly Sampler2D Image = Uniform.Sampler2D("image", new Texture(64, 64).WithMipmaps());
    private static readonly Float3 Light = Uniform.Float3("light", Vector3.One);
    private static readonly Float Gloss = Uniform.Float("gloss", 20);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ASteadyFrameAllocatesNothing(int samples)
    {
        Shader lit = Layers(uv => Image.Sample(uv) * Gloss),
            clipped = Shader.Create(v => v.Position with { Z = v.Position.X * 3 }, () => 1);
        var (target, blended, mesh) =
            (new RenderTarget(Side, Side, samples), new RenderState { Blend = BlendState.Transparent }, Grid(40));
        using var renderer = new Renderer(threads: 1);
        long allocated = 0;
        for (int frame = 0; frame < 3; frame++)
        {
            GC.Collect();
            long before = GC.GetAllocatedBytesForCurrentThread();
            renderer.Begin(target);
            renderer.Clear(Vector4.One);
            renderer.Set(Gloss, frame);
            renderer.Draw(mesh, lit, instances: 3);
            renderer.Draw(mesh, clipped, blended);
            renderer.End(keepSamples: true);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void ASteadyFrameOfHiddenDrawsCutOutsAndLargeArraysAllocatesNothing()
    {
        var table = Uniform.Array<Float>("table", 100);
        float[] values = new float[table.Length];
        var behind = Shader.Create(v => v.Position with { Z = 0.5f + table[v.InstanceId] }, () => 1);
        var lines = new Mesh(Screen.Positions, topology: Topology.Lines);
        Shader wall = Layers(_ => 1), leaves = Layers(CutOut);
        var target = new RenderTarget(Side, Side);
        using var renderer = new Renderer(threads: 1);
        long allocated = 0;
        for (int frame = 0; frame < 3; frame++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            renderer.Begin(target);
            renderer.Clear(Vector4.One);
            renderer.Set(table, values);
            renderer.Draw(Screen, wall);
            renderer.Draw(Screen, behind, instances: 100);
            renderer.Draw(Screen, leaves, instances: 9);
            renderer.Draw(lines, wall);
            renderer.End();
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal((0, 3), (allocated, renderer.Statistics.DrawsHidden));
    }

    [Fact]
    public void LayersBehindTheFirstDrawHaveNoTriangleBinned()
    {
        using var renderer = new Renderer();
        var behind = Shader.Create(v => v.Position with { Z = 0.5f }, () => 1);
        renderer.Pass(new RenderTarget(Side, Side), () =>
        {
            renderer.Draw(Screen, Layers(_ => 1));
            renderer.Draw(Grid(20), behind, instances: 9);
        });
        Assert.Equal((2, 9), (renderer.Statistics.TrianglesBinned, renderer.Statistics.ClustersHidden));
    }

    /// <summary>In their own order all nine would be shaded. Only the nearest, and what is queued with it, should be.</summary>
    [Fact]
    public void CutOutsFromBackToFrontAreShadedNearestFirst() =>
        Assert.InRange(Run(Screen, Layers(CutOut), instances: 9).FragmentsShaded, Side * Side, 2 * Side * Side);

    [Fact]
    public void ADrawThatOnlyMarksTheStencilShadesNothing()
    {
        using var renderer = new Renderer();
        var marking = new RenderState
        {
            ColorMask = ColorMask.None,
            Stencil = new(7, new StencilFace(Compare.Always, StencilOp.Replace)),
        };
        var target = renderer.Pass(
            Referee.Readable(Side, Side, 1, PixelFormat.Rgba8), () => renderer.Draw(Screen, Layers(uv => uv.X), marking));
        Assert.Equal(-1, target.Stencil.IndexOfAnyExcept((byte)7));
        Assert.Equal(0, renderer.Statistics.LanesShaded);
    }

    [Fact]
    public void OpaqueLayersAreShadedOncePerPixelEvenFromBackToFront() =>
        Assert.Equal(Side * Side, Run(Grid(8), Layers(uv => Image.Sample(uv)), instances: 9).FragmentsShaded);

    [Fact]
    public void PixelSizedTrianglesFillEveryLaneWhenNoDerivativeIsTaken() =>
        Assert.Equal(Side * Side, Run(Grid(Side), Layers(uv => uv.X)).LanesShaded);

    [Fact]
    public void QuadsOfSmallTrianglesShareVectors()
    {
        // A cell of 8x8 pixels is 16 quads, and the 4 on its diagonal are shaded once for each triangle.
        Assert.Equal(Side * Side * 20 / 16, Run(Grid(Side / 8), Layers(uv => Fwidth(uv.X))).LanesShaded);
    }

    [Fact]
    public void TrianglesThatCoverNoSampleNeverReachATile() =>
        Assert.InRange(Run(Grid(4 * Side), Layers(_ => 1)).TrianglesBinned, Side * Side, 8 * Side * Side);

    /// <summary>Budgets for a whole fragment kernel, a few operations above what it takes.</summary>
    [Theory]
    [InlineData("flat", 12)]
    [InlineData("blinn-phong", 225)]
    [InlineData("trilinear", 400)]
    public void KernelsStayWithinTheirOperationBudgets(string name, int budget) => Assert.InRange(OperationsPerVector(name switch
    {
        "flat" => _ => new Float4(Light, 1),
        "trilinear" => uv => Image.Sample(uv),
        _ => uv =>
            Saturate(Dot(Normalize(new Float3(uv, 1)), Light))
                + Pow(Saturate(Dot(Normalize(new Float3(uv, 1)), Normalize(Light + uv.X))), Gloss),
    }), 1, budget);

    [Fact]
    public void RepeatedUnusedAndUniformWorkCostsAPixelNothing() => Assert.Equal(
        OperationsPerVector(uv => Sin(uv.X) is var wave ? wave * wave * Gloss : 0),
        OperationsPerVector(uv => new Float2(Sin(uv.X) * Sin(uv.X), Cos(uv.Y)).X * Pow(Normalize(Light).X, Gloss)));

    private static long OperationsPerVector(Func<Float2, Float4> fragment) =>
        Run(Screen, Layers(fragment)) is var counts ? counts.FragmentOperations * 16 / counts.LanesShaded : 0;

    /// <summary>It might discard a pixel, but never does.</summary>
    private static Float4 CutOut(Float2 position)
    {
        Clip(position.X + 2);
        return 1;
    }

    private static Shader Layers(Func<Float2, Float4> fragment) =>
        Shader.Create(v => (v.Position with { Z = (Float)v.InstanceId / -10 }, v.Position.XY), fragment);

    private static RenderStatistics Run(Mesh mesh, Shader shader, int instances = 1)
    {
        using var renderer = new Renderer(Backend.V512);
        renderer.Begin(new RenderTarget(Side, Side));
        renderer.Draw(mesh, shader, instances: instances);
        renderer.End();
        return renderer.Statistics;
    }

    private static Mesh Grid(int cells) => new(
        [.. Enumerable.Range(0, (cells + 1) * (cells + 1))
        .Select(i => new Vector3(2f * (i % (cells + 1)) / cells - 1, 2f * (i / (cells + 1)) / cells - 1, 0))],
        [.. Enumerable.Range(0, cells * cells).Select(i => i + i / cells)
            .SelectMany(i => new[] { i, i + cells + 1, i + cells + 2, i, i + cells + 2, i + 1 })]);
}
