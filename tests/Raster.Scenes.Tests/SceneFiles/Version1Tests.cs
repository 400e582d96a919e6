using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes.Tests.SceneFiles;

public class Version1Tests
{
    [Fact]
    public void CoreFieldsMeanWhatTheySay()
    {
        var scene = SceneFile.Load(SceneText.Fixture("core.json"));

        Assert.Equal(new ImageSettings { Width = 64, Height = 48, Samples = 2, Hdr = true }, scene.Image);
        Assert.Equal((50, 0.5f, 100, false), (scene.Camera.FieldOfView, scene.Camera.Near, scene.Camera.Far, scene.Camera.AutoFrame));
        Assert.Equal(new Vector4(0.2f, 0.4f, 0.6f, 1), scene.Camera.Background);
        Assert.Equal(new Vector3(0.1f, 0.2f, 0.3f), scene.Ambient);
        Assert.Equal((new Vector3(1, 128 / 255f, 0), 2), (scene.Lights[0].Color, scene.Lights[0].Intensity));
        Assert.Equal(0, Vector3.Distance(new(9, 4, 18.072f), Vector3.Transform(new(0, 2, 4), scene.Objects[0].WorldMatrix)), 1e-3);
        Assert.Equal(2, scene.Objects[0].Mesh!.PrimitiveCount);
        Assert.Equal(new Vector3(1, 2, 3), scene.Objects[1].Scale);
        Assert.Equal(45, scene.Objects[2].Rotation.Y, 1e-4);
        Assert.Same(scene.Objects[0].Material, scene.Objects[1].Material);
        Assert.Equal(new Vector4(1, 0.5f, 0.25f, 0.75f), scene.Objects[0].Material!.GetVector("_Color"));

        var glass = scene.Objects[2].Material!;
        var texture = glass.GetTexture("_MainTex")!;
        Assert.Equal(3100, glass.Queue);
        Assert.Equal(new SamplerState(TextureFilter.Point, TextureWrap.Mirror) { IgnoreMipmaps = true }, texture.Sampler);
        Assert.Equal((new Vector2(2, 3), new Vector2(0.5f, 0.25f)), (texture.Tiling, texture.Offset));
        var face = new StencilFace(Compare.NotEqual, Pass: StencilOp.Replace, Fail: StencilOp.Invert, DepthFail: StencilOp.DecrWrap);
        var expected = new RenderState
        {
            Cull = Cull.Off,
            DepthTest = Compare.GreaterEqual,
            DepthWrite = false,
            Blend = new(new(BlendFactor.SrcAlpha, BlendFactor.OneMinusSrcAlpha, BlendOp.RevSub),
                new BlendEquation(BlendFactor.Zero, BlendFactor.One, BlendOp.RevSub)),
            ColorMask = ColorMask.R | ColorMask.B,
            Stencil = new(3, face, face, ReadMask: 15, WriteMask: 7),
        };
        Assert.Equal(expected, glass.State!(RenderState.Default));
    }

    [Fact]
    public void RendererFieldsMeanWhatTheySay()
    {
        var files = new InputFiles();
        var scene = SceneFile.Load(SceneText.Fixture("renderer.json"), files);
        var objects = scene.Objects.Single().Children.Cast<SceneObject>().ToArray();
        var cube = (SceneObject)objects[0].Children[0];
        var spot = objects[0].Children.OfType<Light>().Single();
        var (sun, point) = (scene.Lights[0], scene.Lights[1]);

        Assert.Empty(files.Warnings);
        Assert.Equal(
            new ImageSettings
            {
                Width = 32,
                Height = 24,
                Samples = 1,
                Supersampling = 2,
                ColorSpace = ColorSpace.Linear,
                Transparent = true
            }, scene.Image);
        Assert.Equal((0.5, 24, RenderPath.Deferred, 2, 15),
            (scene.Time, scene.Fps, scene.Path, scene.PixelLights, scene.ShadowDistance));
        Assert.Equal(new Fog { Mode = FogMode.Linear, Color = new(128 / 255f), Density = 0.2f, Start = 1, End = 40 }, scene.Fog);
        Assert.Equal(-90, scene.Objects[0].Rotation.Y, 1e-3);
        Assert.Equal((0.5f, 4), (scene.Environment!.Intensity, scene.Skybox!.GetTexture("_Tex")!.Texture!.Width));
        Assert.Equal((objects[0], 3, 0b10001), (scene.Camera.Parent, scene.Camera.OrthographicSize, scene.Camera.Layers));
        Assert.Equal((objects[1], 16, 8, true), (scene.TextureCameras[0].Mirror, scene.TextureCameras[0].Width,
            scene.TextureCameras[0].Height, scene.TextureCameras[1].IsCube));
        Assert.Equal((ShadowMode.Soft, 32, 0.8f, 2, LightImportance.Important),
            (sun.Shadows, sun.ShadowResolution, sun.ShadowStrength, sun.ShadowBias, sun.Importance));
        Assert.Equal((8, 4), (sun.Cookie!.Width, sun.CookieSize));
        Assert.Equal((LightType.Spot, 70, 20, 8, ShadowMode.Hard, 16),
            (spot.Type, spot.SpotAngle, spot.InnerSpotAngle, spot.Range, spot.Shadows, spot.Layers));
        Assert.Equal((false, true, true, LightImportance.NotImportant),
            (point.Visible, point.InverseSquare, point.Cookie!.IsCube, point.Importance));
        Assert.Equal((4, 77, false, false, 2450), (cube.Layer, cube.Id, cube.CastShadows, cube.ReceiveShadows, cube.Material!.Queue));
        Assert.Equal(
            new RenderState { DepthBias = new(-1, -2), PointSize = 3, LineWidth = 2, ColorMask = ColorMask.None },
            cube.Material.State!(new RenderState { Blend = BlendState.Additive }));
        Assert.Equal(new SamplerState { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Mirror, Anisotropy = 8 },
            cube.Material.GetTexture("_MainTex")!.Sampler);
        Assert.Equal(PixelFormat.Rgba8Srgb, cube.Material.GetTexture("_MainTex")!.Texture!.Format);
        Assert.Equal("pool", objects[1].Material!.GetTexture("_MainTex")!.Camera);
        Assert.Equal(["first", "chrome"], objects[2].Children[0].Children.Cast<SceneObject>().Select(part => part.Material!.Name));
        Assert.True(objects[3].Material!.HasKeyword("HALVE"));
        Assert.Equal(["invert", "fog", "Tint"], scene.Effects.Select(effect => effect.Shader.Name));
        Assert.Equal((3, false), (scene.Effects[1].GetFloat("_Mode"), scene.Effects[1].BeforeTransparents));
    }

    [Fact]
    public void AnimatedFieldsMeanWhatTheySay()
    {
        var scene = SceneFile.Load(SceneText.Fixture("animation.json"), null, "time=1.5");
        var knot = scene.Objects[0];

        Assert.Equal(new Vector3(0.75f), scene.Ambient);
        Assert.Equal(0.84375f, scene.Lights[0].Intensity);
        Assert.Equal(new Vector3(0.5f, 0, 0), knot.Position);
        Assert.Equal(135, knot.Rotation.Y, 1e-3);
        Assert.Equal(new Vector4(0.25f, 0, 0.75f, 1), knot.Material!.GetVector("_Color"));
        Assert.Equal(new Vector2(0.75f, 0), knot.Material.GetTexture("_MainTex")!.Offset);
        Assert.Equal(("lens", new Vector3(0, 0, -5)), (scene.Camera.Name, scene.Camera.WorldMatrix.Translation));

        scene.Animation!(8.5);
        Assert.Equal((true, new Vector3(1)), (knot.Visible, scene.Ambient));
        Assert.Equal(45, knot.Rotation.Y, 1e-3);
        scene.Animation(9);
        Assert.False(knot.Visible);
    }

    [Theory]
    [InlineData("core.json")]
    [InlineData("renderer.json")]
    [InlineData("animation.json")]
    public void FixturesRender(string name)
    {
        using var renderer = new SceneRenderer();
        var picture = renderer.Render(SceneFile.Load(SceneText.Fixture(name)));

        Assert.Contains(Enumerable.Range(0, picture.Width), x => picture.GetPixel(x, picture.Height / 2) != picture.GetPixel(0, 0));
    }
}
