using System.Numerics;
using Raster.Scenes;

namespace Raster.Shaders.Tests;

/// <summary>
/// What one point cannot show: pass order, culling, moved vertices and shadows. The view is 4 units wide, 16 pixels to a unit.
/// </summary>
public class ShaderGeometryTests
{
    [Theory]
    [InlineData("alpha-blend", 0.5f)]
    [InlineData("alpha-blend-two-sided", 0.75f)]
    public void TwoSidedBlendingAddsTheBackFace(string shader, float expected) =>
        Assert.Equal(expected, At(Render(new SceneObject(BuiltInMeshes.Cube, new(shader) { ["_AlphaScale"] = 0.5f })), 0, 0).X);

    [Theory]
    [InlineData("alpha-blend", 0.75f)]
    [InlineData("alpha-blend-zwrite", 0.5f)]
    public void WritingDepthFirstLeavesOneLayer(string shader, float expected)
    {
        Vector3[] far = [new(-1, -1, 1), new(0, 1, 1), new(1, -1, 1)];
        var layers = new Mesh([.. far, .. far.Select(corner => corner with { Z = 0 })]).WithNormals();

        Assert.Equal(expected, At(Render(new SceneObject(layers, new(shader) { ["_AlphaScale"] = 0.5f })), 0, 0).X);
    }

    [Theory]
    [InlineData("alpha-test", 0)]
    [InlineData("alpha-test-two-sided", 1)]
    public void TwoSidedTestingDrawsAQuadFromBehind(string shader, float expected) =>
        Assert.Equal(expected, At(Render(new SceneObject(BuiltInMeshes.Quad, new(shader)) { Rotation = new(0, 180, 0) }), 0, 0).X);

    [Theory]
    [InlineData("alpha-test-shadow", "_MainTex", "_Cutoff", 0.5f)]
    [InlineData("dissolve", "_BurnMap", "_BurnAmount", 0.5f)]
    [InlineData("height-dissolve", "_NoiseTex", "_BurningValue", 9)]
    public void AShadowHasTheHolesOfItsCaster(string shader, string map, string level, float value)
    {
        byte[] halves = [0, 0, 0, 0, 255, 255, 255, 255];
        var material = new Material(shader) { [level] = value };
        material.Set(map, Texture.FromBytes(2, 1, halves), new(TextureFilter.Point));
        var picture = Shadowed(new SceneObject(BuiltInMeshes.Quad, material));

        // White noise burns a height dissolve away; in the others it is black that goes.
        float gone = shader == "height-dissolve" ? 0.25f : -0.25f;
        Assert.True(At(picture, gone, -1).X > 0.6f);
        Assert.Equal(0, At(picture, -gone, -1).X);
    }

    [Fact]
    public void ARiverAndItsShadowSwayTogether()
    {
        var river = new Material("river")
        {
            ["_InvWaveLength"] = 0,
            ["_Frequency"] = MathF.PI / 6,
            ["_Magnitude"] = 2,
            ["_Color"] = Vector3.UnitY,
        };
        var picture = Shadowed(new SceneObject(BuiltInMeshes.Quad, river));

        // At one second it has moved 2 sin(30 degrees).
        Assert.Equal((0.5f, 1.5f), Span(picture, 0, color => color == new Vector3(0, 1, 0)));
        Assert.Equal((0.5f, 1.5f), Span(picture, -1, color => color.X < 0.35f));
    }

    [Fact]
    public void AScaledRiverThatSwaysIntoViewIsNotCulled()
    {
        var river = new Material("river") { ["_InvWaveLength"] = 0, ["_Frequency"] = MathF.PI / 2, ["_Magnitude"] = 10 };
        var picture = Render(new SceneObject(BuiltInMeshes.Quad, river) { Position = new(-20, 0, 0), Scale = new(2) });

        Assert.Equal((-1, 1), Span(picture, 0, color => color.X > 0));
    }

    [Fact]
    public void ExtrusionWidensASphereAndItsShadow()
    {
        var ball = new SceneObject(BuiltInMeshes.Sphere, new("normal-extrusion") { ["_Amount"] = 0.25f });

        Assert.Equal((-0.75f, 0.75f), Span(Render(ball), 0, color => color.X > 0));
        Assert.Equal((-0.75f, 0.75f), Span(Shadowed(ball), -1, color => color.X < 0.35f));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 90)]
    [InlineData(30, 200)]
    public void ABillboardFacesTheCameraTheRightWayRound(float pitch, float yaw)
    {
        var material = new Material("billboard");
        material.Set("_MainTex", Texture.FromBytes(2, 1, [255, 0, 0, 255, 0, 255, 0, 255]), new(TextureFilter.Point));
        var quad = new SceneObject(BuiltInMeshes.Quad, material) { Rotation = new(0, yaw, 0), Scale = new(2) };
        var picture = Render([quad], scene =>
        {
            scene.Camera.Rotation = new(pitch, 0, 0);
            scene.Camera.Position = scene.Camera.LocalMatrix.Z.AsVector3() * -5;
        });

        Assert.Equal((-1, 0), Span(picture, 0.95f, color => color.X == 1));
        Assert.Equal((0, 1), Span(picture, -0.95f, color => color.Y == 1));
    }

    [Theory]
    [InlineData("cel", "_OutlineWidth", "sphere", 25)]
    [InlineData("fighter-toon", "_OutlineScale", "cube", 43.3f)]
    public void AnOutlineStandsOffByItsWidth(string shader, string width, string mesh, float value)
    {
        // A cube's smoothed normals are its diagonals, so its outline moves 1 / sqrt(3) as far along each axis.
        var material = new Material(shader) { [width] = value, ["_OutlineColor"] = Vector3.UnitY };
        var picture = Render(new SceneObject(BuiltInMeshes.Find(mesh), material));

        Assert.Equal((-0.75f, 0.75f), Span(picture, 0, color => color == Vector3.UnitY));
        Assert.NotEqual(Vector3.UnitY, At(picture, 0, 0));
    }

    [Theory]
    [InlineData("glass", "_BumpMap")]
    [InlineData("water-wave", "_WaveMap")]
    public void ALeaningNormalShiftsWhatIsBehind(string shader, string map)
    {
        // The normal's x is 0.6 and clip z is 0.5, so the shift is 0.6 * 0.5 * 20 = 6 pixels. Water also reflects 0.2^4 of black.
        var pane = new Material(shader) { [map] = Texture.Solid(new(0.8f, 0.5f, 1, 1)), ["_Distortion"] = 20 };
        var ruler = new SceneObject(BuiltInMeshes.Quad, new("false-color") { ["_Mode"] = "screen" })
        {
            Position = new(0, 0, 1),
            Scale = new(4),
        };
        var picture = Render([new(BuiltInMeshes.Quad, pane), ruler], scene => (scene.Camera.Near, scene.Camera.Far) = (-1, 7));

        Assert.Equal(38.5 / 64, At(picture, 0, 0).X, 0.002);
    }

    [Theory]
    [InlineData(0.1f, 0.5625)]
    [InlineData(0.5f, 0)]
    public void AShieldGlowsWhereSomethingIsCloseBehindIt(float gap, double expected)
    {
        var shield = new Material("energy-shield") { ["_Color"] = Vector3.Zero, ["_IntersectionWidth"] = 0.4f };
        var wall = new SceneObject(BuiltInMeshes.Quad, new("color") { ["_Color"] = Vector3.Zero }) { Position = new(0, 0, gap) };

        Assert.Equal(expected, At(Render(new(BuiltInMeshes.Quad, shield), wall), 0, 0).X, 1e-4);
    }

    private static Texture Render(params SceneObject[] objects) => Render(objects, _ => { });

    private static Texture Render(SceneObject[] objects, Action<Scene> arrange)
    {
        var scene = new Scene
        {
            Image = new() { Width = 64, Height = 64, Samples = 1, Hdr = true },
            Camera = new() { Position = new(0, 0, -5), OrthographicSize = 2, Far = 10 },
            Ambient = Vector3.One,
            DefaultLight = false,
            Time = 1,
        };
        Array.ForEach(objects, scene.Objects.Add);
        arrange(scene);
        using var renderer = new SceneRenderer(threads: 1);
        return renderer.Render(scene);
    }

    /// <summary>With a wall 1 behind the object, and a light that drops the shadow 1 below it.</summary>
    private static Texture Shadowed(SceneObject caster) => Render(
        [caster, new(BuiltInMeshes.Quad, new("diffuse-pixel")) { Position = new(0, 0, 1), Scale = new(4) }],
        scene =>
        {
            scene.Ambient = Vector3.Zero;
            scene.Lights.Add(new() { Rotation = new(45, 0, 0), Shadows = ShadowMode.Hard, ShadowResolution = 512 });
        });

    private static Vector3 At(Texture picture, float x, float y) =>
        picture.GetPixel((int)(32 + x * 16), (int)(32 - y * 16)).AsVector3();

    /// <summary>The left and right ends of the pixels in a row that pass a test.</summary>
    private static (float Left, float Right) Span(Texture picture, float y, Func<Vector3, bool> test)
    {
        float[] found = [.. Enumerable.Range(-32, 64).Select(i => i / 16f).Where(x => test(At(picture, x, y)))];
        return (found[0], found[^1] + 1 / 16f);
    }
}
