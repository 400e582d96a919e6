using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class ShadowTests
{
    // A 1 by 1 card, 2 in front of a wall and moved to one side so that it does not hide its own shadow.
    [Theory]
    [InlineData(LightType.Directional, ShadowMode.Hard, -0.5f, 0.5f, 0.5f)]
    [InlineData(LightType.Directional, ShadowMode.Soft, -0.5f, 0.5f, 0.5f)]
    [InlineData(LightType.Point, ShadowMode.Hard, -1, 1, 1)]
    [InlineData(LightType.Point, ShadowMode.Soft, -1, 1, 1)]
    [InlineData(LightType.Spot, ShadowMode.Hard, -1, 1, 1)]
    [InlineData(LightType.Spot, ShadowMode.Soft, -1, 1, 1)]
    public void EdgeFallsWhereSimilarTrianglesPutIt(LightType type, ShadowMode mode, float left, float right, float top)
    {
        var picture = Shadowed(Matte(), type, mode).Render();
        Assert.All(new[] { picture.At(left + 0.1f, 0), picture.At(right - 0.1f, 0), picture.At(0, top - 0.1f) },
            pixel => Assert.Equal(0, pixel.X));
        Assert.All(new[] { picture.At(left - 0.1f, 0), picture.At(right + 0.1f, 0), picture.At(0, top + 0.1f) },
            pixel => Assert.True(pixel.X > 0.02f));
    }

    [Theory]
    [InlineData(1, 0.3f, 0.2f)]
    [InlineData(-1, 0.3f, 0.2f)]
    [InlineData(0.3f, 1, 0.2f)]
    [InlineData(0.3f, -1, 0.2f)]
    [InlineData(0.3f, 0.2f, 1)]
    [InlineData(0.3f, 0.2f, -1)]
    [InlineData(1, 1, 1)]
    public void PointLightShadowsOnEveryFaceAndAcrossSeams(float x, float y, float z)
    {
        var scene = Shadowed(Matte(), LightType.Point, ShadowMode.Soft);
        var expected = scene.Render();
        var turned = new SceneObject();
        turned.LookAt(new(x, y, z));
        foreach (var node in scene.Objects.Concat<SceneNode>(scene.Lights).Append(scene.Camera))
        {
            turned.Children.Add(node);
        }

        var actual = scene.Render();
        Assert.All(
            new[] { -1.1f, -0.9f, 0, 0.9f, 1.1f }, at => AssertColor(expected.At(at, 0.5f).AsVector3(), actual.At(at, 0.5f), 1e-4f));
    }

    [Theory]
    [InlineData(LightType.Directional, ShadowMode.Hard)]
    [InlineData(LightType.Directional, ShadowMode.Soft)]
    [InlineData(LightType.Point, ShadowMode.Soft)]
    [InlineData(LightType.Spot, ShadowMode.Hard)]
    public void SurfaceDoesNotShadowItselfAtAnySlope(LightType type, ShadowMode mode)
    {
        // One face of a slab fills the view, and the light stands from straight above it to a few degrees off it.
        // The ball behind it is there to be shaded, so that a directional light has a reason to map the slab.
        var scene = Flat(new SceneObject(BuiltInMeshes.Cube, Matte()) { Scale = new(20, 20, 1), Position = new(0, 0, 0.5f) });
        scene.Objects.Add(new SceneObject(BuiltInMeshes.Sphere, Matte()) { Scale = new(8), Position = new(0, 0, 4.5f) });
        var light = new Light { Type = type, Range = 40, SpotAngle = 80, ShadowResolution = 512 };
        scene.Lights.Add(light);
        foreach (var position in new Vector3[] { new(0, 0, -6), new(4, 5, -4), new(-5, 3, -1), new(1, -7, -0.4f) })
        {
            (light.Position, light.Shadows) = (position, ShadowMode.None);
            light.LookAt(Vector3.Zero, up: new(1, 2, 0));
            var plain = scene.Render();
            (light.Shadows, light.ShadowBias) = (mode, 1);
            Assert.InRange(plain.Pixels().Zip(scene.Render().Pixels(), Difference).Max(), 0, 1e-6);
            light.ShadowBias = 0;
            Assert.True(position.X == 0 || plain.Pixels().Zip(scene.Render().Pixels(), Difference).Max() > 0.005f);
        }
    }

    [Theory]
    [InlineData(LightType.Point, ShadowMode.Soft, RenderPath.Forward)]
    [InlineData(LightType.Point, ShadowMode.Hard, RenderPath.Forward)]
    [InlineData(LightType.Point, ShadowMode.Soft, RenderPath.Deferred)]
    [InlineData(LightType.Spot, ShadowMode.Soft, RenderPath.Forward)]
    [InlineData(LightType.Directional, ShadowMode.Soft, RenderPath.Forward)]
    public void CubeDoesNotShadowItselfBesideItsCreases(LightType type, ShadowMode mode, RenderPath path)
    {
        // A convex solid has no shadow on any face that the light reaches. The ball within gives a directional map its reason.
        var material = path == RenderPath.Forward ? Matte() : Pbr(Vector3.One);
        var scene = Flat(
            new SceneObject(BuiltInMeshes.Cube, material) { Scale = new(4), Rotation = new(25, 35, 0) },
            new SceneObject(BuiltInMeshes.Sphere, material) { Scale = new(3.9f) });
        var light = new Light { Type = type, Range = 60, SpotAngle = 70, ShadowResolution = 128 };
        scene.Lights.Add(light);
        scene.Path = path;
        var random = new Random(1);
        for (int i = 0; i < 12; i++)
        {
            light.Position =
                9 * Vectors.Normalize(new(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, -random.NextSingle() / 2));
            light.LookAt(Vector3.Zero);
            light.Shadows = ShadowMode.None;
            var plain = scene.Render();
            light.Shadows = mode;
            Assert.InRange(plain.Pixels().Zip(scene.Render().Pixels(), Difference).Max(), 0, 1e-6);
        }
    }

    [Theory]
    [InlineData("half-lambert", ShadowMode.Hard)]
    [InlineData("half-lambert", ShadowMode.Soft)]
    [InlineData("ramp-texture", ShadowMode.Hard)]
    public void LightThatWrapsRoundEndsInAStraightLine(string shader, ShadowMode mode)
    {
        // The light comes from the side, so the edge on a ball is the line x = 0, whichever way the map and the facets lie.
        var scene = Flat(new SceneObject(BuiltInMeshes.Sphere, new(shader)) { Scale = new(8), Rotation = new(20, 30, 40) });
        scene.Lights.Add(new Light { Rotation = new(0, 90, 25), Shadows = mode, ShadowResolution = 256 });
        var picture = scene.Render();
        for (float y = -3; y <= 3; y += 0.1f)
        {
            Assert.True(picture.At(-0.1f, y).X > 0.5f && picture.At(0.5f, y).X == 0);
            Assert.All([0, 0.1f, 0.2f, 0.3f], x => Assert.InRange(picture.At(x, y).X - picture.At(x, 0).X, -0.03f, 0.03f));
        }
    }

    [Theory]
    [InlineData("quad", 0)]
    [InlineData("cube", 0.5f)]
    public void ShadowTouchesItsCasterEvenOnAHugeFloor(string floor, float middle)
    {
        var scene = Flat(
            new SceneObject(BuiltInMeshes.Find(floor), Matte()) { Position = new(0, 0, middle), Scale = new(1000, 1000, 1) },
            new SceneObject(BuiltInMeshes.Cube, Matte()) { Position = new(-0.52f, 0, -0.5f) });

        for (int i = 0; i < 40; i++)
        {
            scene.Objects.Add(Card(Matte(), 0.05f, x: i / 20f, y: 1, z: -2));
        }

        // A wide view, of which the shadow is a small part.
        (scene.Image.Width, scene.Camera.Far) = (Side + 4000, 1000);
        scene.Lights.Add(new Light { Rotation = new(0, 45, 0), Shadows = ShadowMode.Soft });
        var picture = scene.Render(new PixelRect(2000, 0, Side, Side));
        Assert.Equal([0, 0], new[] { picture.At(0, 0).X, picture.At(0.9f, 0).X });
        Assert.Equal(Math.Sqrt(0.5), picture.At(1, 0).X, 1e-5);
    }

    [Fact]
    public void StrengthAndTheObjectsSwitchesAreObeyed()
    {
        var scene = Shadowed(Matte(), LightType.Directional, ShadowMode.Hard);
        scene.Lights[0].ShadowStrength = 0.25f;
        Assert.Equal(0.75 * Math.Sqrt(0.5), scene.Render().At(0, 0).X, 1e-5);
        scene.Objects[0].ReceiveShadows = false;
        Assert.Equal(Math.Sqrt(0.5), scene.Render().At(0, 0).X, 1e-5);
        (scene.Objects[0].ReceiveShadows, scene.Objects[1].CastShadows) = (true, false);
        Assert.Equal(Math.Sqrt(0.5), scene.Render().At(0, 0).X, 1e-5);
    }

    [Theory]
    [InlineData("alpha-test")]
    [InlineData("pbr")]
    public void CasterFollowsAlphaTest(string shader)
    {
        var material = new Material(shader);
        material.Set(
            "_MainTex", Texture.FromColors(2, 1, [Vector4.Zero, Vector4.One], false), new SamplerState(TextureFilter.Point));
        if (shader == "pbr")
        {
            material.Set("_AlphaMode", "mask");
        }

        var picture = Shadowed(material, LightType.Directional, ShadowMode.Hard).Render();
        Assert.True(picture.At(-0.2f, 0).X > 0.7f && picture.At(0.2f, 0).X == 0);
    }

    [Fact]
    public void CasterFollowsMovedVertices()
    {
        var raised = new SurfaceShader(_ => new Surface(), SurfaceLighting.Lambert)
        {
            Vertex = (v, _) => v with { Position = v.Position + new Float4(0, 2, 0, 0) },
        };
        var material = new Material(new MaterialShader("raised", [], raised.CreatePasses()) { BoundsPadding = _ => 2 });
        var picture = Shadowed(material, LightType.Directional, ShadowMode.Hard).Render();
        Assert.True(picture.At(0, 0).X > 0.7f && picture.At(0, 2).X == 0);
    }

    [Fact]
    public void CasterOutsideTheViewStillCasts()
    {
        var scene = Shadowed(Matte(), LightType.Directional, ShadowMode.Hard);
        scene.Objects[1].Position = new(-50, 0, -50);
        Assert.Equal(0, scene.Render().At(0, 0).X);
    }

    private static Scene Shadowed(Material caster, LightType type, ShadowMode mode)
    {
        var scene = Flat(Card(Matte()), Card(caster, 1, x: -2, z: -2));
        scene.Lights.Add(new Light
        {
            Type = type,
            Position = new(-4, 0, -4),
            Rotation = new(0, 45, 0),
            Range = 20,
            SpotAngle = 60,
            Shadows = mode
        });
        return scene;
    }
}
