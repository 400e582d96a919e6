using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class CoverageTests
{
    private static readonly RenderState Counting = new() { Cull = Cull.Off, DepthTest = Compare.Always, Blend = BlendState.Additive };
    private static readonly Float4x4 Transform = Uniform.Float4x4("transform", Matrix4x4.Identity);
    private static readonly Shader One = Shader.Create(v => Mul(Transform, v.Position), () => 1);

    /// <summary>From inside a closed convex surface, every sample sees it exactly once, however its triangles are clipped.</summary>
    [Fact]
    public void SharedEdgesLeaveNoGapAndCoverNothingTwice()
    {
        foreach (int seed in Dice.Seeds(120))
        {
            var dice = new Dice(seed);
            var view = Matrices.View(Matrices.Model(dice.Color().AsVector3() * 0.2f, dice.Color().AsVector3() * 360));
            var lens = Matrices.Perspective(dice.Pick(0.05f, 5, 60, 150), 1.3f, dice.Pick(0.001f, 0.01f), 10);
            var target = new RenderTarget(70, 37, dice.Pick(1, 2, 4, 8), PixelFormat.Float);
            Draw(seed % 20 == 0 ? Backend.Reference : FastBackends[seed % 3], target, renderer =>
            {
                renderer.Set(Transform, view.Then(lens));
                renderer.Draw(Globe(dice.Pick(3, 4, 9, 60)), One, Counting);
            });
            Assert.True(target.Color.Floats.IndexOfAnyExcept(1) < 0, $"Seed {seed} is not watertight.");
        }
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void ASampleOnAnEdgeBelongsToTheTopOrLeftOne(TestedBackend backend)
    {
        // A square through pixel centres, then its upper right half.
        Assert.Equal("........ .###.... .###.... .###.... ........",
            Covered(backend, Topology.Triangles, 1.5f, 1.5f, 4.5f, 1.5f, 4.5f, 4.5f, 1.5f, 1.5f, 4.5f, 4.5f, 1.5f, 4.5f));
        Assert.Equal("........ .###.... ..##.... ...#.... ........",
            Covered(backend, Topology.Triangles, 1.5f, 1.5f, 4.5f, 1.5f, 4.5f, 4.5f));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void PositionsSnapToTheNearest256th(TestedBackend backend)
    {
        Assert.StartsWith(".#", Covered(backend, Topology.Triangles, 1.5f + 0.4f / 256, -9, 30, 0, 1.5f + 0.4f / 256, 9));
        Assert.StartsWith("..#", Covered(backend, Topology.Triangles, 1.5f + 0.6f / 256, -9, 30, 0, 1.5f + 0.6f / 256, 9));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void ALineCoversOnePixelPerStepAndAPointOne(TestedBackend backend)
    {
        Assert.Equal("........ ##...... ..###... .....#.. ........", Covered(backend, Topology.Lines, 0.5f, 1.4f, 6.5f, 3.4f));
        Assert.Equal("........ ........ ...#.... ........ .......#", Covered(backend, Topology.Points, 3.2f, 2.9f, 7.5f, 4.5f, 50, 2));
    }

    [Theory]
    [InlineData(2, new[] { 4, 4, -4, -4 })]
    [InlineData(4, new[] { -2, -6, 6, -2, -6, 2, 2, 6 })]
    [InlineData(8, new[] { 1, -3, -1, 3, 5, 1, -3, -5, -5, 5, -7, -1, 3, 7, 7, -7 })]
    public void SamplesSitAtDirect3DsPositions(int samples, int[] sixteenths)
    {
        foreach (int[] offset in sixteenths.Chunk(2))
        {
            float x = 0.5f + offset[0] / 16f, y = 0.5f + offset[1] / 16f, near = 0.01f;
            var mesh = InPixels(Topology.Triangles, x - near, y - near, x + 2 * near, y - near, x - near, y + 2 * near);
            var target =
                Draw(Backend.Auto, new RenderTarget(8, 5, samples, PixelFormat.Float), renderer => renderer.Draw(mesh, One, Counting));
            Assert.Equal(1f / samples, target.Color.Floats[0]);
        }
    }

    [Theory]
    [InlineData(Cull.Back, false, 1)]
    [InlineData(Cull.Front, false, 0)]
    [InlineData(Cull.Back, true, 0)]
    [InlineData(Cull.Front, true, -1)]
    [InlineData(Cull.Off, true, -1)]
    public void FrontFacesAreClockwiseUnlessSwapped(Cull cull, bool swapped, float expected)
    {
        var shader = Shader.Create(v => v.Position, () => Select<Float>(Fragment.IsFrontFace, 1, -1));
        var state = new RenderState { Cull = cull, FrontCounterClockwise = swapped };
        Assert.Equal(expected, Draw(Backend.Auto, new RenderTarget(1, 1, 1, PixelFormat.Float),
            renderer => renderer.Draw(Screen, shader, state)).Color.Floats[0]);
    }

    [Fact]
    public void TheViewportAndScissorBoundADraw() =>
        Assert.Equal("........ ...##... ...##... ........ ........", Picture(Backend.Auto, renderer =>
    {
        (renderer.Viewport, renderer.Scissor) = (new PixelRect(1, 1, 4, 9), new PixelRect(3, -5, 100, 8));
        renderer.Set(Transform, Matrix4x4.CreateScale(50));
        renderer.Draw(Screen, One, Counting);
    }));

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void VaryingsArePerspectiveCorrectAndConstantOnesExact(TestedBackend backend)
    {
        // A floor one unit below the eye and passing behind it. The ray through row y meets it at z = 1 / slope.
        var floor = new Mesh([new(-900, -1, -9), new(0, -1, 900), new(900, -1, -9)]) { Uvs = [new(0.1f), new(0.1f), new(0.1f)] };
        var camera = Matrices.View(Vector3.Zero, Vector3.UnitZ).Then(Matrices.Perspective(90, 1, 0.5f, 1000));
        var shader = Shader.Create(
            v => (Mul(camera, v.Position), (v.Position.Z, v.Uv, First: Flat(v.Position.X))), i =>
            new Float4(i.Z, i.Uv.X, i.First, Fragment.Position.W));
        var image = Draw(backend, new RenderTarget(32, 32, 1, PixelFormat.RgbaFloat), renderer => renderer.Draw(floor, shader)).Color;
        for (int y = 18; y < 32; y++)
        {
            float slope = (y + 0.5f - 16) / 16;
            var pixel = image.GetPixel(y - 9, y);
            Assert.Equal(1, pixel.X * slope, 0.002);
            Assert.Equal(1, pixel.W / slope, 0.002);
            Assert.Equal((0.1f, -900), (pixel.Y, pixel.Z));
        }
    }

    private static string Covered(Backend backend, Topology topology, params float[] pixels) =>
        Picture(backend, renderer => renderer.Draw(InPixels(topology, pixels), One, Counting));

    private static string Picture(Backend backend, Action<Renderer> draw) => string.Join(
        ' ', Draw(backend, new RenderTarget(8, 5, 1, PixelFormat.Float), draw).Color.Floats.ToArray().Select(n => ".#2"[(int)n])
        .Chunk(8).Select(row => new string(row)));

    private static Mesh InPixels(Topology topology, params float[] pixels) =>
        new([.. pixels.Chunk(2).Select(p => new Vector3(p[0] / 4 - 1, 1 - p[1] / 2.5f, 0))], topology: topology);

    /// <summary>A convex ball of triangles whose shared corners are the very same vertices.</summary>
    private static Mesh Globe(int sides)
    {
        var positions = Enumerable.Range(0, sides * (sides + 1)).Select(i =>
        {
            var ((ring, height), (sin, cos)) = (float.SinCosPi((float)(i / sides) / sides), float.SinCosPi(2f * (i % sides) / sides));
            return 2 * new Vector3(ring * cos, height, ring * sin);
        });
        var indices = Enumerable.Range(0, sides * sides).SelectMany(i =>
            i / sides * sides + (i + 1) % sides is var next ? new[] { i, next, next + sides, i, next + sides, i + sides } : []);
        return new Mesh([.. positions], [.. indices]);
    }
}
