using System.Numerics;
using static Raster.Scenes.PoseConvention;
using static Raster.Scenes.Tests.Pinhole;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class CalibratedCameraTests
{
    [Theory]
    [InlineData(OpenCvWorldToCamera)]
    [InlineData(OpenCvCameraToWorld)]
    [InlineData(OpenGlWorldToCamera)]
    [InlineData(OpenGlCameraToWorld)]
    public void EveryConventionPutsTheTriangleWhereThePinholeDoes(PoseConvention convention)
    {
        // OpenGL's camera has y and z the other way.
        double[] signs = convention is OpenGlWorldToCamera or OpenGlCameraToWorld ? [1, -1, -1] : [1, 1, 1];
        var rows = Enumerable.Range(0, 3).SelectMany<int, double>(i => convention is OpenCvWorldToCamera or OpenGlWorldToCamera
            ? [signs[i] * R[3 * i], signs[i] * R[3 * i + 1], signs[i] * R[3 * i + 2], signs[i] * T[i]]
            : [R[i], signs[1] * R[3 + i], signs[2] * R[6 + i], -(R[i] * T[0] + R[3 + i] * T[1] + R[6 + i] * T[2])]);
        var scene = TriangleScene();
        scene.Camera = new Camera { Intrinsics = scene.Camera.Intrinsics };
        scene.Camera.SetPose([.. rows, 0, 0, 0, 1], convention);

        AssertShowsTriangle(scene.Render());
    }

    [Fact]
    public void ARotationMayBeAVectorOrAQuaternion()
    {
        var scene = TriangleScene();
        scene.Camera.SetPose(RotationVector, T, OpenCvWorldToCamera);
        AssertShowsTriangle(scene.Render());

        var vectorPart = RotationVector.Select(value => value / Angle * Math.Sin(Angle / 2));
        scene.Camera.SetPose([Math.Cos(Angle / 2), .. vectorPart], T, OpenCvWorldToCamera);
        AssertShowsTriangle(scene.Render());
    }

    [Fact]
    public void AModelMayBePosedInFrontOfACameraAtTheOrigin()
    {
        var scene = TriangleScene();
        scene.Camera.SetPose([0, 0, 0], [0, 0, 0], OpenCvWorldToCamera);
        scene.Objects[0].SetPose(R, T, ModelToWorld);
        AssertShowsTriangle(scene.Render());
    }

    [Fact]
    public void ColmapCountsPixelsFromTheirCorners()
    {
        var scene = TriangleScene();
        scene.Camera.Intrinsics = new(Fx, Fy, Cx + 0.5, Cy + 0.5, Width, Height) { Skew = Skew, PixelCenter = 0.5 };
        AssertShowsTriangle(scene.Render());
    }

    [Theory]
    [InlineData(80, 60)]
    [InlineData(240, 180)]
    public void AnotherSizeIsTheSameViewResized(int width, int height)
    {
        var scene = TriangleScene();
        scene.Image = scene.Image with { Width = width, Height = height };
        AssertShowsTriangle(scene.Render());
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(4, 1)]
    public void AntialiasingLeavesTheCentroidInPlace(int supersampling, int samples)
    {
        var scene = TriangleScene();
        scene.Image = scene.Image with { Hdr = true, Supersampling = supersampling, Samples = samples };
        scene.Image.Buffer = ImageBuffer.Color;
        double[] cover = [.. scene.Render().Pixels().Select(pixel => (double)pixel.X)];
        double column = cover.Select((share, i) => share * (i % Width)).Sum() / cover.Sum();
        double row = cover.Select((share, i) => share * (i / Width)).Sum() / cover.Sum();

        Assert.Equal(Triangle.Average(point => Project(point).U), column, 0.03);
        Assert.Equal(Triangle.Average(point => Project(point).V), row, 0.03);
    }

    [Fact]
    public void APictureOfAnotherShapeIsRefusedButARoundedSizeIsNot()
    {
        var scene = TriangleScene();
        scene.Image = scene.Image with { Width = 53, Height = 40 };
        scene.Render();
        scene.Image.Width = 56;
        Assert.Contains("are for 160x120", Assert.Throws<InvalidOperationException>(() => scene.Render()).Message);
    }

    [Theory]
    [InlineData("transposed", new[] { 1.0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 4, 1 })]
    [InlineData("reflection", new[] { 1.0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 4 })]
    [InlineData("intrinsics", new[] { 500.0, 0, 320, 0, 0, 500, 240, 0, 0, 0, 1, 4 })]
    [InlineData("finite", new[] { 1.0, 0, 0, double.NaN, 0, 1, 0, 0, 0, 0, 1, 4 })]
    [InlineData("not 9", new[] { 1.0, 0, 0, 0, 1, 0, 0, 0, 1 })]
    public void WhatIsNoPoseIsRefused(string cause, double[] rows) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => new Camera().SetPose(rows, OpenCvWorldToCamera)).Message);

    [Theory]
    [InlineData(0.05, "near")]
    [InlineData(1000, "far")]
    public void DefaultPlanesThatCutTheModelAreReported(double unit, string plane)
    {
        var scene = TriangleScene();
        Assert.Empty(scene.FindWarnings());
        scene.Objects[0].Scale = new((float)unit);
        scene.Camera.SetPose(R, [.. T.Select(value => value * unit)], OpenCvWorldToCamera);
        Assert.Contains($"default {plane}", Assert.Single(scene.FindWarnings()));

        scene.Camera.Near = 0.01f;
        scene.Camera.Far = 9000;
        Assert.Empty(scene.FindWarnings());
    }

    [Fact]
    public void ASteadyFrameAllocatesNothing()
    {
        var scene = TriangleScene();
        using var renderer = new SceneRenderer(threads: 1);
        renderer.RenderInPlace(scene);
        renderer.RenderInPlace(scene);

        GC.Collect();
        long before = GC.GetAllocatedBytesForCurrentThread();
        renderer.RenderInPlace(scene);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Scene TriangleScene()
    {
        // As a model file's triangle is read: x is negated, and the corners are reversed.
        Vector3[] corners = [.. Triangle.Select(point => point with { X = -point.X }).Reverse()];
        var scene = new Scene
        {
            Image = { Width = Width, Height = Height, Buffer = ImageBuffer.Depth },
            Camera = { Intrinsics = new(Fx, Fy, Cx, Cy, Width, Height) { Skew = Skew } },
            Objects = { new(new Mesh(corners), Color(Red)) },
        };
        scene.Camera.SetPose(R, T, OpenCvWorldToCamera);
        return scene;
    }
}
