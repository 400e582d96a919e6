using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>An off-centre view is a part of a wider centred one, and a flipped view is its mirror image.</summary>
public class CustomProjectionTests
{
    private const int Whole = 240, Part = 60, Left = 20, Top = 130;
    private const float Near = 1, Far = 40, HalfHeight = 4;

    private static readonly string[] Features = ["forward", "sky", "mirror", "deferred", "fog", "height fog", "depth", "normal"];

    public static TheoryData<string, bool, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, bool, string>();
            foreach (string feature in Features)
            {
                cases.Add(feature, false, "upright");
                cases.Add(feature, false, "upside down");
                cases.Add(feature, false, "transposed");
            }

            // An orthographic view's sky is a backdrop, which a part of the view shows whole.
            foreach (string feature in Features.Except(["sky"]))
            {
                cases.Add(feature, true, "upright");
                cases.Add(feature, true, "upside down");
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void AnOffCentreViewIsPartOfAWiderOne(string feature, bool orthographic, string turn)
    {
        var scene = With(feature);
        scene.Camera.OrthographicSize = orthographic ? HalfHeight : null;
        var expected = scene.Render(new PixelRect(Left, Top, Part, Part));

        scene.Image = scene.Image with { Width = Part, Height = Part };
        scene.Camera.OrthographicSize = null;
        scene.Camera.Projection = PartOfView(orthographic) * turn switch
        {
            "upside down" => Matrix4x4.CreateScale(1, -1, 1),
            "transposed" => new Matrix4x4(0, -1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1),
            _ => Matrix4x4.Identity,
        };
        var picture = scene.Render();

        // A pixel whose centre is on an edge may fall on either side of it.
        int wrong = expected.Pixels().Where((color, i) => Difference(color, Shown(i % Part, i / Part)) > 0.01f).Count();
        Assert.True(expected.Pixels().Distinct().Count() > 100);
        Assert.InRange(wrong, 0, 4);

        Vector4 Shown(int x, int y) => turn switch
        {
            "upside down" => picture.GetPixel(x, Part - 1 - y),
            "transposed" => picture.GetPixel(y, x),
            _ => picture.GetPixel(x, y),
        };
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnOrdinaryMatrixGivesTheOrdinaryBits(bool orthographic)
    {
        var scene = With("sky");
        scene.Camera.OrthographicSize = orthographic ? HalfHeight : null;
        var expected = scene.Render();
        scene.Camera.OrthographicSize = null;
        scene.Camera.Projection =
            orthographic ? Matrices.Orthographic(HalfHeight, 1, Near, Far) : Matrices.Perspective(90, 1, Near, Far);

        Assert.Equal(expected.Memory(), scene.Render().Memory());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADirectionalShadowFallsFarFromTheAxis(bool orthographic)
    {
        // Both views show the wall from x = 16 to 24. The light comes from the side, past a card that is out of view.
        var scene = Flat(Card(Matte(), 100), Card(Matte(), 2, x: 30, z: -2));
        scene.Lights.Add(new Light { Shadows = ShadowMode.Hard, ShadowResolution = 256 });
        scene.Lights[0].LookAt(new(-10, 0, 2));
        scene.Camera.OrthographicSize = null;
        scene.Camera.Projection = orthographic ? GlOrtho(16, 24, -4, 4) : GlFrustum(1.6f, 2.4f, -0.4f, 0.4f);
        var picture = scene.Render();

        AssertColor(Vector3.Zero, picture.At(0, 0));
        AssertColor(new(2 / MathF.Sqrt(104)), picture.At(0, 1.5f));
    }

    [Theory]
    [InlineData("intrinsics")]
    [InlineData("perspective")]
    [InlineData("orthographic")]
    public void FramingCentresTheObjectsInAnOffCentreView(string lens)
    {
        var scene = new Scene
        {
            Image = { Width = 100, Height = 100, Buffer = ImageBuffer.Id },
            Camera =
            {
                AutoFrame = true,
                Intrinsics = lens == "intrinsics" ? new(200, 150, -20, 90, 100, 100) { Skew = 30 } : null,
                Projection = lens == "intrinsics" ? null : PartOfView(lens == "orthographic"),
            },
            Objects = { new(BuiltInMeshes.Sphere) { Position = new(50, 3, 7), Scale = new(200) } },
        };
        var picture = scene.Render();
        int[] covered = [.. Enumerable.Range(0, 100 * 100).Where(i => picture.GetPixel(i % 100, i / 100).X > 0)];
        var columns = covered.Select(i => i % 100).ToList();
        var rows = covered.Select(i => i / 100).ToList();
        int[] margins = [columns.Min(), rows.Min(), 99 - columns.Max(), 99 - rows.Max()];

        // The view is 1.12 times the objects' size, which leaves 5.4 pixels on the two tight sides.
        Assert.InRange(margins.Min(), 5, 6);
        Assert.InRange(margins[0] - margins[2], -3, 3);
        Assert.InRange(margins[1] - margins[3], -3, 3);

        scene.Camera.Frame(scene);
        Assert.Equal(picture.Memory(), scene.Render().Memory());
    }

    [Fact]
    public void AMatrixWithNoFarPlaneSeesAMillionNearDistances()
    {
        var scene = Flat(Card(Color(Red), 1e5f, z: 1e5f));
        scene.Image.Buffer = ImageBuffer.Depth;
        scene.Camera.OrthographicSize = null;
        scene.Camera.Projection = GlFrustum(-1, 1, -1, 1) with { M33 = -1, M43 = -2 };
        Assert.Equal(100_010, scene.Render().At(0, 0).X, 0.1);
    }

    [Fact]
    public void WhatCouldNotBeDrawnRightlyIsRefused()
    {
        var good = GlFrustum(-1, 1, -1, 1);
        AssertRefused("transposed", Matrix4x4.Transpose(good));
        AssertRefused("along +z", Matrix4x4.CreatePerspectiveLeftHanded(1, 1, 1, 10));
        AssertRefused("slanted", good with { M13 = 0.2f });
        AssertRefused("moves the eye", good with { M41 = 0.2f });
        AssertRefused("reversed", good with { M33 = -good.M33, M43 = -good.M43 });
        AssertRefused("reversed", good with { M33 = 0, M43 = 1 });
        AssertRefused("line", good with { M22 = 0 });
        AssertRefused("finite", good with { M11 = float.NaN });

        var scene = Flat();
        scene.Camera.Projection = good;
        Assert.Contains("only one of", Assert.Throws<InvalidOperationException>(() => scene.Render()).Message);

        static void AssertRefused(string cause, Matrix4x4 matrix) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() => new Camera { Projection = matrix }).Message);
    }

    private static Matrix4x4 GlFrustum(float left, float right, float bottom, float top) => Matrix4x4.Transpose(new(
        2 * Near / (right - left), 0, (right + left) / (right - left), 0,
        0, 2 * Near / (top - bottom), (top + bottom) / (top - bottom), 0,
        0, 0, -(Far + Near) / (Far - Near), -2 * Far * Near / (Far - Near),
        0, 0, -1, 0));

    private static Matrix4x4 GlOrtho(float left, float right, float bottom, float top) => Matrix4x4.Transpose(new(
        2 / (right - left), 0, 0, -(right + left) / (right - left),
        0, 2 / (top - bottom), 0, -(top + bottom) / (top - bottom),
        0, 0, -2 / (Far - Near), -(Far + Near) / (Far - Near),
        0, 0, 0, 1));

    private static Matrix4x4 PartOfView(bool orthographic)
    {
        float half = orthographic ? HalfHeight : Near, pixel = 2 * half / Whole;
        float left = Left * pixel - half, top = half - Top * pixel, side = Part * pixel;
        return orthographic ? GlOrtho(left, left + side, top - side, top) : GlFrustum(left, left + side, top - side, top);
    }

    /// <summary>The solids stand in the lower left of the whole view.</summary>
    private static Scene With(string feature)
    {
        var scene = Still(Pbr);
        scene.Image = new ImageSettings { Width = Whole, Height = Whole, Samples = 1, Hdr = true };
        scene.Camera = new Camera { Position = new(2.2f, 3, -3), FieldOfView = 90, Near = Near, Far = Far };
        scene.Camera.Rotation = new(15, 0, 0);
        scene.Objects[0].Scale = new(0.35f);

        // Its map is fitted to the view, so its texels would differ.
        scene.Lights[0].Shadows = ShadowMode.None;
        scene.Path = feature == "deferred" ? RenderPath.Deferred : RenderPath.Forward;
        scene.Fog = feature is "fog" or "deferred" ? new Fog { Density = 0.15f } : null;
        scene.Image.Buffer = Enum.TryParse(feature, ignoreCase: true, out ImageBuffer buffer) ? buffer : ImageBuffer.Color;
        if (feature == "sky")
        {
            scene.Skybox = new Material("skybox") { ["_Tex"] = CubeMaps.FromFunction(8, d => new Vector4(d, 1)) };
        }

        if (feature == "height fog")
        {
            scene.Objects[0].Scale = new(3);
            scene.Effects.Add(new Effect("fog"));
        }

        if (feature == "mirror")
        {
            var properties = new ShaderProperties();
            var reflection = properties.Texture("_MainTex");
            var mirror = new Material(new MaterialShader("mirror", properties, Pass(() => reflection.Sample(Engine.ScreenUv))));
            mirror.Set("_MainTex", MaterialTexture.FromCamera("mirror"));
            scene.Objects[0].Material = mirror;
            scene.TextureCameras.Add(new TextureCamera { Name = "mirror", Mirror = scene.Objects[0], Background = new(Blue, 1) });
        }

        return scene;
    }
}
