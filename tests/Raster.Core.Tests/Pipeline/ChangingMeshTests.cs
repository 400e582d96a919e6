using System.Numerics;
using Raster.Capture;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class ChangingMeshTests
{
    private static readonly Shader Painted = Shader.Create(v => (v.Position, v.Color), color => color);

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void AnEditShowsOnEveryBackEndOnceTheMeshIsUpdatedAndOnNoneBefore(TestedBackend first)
    {
        var mesh = RandomMesh(seed: 1, triangles: 3);
        var before = Picture(first, mesh);
        var other = RandomMesh(seed: 2, triangles: 3);
        other.Positions.CopyTo(mesh.Positions, 0);
        other.Colors!.CopyTo(mesh.Colors!, 0);
        AssertEverywhere(before, mesh);

        mesh.Update();
        var moved = Picture(first, new Mesh(other.Positions, [.. mesh.Indices]) { Colors = other.Colors });
        Assert.NotEqual(Words(before), Words(moved));
        AssertEverywhere(moved, mesh);
        Assert.Equal((other.BoundsMin, other.BoundsMax), (mesh.BoundsMin, mesh.BoundsMax));

        other.Indices.CopyTo(mesh.Indices, 0);
        AssertEverywhere(moved, mesh);
        mesh.Update();
        AssertEverywhere(Picture(first, other), mesh);
    }

    /// <summary>Both pipelines draw the same copy of a mesh, so it is held against a mesh that shares no vertices.</summary>
    [Fact]
    public void AMeshOfManyClustersDrawsAsItsTrianglesDoOneByOne()
    {
        var mesh = RandomMesh(seed: 3, triangles: 2500);
        var oneByOne = Draw(Backend.Auto, new RenderTarget(40, 30), renderer =>
        {
            foreach (int[] corners in mesh.Indices.Chunk(3))
            {
                Vector3[] positions = [.. corners.Select(index => mesh.Positions[index])];
                var triangle = new Mesh(positions) { Colors = [.. corners.Select(index => mesh.Colors![index])] };
                renderer.Draw(triangle, Painted, new RenderState { Cull = Cull.Off });
            }
        });
        AssertEverywhere(oneByOne.Color, mesh);
    }

    [Theory]
    [InlineData(Backend.Auto)]
    [InlineData(Backend.Interpreter)]
    public void AMeshAndATextureCanChangeEveryFrameWithNoGarbage(Backend backend)
    {
        var mesh = RandomMesh(seed: 4, triangles: 3000);
        var texture = new Texture(33, 20).WithMipmaps();
        var image = Uniform.Sampler2D("image", texture);
        var shader = Shader.Create(v => (v.Position, v.Color), color => image.Sample(color.XY));
        var target = new RenderTarget(16, 16);
        byte[] window = new byte[16 * 16 * 4];
        using var source = new CancellationTokenSource();
        using var renderer = new Renderer(backend, threads: 1) { Cancellation = source.Token };
        long allocated = 0;
        for (int frame = 0; frame < 4; frame++)
        {
            // The runtime keeps some caches only until a collection, so a frame must not lean on them.
            GC.Collect();
            long before = GC.GetAllocatedBytesForCurrentThread();
            mesh.Positions[frame].Z /= 2;
            mesh.Update();
            texture.Bytes[frame] = 255;
            renderer.Begin(target);
            renderer.Draw(mesh, shader);
            renderer.End();
            target.Color.CopyTo(window, stride: 64, ChannelOrder.Bgra);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void MistakesAreNamed(TestedBackend backend)
    {
        var mesh = RandomMesh(seed: 5, triangles: 2);
        Assert.Contains("updated after shader 'shader' drew it", Refusal(() => Draw(backend, new RenderTarget(4, 4), renderer =>
        {
            renderer.Draw(mesh, Painted);
            mesh.Update();
        })));

        mesh.Indices[4] = 6;
        Assert.Contains("Index 4 is 6, but the mesh has 6 vertices", Refusal(mesh.Update));
        Assert.Contains("Index 4 is 6, but the mesh has 6 vertices", Refusal(() => Picture(backend, mesh)));
    }

    [Fact]
    public void ACaptureKeepsAChangingMeshAsItWasOrSaysThatItCannot()
    {
        var mesh = RandomMesh(seed: 6, triangles: 3);
        var target = new RenderTarget(40, 30);
        using var renderer = new Renderer();
        using var early = renderer.CaptureFrame(Frame);
        mesh.Update();
        using var late = renderer.CaptureFrame(Frame);
        Array.Clear(mesh.Positions);
        mesh.Update();

        Assert.Contains("Capture the frame again", Refusal(() => early.View(FrameView.Color)));
        AssertSameBits(target.Color, late.View(FrameView.Color), "The later capture");

        void Frame()
        {
            renderer.Begin(target);
            renderer.Clear(Vector4.UnitW);
            renderer.Draw(mesh, Painted, new RenderState { Cull = Cull.Off });
            renderer.End();
        }
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;

    private static Mesh RandomMesh(int seed, int triangles)
    {
        var dice = new Dice(seed);
        var vertices = Enumerable.Range(0, 3 * triangles);
        Vector3[] positions = [.. vertices.Select(_ => new Vector3(dice.Between(-1, 1), dice.Between(-1, 1), dice.Between(-1, 1)))];
        return new Mesh(positions, [.. vertices.Select(_ => dice.Next(positions.Length))])
        {
            Colors = [.. vertices.Select(_ => dice.Color())],
        };
    }

    private static Texture Picture(Backend backend, Mesh mesh) => Draw(
        backend, new RenderTarget(40, 30), renderer => renderer.Draw(mesh, Painted, new RenderState { Cull = Cull.Off })).Color;

    private static void AssertEverywhere(Texture expected, Mesh mesh)
    {
        foreach (var backend in FastBackends.Prepend<TestedBackend>(Backend.Reference))
        {
            AssertSameBits(expected, Picture(backend, mesh), $"{backend}");
        }
    }
}
