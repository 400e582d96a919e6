using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class LightTests
{
    [Theory]
    [InlineData(0.25f, 0.3902)]
    [InlineData(0.5f, 0.1379)]
    [InlineData(0.8f, 0.0588)]
    [InlineData(0.9f, 0.0248)]
    [InlineData(1, 0)]
    public void PointAndSpotLightsFallOffAsUnitysDo(float share, double expected)
    {
        foreach (var type in new[] { LightType.Point, LightType.Spot })
        {
            Assert.Equal(expected, Lit(new Light { Type = type, Range = 8, Position = new(0, 0, -8 * share) }).At(0, 0).X, 5e-5);
        }
    }

    [Fact]
    public void InverseSquareLightIsAQuarterAtTwoUnits() =>
        Assert.Equal(
            0.25, Lit(new Light { Type = LightType.Point, InverseSquare = true, Position = new(0, 0, -2) }).At(0, 0).X, 1e-4);

    [Fact]
    public void SpotEndsAtItsCone()
    {
        var spot = Lit(new Light { Type = LightType.Spot, SpotAngle = 90, Position = new(0, 0, -2) });
        var point = Lit(new Light { Type = LightType.Point, Position = new(0, 0, -2) });
        Assert.Equal(point.At(1.5f, 0).X, spot.At(1.5f, 0).X, 1e-6);
        Assert.Equal(point.At(0, 1.8f).X / 2, spot.At(0, 1.8f).X, 1e-4);
        Assert.Equal(0, spot.At(-2.1f, 0).X);
        Assert.Equal(0, Lit(new Light { Type = LightType.Spot, Position = new(0, 0, -2), Rotation = new(0, 180, 0) }).At(0, 0).X);
    }

    [Theory]
    [InlineData(LightType.Directional)]
    [InlineData(LightType.Spot)]
    [InlineData(LightType.Point)]
    public void CookieScalesTheLightByItsAlpha(LightType type)
    {
        var flat = new Texture(8, 8, PixelFormat.RgbaFloat);
        for (int i = 0; i < 64; i++)
        {
            flat.SetPixel(i % 8, i / 8, new Vector4(0, 0, 0, i % 8 >= 4 && i / 8 < 4 ? 0.25f : 1));
        }

        var cookie = type == LightType.Point ? Texture.Cube([flat, flat, flat, flat, flat, flat]) : flat;
        var picture = Lit(new Light { Type = type, Position = new(0, 0, -2), SpotAngle = 90, CookieSize = 4, Cookie = cookie });
        Assert.Equal(0.25, picture.At(1, 1).X / picture.At(-1, 1).X, 1e-5);
        Assert.Equal(1, picture.At(1, -1).X / picture.At(-1, 1).X, 1e-5);
    }

    [Fact]
    public void AdditivePassesSumEveryLight() => AssertColor(
        new(1, 0.25f, 0.1379f),
        Lit(
            new Light { Color = Red },
            new Light { Color = Green, Intensity = 0.5f, Rotation = new(60, 0, 0) },
            new Light { Color = Blue, Type = LightType.Point, Position = new(0, 0, -5) }).At(0, 0),
        1e-4f);

    [Fact]
    public void LightsBeyondThePixelCountAreWorkedOutAtTheVertices()
    {
        // Each corner is 3 from the light, at a cosine of 1/3; the middle is lit no more than they are.
        var scene = Flat(Card(Matte(), 4));
        scene.PixelLights = 1;
        scene.Lights.Add(new Light { Type = LightType.Point, Color = Red, Position = new(0, 0, -1), Intensity = 2 });
        scene.Lights.Add(new Light { Type = LightType.Point, Color = Blue, Position = new(0, 0, -1) });
        AssertColor(new(2 / 1.25f, 0, 1f / 3 / (1 + 25 * 0.09f)), scene.Render().At(0, 0));

        scene.Lights[1].Importance = LightImportance.Important;
        AssertColor(new(2f / 3 / (1 + 25 * 0.09f), 0, 1 / 1.25f), scene.Render().At(0, 0));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(35, 20)]
    [InlineData(-60, 45)]
    public void HarmonicLightFollowsTheNineTermSeries(float pitch, float yaw)
    {
        // Ramamoorthi and Hanrahan: 1/4 + c/2 + 5/32 (3c² - 1), at every normal of a ball.
        var scene = Flat(new SceneObject(BuiltInMeshes.Sphere, Matte()) { Scale = new(8) });
        scene.Lights.Add(new Light { Rotation = new(pitch, yaw, 0), Importance = LightImportance.NotImportant });
        var picture = scene.Render();
        foreach (var (x, y) in new[] { (0f, 0f), (2, 1), (-1, 3), (-2, -2) })
        {
            double c = Vector3.Dot(
                new Vector3(x, y, -MathF.Sqrt(16 - x * x - y * y)) / 4, -scene.Lights[0].WorldMatrix.Z.AsVector3());
            Assert.Equal(Math.Max(0.25 + c / 2 + 5.0 / 32 * (3 * c * c - 1), 0), picture.At(x, y).X, 0.005);
        }
    }

    [Fact]
    public void LightsAndCamerasLeaveLayersOut()
    {
        var scene = Flat(Card(Matte(), 1, x: -2), Card(Matte(), 1), Card(Color(Red), 1, x: 2));
        (scene.Objects[1].Layer, scene.Objects[2].Layer, scene.Camera.Layers) = (3, 31, int.MaxValue);
        scene.Lights.Add(new Light { Layers = 1 << 3 });
        var picture = scene.Render();
        Assert.Equal([0, 1, 0], new[] { picture.At(-2, 0).X, picture.At(0, 0).X, picture.At(2, 0).X });
    }

    [Theory]
    [InlineData(FogMode.Linear, 0.75)]
    [InlineData(FogMode.Exponential, 0.606531)]
    [InlineData(FogMode.ExponentialSquared, 0.778801)]
    public void FogIsMixedInOnceHoweverManyPassesThereAre(FogMode mode, float visibility)
    {
        var scene = Flat(Card(Matte()));
        scene.Fog = new Fog { Mode = mode, Color = Blue, Density = 0.05f, Start = 5, End = 25 };
        scene.Lights.Add(new Light { Color = Red });
        scene.Lights.Add(new Light { Color = Green });
        AssertColor(new(visibility, visibility, 1 - visibility), scene.Render().At(0, 0));
        scene.Camera.OrthographicSize = null;
        AssertColor(new(visibility, visibility, 1 - visibility), scene.Render().At(2, 2));
    }

    [Fact]
    public void LinearSpaceAddsLightAsLight()
    {
        // sRGB 128 is 0.2159 of white; twice that is sRGB 176.
        var grey = Texture.FromBytes(1, 1, [128, 128, 128, 255]);
        var scene = Flat(Card(new Material("single-texture") { ["_MainTex"] = grey, ["_Specular"] = Vector3.Zero }));
        scene.Lights.Add(new Light { Intensity = 2 });
        (scene.Image.Hdr, scene.Image.ColorSpace) = (false, ColorSpace.Linear);
        Assert.Equal(176, scene.Render().Bytes[0]);
        scene.Image.ColorSpace = ColorSpace.Gamma;
        Assert.Equal(255, scene.Render().Bytes[0]);
        scene.Image.Hdr = true;
        Assert.Equal(256.0 / 255, scene.Render().At(0, 0).X, 1e-6);
    }

    [Theory]
    [InlineData(ColorSpace.Gamma)]
    [InlineData(ColorSpace.Linear)]
    public void DeferredPathGivesTheForwardPicture(ColorSpace space)
    {
        var shiny = new SurfaceShader(
            _ => new Surface { Albedo = new Vector3(0.5f), Specular = new Vector3(0.4f) }, SurfaceLighting.BlinnPhong);
        var scene = Still(Pbr);
        scene.Objects[2].Material = new Material(new MaterialShader("shiny", [], shiny.CreatePasses()));
        scene.Objects.Add(Card(Matte(), 1, y: 1, z: 2));
        scene.Objects.Add(Card(Blended(Green, 0.5f), 1, x: 1, y: 1, z: -1));
        (scene.Image.ColorSpace, scene.Image.Hdr, scene.Fog) = (space, true, new Fog { Density = 0.08f });
        var forward = scene.Render();
        scene.Path = RenderPath.Deferred;
        var deferred = scene.Render();

        // The G-buffer's colours have 8 bits, and a position rebuilt from depth can fall a filter step aside at a shadow's edge.
        float[] errors = [.. forward.Pixels().Zip(deferred.Pixels(), Difference)];
        Assert.InRange(errors.Max(), 1e-6, 0.02);
        Assert.InRange(errors.Average(), 0, 0.002);
    }

    private static Texture Lit(params Light[] lights)
    {
        var scene = Flat(Card(Matte()));
        Array.ForEach(lights, scene.Lights.Add);
        return scene.Render();
    }
}
