using System.Numerics;
using Raster.Capture;
using static Raster.Core.Tests.Capture.Frames;
using static Raster.Hlsl;

namespace Raster.Core.Tests.Capture;

public class GeometryQuestionTests
{
    [Fact]
    public void AVertexIsFollowedThroughEverySpace()
    {
        var label = new DrawLabel("box")
        {
            Model = Matrix4x4.CreateTranslation(1, 0, 4),
            View = Matrices.View(Vector3.Zero, Vector3.UnitZ),
            Projection = Matrices.Perspective(90, 1, 1, 9),
        };
        Float4x4 all = label.Model.Value.Then(label.View.Value).Then(label.Projection.Value);
        using var frame = Frames.Capture(renderer =>
        {
            renderer.Label(label);
            renderer.Draw(
                new Mesh([new(1, 1, 0), new(0, 0, 0), new(0, 1, -9)]), Shader.Create(v => Mul(all, v.Position), () => Tint));
        });

        var vertex = frame.Draws[0].Vertex(0);
        Assert.Equal((new Vector3(2, 1, 4), new Vector3(2, 1, -4)), (vertex.World, vertex.View));
        Assert.True(Vector4.Distance(new(2, 1, 2.75f, 4), vertex.Clip) < 1e-5f);
        Assert.Equal((12, 6), (vertex.Screen!.Value.X, vertex.Screen.Value.Y));
        Assert.Equal(vertex.Clip, vertex.Debug().Results.Single());
        Assert.Null(frame.Draws[0].Vertex(2).Screen);
    }

    [Fact]
    public void TheNearPlaneCutsATriangleIntoTwoPieces()
    {
        using var frame = Frames.Capture(
            renderer => renderer.Draw(new Mesh([new(-1, -1, 0), new(0, 1, -2), new(1, -1, 0)]), Plain));
        var triangle = frame.Draws[0].Primitive(0);
        Assert.Equal([new(-1, -1, 0, 1), new(-0.5f, 0, -1, 1), new(0.5f, 0, -1, 1), new Vector4(1, -1, 0, 1)], triangle.Clipped);
        Assert.Equal((2, 96.0, PrimitiveFate.Drawn), (triangle.Pieces.Count, triangle.Area, triangle.Fate));
    }

    [Fact]
    public void ASampleOnASharedEdgeGoesToTheTriangleWhoseLeftEdgeItIs()
    {
        var mesh = new Mesh([At(4.5f, 1), At(4.5f, 9), At(1, 5), At(9, 5)], [0, 1, 2, 0, 3, 1]);
        using var frame = Frames.Capture(renderer => renderer.Draw(mesh, Plain));
        ScreenPiece left = frame.Draws[0].Primitive(0).Pieces[0], right = frame.Draws[0].Primitive(1).Pieces[0];
        Assert.Equal(new EdgeFunction(-2048, 0, 2048 * 1152, false), left.Edges[0]);
        Assert.Equal((0, true), (right.Edges[2].At(1152, 1408), right.Edges[2].IsTopOrLeft));
        Assert.Equal((0, 1), (left.Coverage(4, 5), right.Coverage(4, 5)));
        Assert.Equal(1, frame.Pixel(4, 5).Fragments.Single().Primitive);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(4, true)]
    public void EachLostTriangleIsCountedWhereItWasLost(int samples, bool blended)
    {
        Vector3[] Corner(float x, float y, float side = 3, float z = 0) => [At(x, y, z), At(x + side, y, z), At(x, y + side, z)];
        var mesh = new Mesh([
            .. Corner(1, 1), .. Corner(40, 1), .. Corner(1, 1, z: 2), .. Corner(5, 1).Reverse(), .. Corner(9, 1, 0.05f), .. Corner(
                1, 5, z: 0.8f),
            .. Corner(5, 5, z: 0.8f), .. Corner(1, 12), .. Corner(float.NaN, 1), .. Corner(1, 1, z: -0.1f)]);
        var shader = Shader.Create(v => v.Position, () =>
        {
            Clip(Fragment.Position.Y - 6);
            return Tint;
        });
        using var frame = Frames.Capture(
            renderer =>
            {
                renderer.Draw(new Mesh(Corner(0, 4, 6, 0.5f)), Plain);
                renderer.Draw(mesh, shader, new() { Blend = blended ? BlendState.Additive : null, DepthWrite = !blended });
                renderer.Draw(new Mesh(Corner(5, 5, 4, 0.5f)), Plain);
            },
            new RenderTarget(Size, Size, samples));

        var expected = new Dictionary<PrimitiveFate, long>
        {
            [PrimitiveFate.NotANumber] = 1,
            [PrimitiveFate.OutsideFrustum] = 2,
            [PrimitiveFate.Culled] = 1,
            [PrimitiveFate.TooSmall] = 1,
            [PrimitiveFate.Discarded] = 1,
            [PrimitiveFate.Hidden] = blended ? 2 : 3,
            [PrimitiveFate.Drawn] = blended ? 2 : 1,
        };
        Assert.Equal(expected, frame.Draws[1].Fates());
    }

    [Fact]
    public void TrianglesAreFoundInEveryPartOfATallPicture()
    {
        // Twelve triangles in a column, and something in front of every third.
        static Vector3[] InRow(int row, float z) => [new(-1, row / 6f - 1, z), new(-1, (row + 1) / 6f - 1, z), new(1, row / 6f - 1, z)];
        using var frame = Frames.Capture(
            renderer =>
            {
                renderer.Draw(new Mesh([.. Enumerable.Range(0, 12).SelectMany(row => InRow(row, 0))]), Plain);
                renderer.Draw(new Mesh([.. Enumerable.Range(0, 4).SelectMany(i => InRow(3 * i, -0.5f))]), Plain);
            },
            new RenderTarget(8, 600));
        var fates = frame.Draws[0].Fates();
        Assert.Equal((8, 4), (fates[PrimitiveFate.Drawn], fates[PrimitiveFate.Hidden]));
    }

    [Fact]
    public void TheViewsShowWhatTheirNamesSay()
    {
        var image = Uniform.Sampler2D("image", Texture.FromBytes(64, 64, new byte[4 * 64 * 64]));
        using var frame = Frames.Capture(renderer =>
        {
            renderer.Draw(Screen(0.5f), Shader.Create(v => (v.Position, v.Uv), uv => image.Sample(uv) + 1));
            renderer.Set(Tint, new Vector4(float.NaN, 1, 1, 1));
            renderer.Draw(new Mesh([At(0.5f, 0), At(8, 0), At(0.5f, 8)]), Plain,
                new() { Stencil = new(2, new StencilFace(Compare.Always, StencilOp.Replace)) });
            renderer.Set(Tint, new Vector4(float.NegativeInfinity));
            renderer.Draw(new Mesh([At(8, 8), At(16, 8), At(8, 16)]), Plain);
        });

        string Hex(FrameView view, int x, int y) => Convert.ToHexString(frame.View(view).Bytes.Slice(4 * (y * Size + x), 3));
        Assert.Equal(("FFFFFF", "262626"), (Hex(FrameView.Depth, 2, 2), Hex(FrameView.Depth, 15, 0)));
        Assert.Equal(("1FB5B0", "000000"), (Hex(FrameView.Stencil, 2, 2), Hex(FrameView.Stencil, 15, 0)));
        Assert.Equal(("1FB5B0", "2B5FD9"), (Hex(FrameView.Overdraw, 2, 2), Hex(FrameView.Overdraw, 15, 0)));
        Assert.Equal(("404040", "4CB944"), (Hex(FrameView.MipLevel, 2, 2), Hex(FrameView.MipLevel, 15, 0)));
        Assert.Equal(("FF00FF", "00FFFF"), (Hex(FrameView.NonFinite, 2, 2), Hex(FrameView.NonFinite, 9, 9)));
        Assert.Equal("FFFFFF", Hex(FrameView.Wireframe, 12, 4));
        Assert.NotEqual("FFFFFF", Hex(FrameView.Wireframe, 0, 12));
    }
}
