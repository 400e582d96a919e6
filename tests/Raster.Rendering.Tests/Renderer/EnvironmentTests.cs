using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class EnvironmentTests
{
    private static readonly Texture Directions = CubeMaps.FromFunction(32, d => new Vector4(d, 1));
    private static readonly EnvironmentLight White = new(CubeMaps.FromFunction(4, _ => Vector4.One));

    [Theory]
    [InlineData(0, 0.1f, ColorSpace.Linear)]
    [InlineData(0, 1, ColorSpace.Linear)]
    [InlineData(1, 0.1f, ColorSpace.Linear)]
    [InlineData(1, 1, ColorSpace.Linear)]
    [InlineData(1, 0.6f, ColorSpace.Gamma)]
    public void WhiteFurnaceStaysWhite(float metallic, float roughness, ColorSpace space)
    {
        var material = new Material("pbr") { ["_Metallic"] = metallic, ["_Roughness"] = roughness };
        var scene = Flat(new SceneObject(BuiltInMeshes.Sphere, material) { Scale = new(8) });
        (scene.Environment, scene.Image.ColorSpace, scene.Camera.Background) = (White, space, Vector4.One);
        Assert.All(scene.Render().Pixels(), pixel => AssertColor(Vector3.One, pixel, 0.01f));
    }

    [Fact]
    public void DiffuseLightIsTheCosineWeightedMean()
    {
        // A sky of 1 + d gives a surface 1 + 2n/3.
        var scene = Flat(new SceneObject(BuiltInMeshes.Sphere, Matte()) { Scale = new(8) });
        scene.Environment = new EnvironmentLight(CubeMaps.FromFunction(16, d => new Vector4(Vector3.One + d, 1))) { Intensity = 2 };
        AssertColor(2 * (Vector3.One + new Vector3(2, -1, -MathF.Sqrt(11)) / 6), scene.Render().At(2, -1), 0.01f);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.6f, 0.8)]
    [InlineData(1, 2.0 / 3)]
    public void PrefilteringAveragesOverTheGgxLobe(float roughness, double roughly)
    {
        // The mean cosine of the lobe, by plain quadrature.
        double a2 = Math.Pow(Math.Max(roughness, 0.05), 4), sum = 0, weight = 0;
        for (double angle = 5e-5; angle < Math.PI / 2; angle += 1e-4)
        {
            double w = Math.Cos(angle) * Math.Sin(angle) / Math.Pow(Math.Pow(Math.Cos(angle / 2), 2) * (a2 - 1) + 1, 2);
            (sum, weight) = (sum + w * Math.Cos(angle), weight + w);
        }

        var direction = Vector3.Normalize(new(0.3f, -0.5f, 0.8f));
        var pass = new ShaderPass(LightMode.ForwardBase, variant =>
            Shader.Create(v => Engine.ObjectToClip(v.Position), () => new Float4(variant.Environment(direction, roughness), 1)));
        var scene = Flat(Card(Custom(pass)));
        scene.Environment = new EnvironmentLight(Directions);
        Assert.Equal(roughly, sum / weight, 0.05);
        AssertColor(direction * (float)(sum / weight), scene.Render().At(0, 0), 0.03f);
    }

    [Theory]
    [InlineData("object")]
    [InlineData("sky")]
    [InlineData("effect")]
    public void AShaderMayReadOnlyTheQuadraticHarmonics(string reader)
    {
        // A sky of 1 + xy gives a surface 1 + xy/4, and xy has the first place in unity_SHBr.
        var material = Custom(Pass(() => Engine.Harmonics[3].X));
        var scene = reader == "object" ? Flat(Card(material)) : Flat();
        scene.Skybox = reader == "sky" ? material : null;
        scene.Environment = new EnvironmentLight(CubeMaps.FromFunction(16, d => new Vector4(1 + d.X * d.Y)));
        if (reader == "effect")
        {
            scene.Effects.Add(Filter(_ => Engine.Harmonics[3].X));
        }

        AssertColor(new(0.25f), scene.Render().At(0, 0), 0.01f);
    }

    [Fact]
    public void NoLightIsLeftOverFromAnEarlierScene()
    {
        var scene = Flat(Card(Custom(Pass(() => new Float4(Engine.VertexLightColors[0].R, Engine.EnvironmentParams.X, 0, 1)))));
        scene.Environment = new EnvironmentLight(Directions) { Intensity = 3 };
        var earlier = Flat(Card(Matte()));
        earlier.Environment = White;
        earlier.Lights.Add(new() { Type = LightType.Point, Position = new(0, 0, -1), Importance = LightImportance.NotImportant });
        using var renderer = new SceneRenderer(threads: 1);
        renderer.Render(earlier);

        AssertColor(new(0, 3, 0), renderer.Render(scene).At(0, 0));
    }

    [Fact]
    public void SkyboxShowsTheDirectionOfEachPixelBehindEverything()
    {
        var scene = Flat(Card(Color(Red), 5000, x: 7000, z: 9000));
        (scene.Camera.OrthographicSize, scene.Camera.FieldOfView, scene.Camera.Far) = (null, 90, 10_000);
        scene.Skybox = new Material("skybox") { ["_Tex"] = Directions };
        var picture = scene.Render();
        AssertColor(Vector3.Normalize(new(-2, 3, 4.05f)), picture.At(-2, 3), 0.003f);
        AssertColor(Red, picture.At(3, 0));
    }

    [Fact]
    public void PanoramaAndCrossesGiveTheSameCube()
    {
        var panorama = new Texture(128, 64, PixelFormat.RgbaFloat);
        for (int i = 0; i < 128 * 64; i++)
        {
            float longitude = (i % 128 + 0.5f - 64) / 64 * MathF.PI, latitude = (32 - i / 128 - 0.5f) / 64 * MathF.PI;
            panorama.SetPixel(i % 128, i / 128, new(MathF.Cos(latitude) * MathF.Sin(longitude), MathF.Sin(latitude),
                MathF.Cos(latitude) * MathF.Cos(longitude), 1));
        }

        foreach (var cube in new[] { CubeMaps.FromPanorama(panorama), CubeMaps.FromCross(Unfolded(4, 3)),
            CubeMaps.FromCross(Unfolded(3, 4)) })
        {
            for (int face = 0; face < 6; face++)
            {
                Assert.InRange(cube.Extract(0, face).Pixels().Zip(Directions.Extract(0, face).Pixels(), Difference).Max(), 0, 0.005);
            }
        }

        Assert.Contains("128x64", Assert.Throws<ArgumentException>(() => CubeMaps.FromCross(panorama)).Message);
    }

    [Fact]
    public void CubeCameraCapturesTheSceneAroundIt()
    {
        var properties = new ShaderProperties();
        var cube = properties.Cube("_Cube");
        var shader = new MaterialShader(
            "probe", properties, Pass(() => cube.SampleLevel(new Float3(1, Engine.ScreenUv * 2 - 1), 0)));
        var scene = Flat(Card(new Material(shader) { ["_Cube"] = MaterialTexture.FromCamera("probe") }));
        scene.Objects.Add(new SceneObject(BuiltInMeshes.Cube, Color(Red)) { Position = new(20, 10, -10), Scale = new(4) });
        scene.Skybox = new Material("skybox") { ["_Tex"] = Directions };
        scene.TextureCameras.Add(new TextureCamera { Name = "probe", IsCube = true, Width = 32 });
        var picture = scene.Render();
        AssertColor(Red, picture.At(2, -2));
        AssertColor(Vector3.Normalize(new(4.05f, -2, 1)), picture.At(-2, 1), 0.005f);
    }

    /// <summary>A paper cube of directions, folded away from its +z face.</summary>
    private static Texture Unfolded(int columns, int rows)
    {
        var cross = new Texture(32 * columns, 32 * rows, PixelFormat.RgbaFloat);
        for (int i = 0; i < cross.Width * cross.Height; i++)
        {
            int x = i % cross.Width, y = i / cross.Width;
            var onFace = Vector3.Normalize(new((x % 32 - 15.5f) / 16, (15.5f - y % 32) / 16, 1));
            var fold =
                Matrix4x4.CreateRotationY((x / 32 - 1) * MathF.PI / 2) * Matrix4x4.CreateRotationX((y / 32 - 1) * MathF.PI / 2);
            cross.SetPixel(x, y, new Vector4(Vector3.Transform(onFace, fold), 1));
        }

        return cross;
    }
}
