using System.Numerics;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>A scene's default camera is held against new cameras, which have no defaults of a scene's.</summary>
public class DefaultCameraTests
{
    private static readonly Vector3 Eye = new(0.5f, 1, -4);

    private static readonly Dictionary<string, Action<Camera>> Placings = new()
    {
        ["position"] = camera => camera.Position = Eye,
        ["origin"] = camera => camera.Position = Vector3.Zero,
        ["matrix"] = camera => camera.LocalMatrix = Matrices.Model(Eye, new Vector3(5, -5, 0)),
        ["target"] = camera => camera.LookAt(new(0.5f, 0, 3)),
        ["parent"] = camera => new SceneObject { Position = Eye }.Children.Add(camera),
        ["pose"] = camera => camera.SetPose([0, 0, 0], [0, 0, 0], PoseConvention.OpenCvWorldToCamera),
        ["projection"] = camera => camera.Projection = Matrices.Perspective(50, 1, 1, 3),
        ["turned first"] = camera =>
        {
            camera.Rotation = new(10, 0, 0);
            camera.FieldOfView = 20;
            camera.Position = Eye;
        },
    };

    private static readonly Dictionary<string, Action<Camera>> StillFraming = new()
    {
        ["nothing"] = _ => { },
        ["rotation"] = camera => camera.Rotation = new(0, 70, 0),
        ["quaternion"] = camera => camera.LocalMatrix = Matrices.Rotation(new Quaternion(1, 2, 3, 4)),
        ["field of view"] = camera => camera.FieldOfView = 60,
        ["asked before"] = camera =>
        {
            camera.AutoFrame = true;
            camera.Position = Eye;
            camera.OrthographicSize = 9;
        },
        ["asked after"] = camera =>
        {
            camera.Position = Eye;
            camera.Far = 0.5f;
            camera.AutoFrame = true;
        },
        ["refused after"] = camera =>
        {
            camera.Position = new(2, 2, -1);
            camera.AutoFrame = false;
        },
    };

    public static TheoryData<string> PlacingNames => [.. Placings.Keys];

    public static TheoryData<string> FramingNames => [.. StillFraming.Keys];

    [Theory]
    [MemberData(nameof(PlacingNames))]
    public void APlacedDefaultCameraIsLikeANewOne(string how)
    {
        var scene = Ball();
        Placings[how](scene.Camera);
        var expected = Ball();
        Placings[how](expected.Camera = new Camera());

        Assert.False(scene.Camera.AutoFrame);
        Assert.Contains(scene.Render().Pixels(), depth => depth.X > 0);
        Assert.Equal(expected.Render().Memory(), scene.Render().Memory());
    }

    [Theory]
    [MemberData(nameof(FramingNames))]
    public void OtherwiseItKeepsItsDirectionAndFieldOfView(string how)
    {
        var scene = Ball();
        StillFraming[how](scene.Camera);
        var expected = Ball();
        StillFraming[how](expected.Camera = Framer());

        Assert.Equal(expected.Render().Memory(), scene.Render().Memory());
    }

    [Fact]
    public void FramingOnceKeepsThemToo()
    {
        var scene = Ball();
        scene.Camera.Position = Eye;
        scene.Camera.Frame(scene);
        var expected = Ball();
        expected.Camera = Framer();

        Assert.Equal(expected.Render().Memory(), scene.Render().Memory());
    }

    [Fact]
    public void FramingKeepsASizeThatIsSet()
    {
        var scene = Ball();
        scene.Camera.OrthographicSize = 2;

        // The ball is 1 wide in a view of 4, which is 40 pixels.
        var picture = scene.Render();
        Assert.Equal(Enumerable.Range(15, 10), Enumerable.Range(0, 40).Where(x => picture.GetPixel(x, 20).X > 0));
    }

    [Fact]
    public void FramingKeepsANearOrFarThatIsSet()
    {
        float cut = Depths(Ball()).Average();
        var front = Ball();
        front.Camera.Far = cut;
        var back = Ball();
        back.Camera.Near = cut;

        Assert.Equal(cut, Depths(front).Max(), 0.02);
        Assert.Equal(cut, Depths(back).Min(), 0.02);

        static float[] Depths(Scene scene) => [.. scene.Render().Pixels().Select(pixel => pixel.X).Where(depth => depth > 0)];
    }

    [Fact]
    public void ALoneNearOrFarThatWouldHideEverythingGivesWay()
    {
        var beyond = Ball();
        beyond.Camera.Near = 100;
        var before = Ball();
        before.Camera.Far = 0.001f;

        Assert.Equal(Ball().Render().Pixels(), beyond.Render().Pixels());
        Assert.Equal(Ball().Render().Pixels(), before.Render().Pixels());
    }

    private static Camera Framer() => new() { AutoFrame = true, FieldOfView = 35, Rotation = new(20, -30, 0) };

    private static Scene Ball() => new()
    {
        Image = { Width = 40, Height = 40, Buffer = ImageBuffer.Depth },
        Objects = { new(BuiltInMeshes.Sphere, Color(Red)) { Position = new(0, 0, 3) } },
    };
}
