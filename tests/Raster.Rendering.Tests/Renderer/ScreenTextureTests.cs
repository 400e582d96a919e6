using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class ScreenTextureTests
{
    [Theory]
    [InlineData(null, 0.25f)]
    [InlineData("_Shared", 0.5f)]
    public void UnnamedGrabIsFreshForEachObjectAndANamedOneIsTakenOnce(string? name, float expected)
    {
        var grabbed = name is null ? Engine.GrabTexture : new ScreenTexture(name);
        var halving = Custom(ShaderPass.Grab(name), Pass(() => grabbed.Sample(Engine.ScreenUv) * 0.5f));
        var scene = Flat(
            Card(Color(Red)), Card(halving, 2, z: -1), Card(halving, 2, z: -2), Card(Color(Green), 0.5f, x: 0.7f, z: -3));
        var picture = scene.Render();
        AssertColor(Red * expected, picture.At(0, 0));
        AssertColor(Green, picture.At(0.7f, 0));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WorldPositionIsRebuiltFromDepth(bool orthographic)
    {
        var position = new ShaderPass(LightMode.Always, _ =>
            Shader.Create(v => (Engine.ObjectToClip(v.Position), Engine.WorldPosition(v.Position)), p => new Float4(p, 1)));
        var scene = Still(_ => new Material(new MaterialShader("position", [], position) { Fallback = Fallbacks.Opaque }));
        (scene.Image.Hdr, scene.Camera.OrthographicSize) = (true, orthographic ? 2 : null);
        var interpolated = scene.Render();
        scene.Effects.Add(Filter(uv =>
        {
            var depth = Engine.DepthTexture.Sample(uv).R;
            return new Float4(Hlsl.Select(depth < 1, Engine.WorldFromDepth(uv, depth), 0), 1);
        }));
        Assert.InRange(interpolated.Pixels().Zip(scene.Render().Pixels(), Difference).Max(), 1e-9, 0.005);
    }

    [Fact]
    public void DepthTextureHoldsOnlyOpaqueObjectsWithACaster()
    {
        var noCaster = new Material(new MaterialShader("no caster", [], Pass(() => 1)));
        var reader = Custom(Pass(() => Engine.LinearEyeDepth(Engine.DepthTexture.Sample(Engine.ScreenUv).R)));
        var scene = Flat(Card(Matte(), z: 3), Card(noCaster, 1, x: 2), Card(Blended(Red, 1), 1, x: -2), Card(Matte(), 1, z: -1),
            Card(reader, z: -5));
        var picture = scene.Render();
        AssertColor(new(13, 9, 13), new Vector4(picture.At(-2, 0).X, picture.At(0, 0).X, picture.At(2, 0).X, 0), 1e-4f);
    }

    [Fact]
    public void DepthNormalsDecodeToTheViewNormalAndTheShareOfFar()
    {
        var scene = Flat(Card(Matte()));
        scene.Objects[0].Rotation = new(0, 30, 0);
        scene.Effects.Add(Filter(uv =>
        {
            var (depth, normal) = Engine.DecodeDepthNormal(Engine.DepthNormalsTexture.Sample(uv));
            return Hlsl.Select(uv.Y > 0.6f, new Float4(normal, 1), depth);
        }));
        var picture = scene.Render();
        AssertColor(new(-0.5f, 0, MathF.Sqrt(0.75f)), picture.At(0, 3), 0.015f);
        Assert.Equal(10.0 / 21, picture.At(0, 0).X, 2e-5);
    }

    [Fact]
    public void EffectsRunInOrderBeforeOrAfterTheTransparentQueue()
    {
        var scene = Flat(Card(Color(Red)), Card(Blended(Blue, 0.5f), z: -1), Card(Blended(Green, 1), z: 1));
        scene.Effects.Add(Filter(uv => Engine.Source.Sample(uv) + 1));
        scene.Effects.Add(Filter(uv => Engine.Source.Sample(uv) * 3));
        AssertColor(new(4.5f, 3, 4.5f), scene.Render().At(0, 0));
        scene.Effects[1].BeforeTransparents = true;
        AssertColor(new(2.5f, 1, 1.5f), scene.Render().At(0, 0));
    }

    [Fact]
    public void ScriptPassesPicturesAndNumbersBetweenItsBlits()
    {
        var (small, gain) = (new ScreenTexture("_Small"), Uniform.Float("_Gain"));
        var combine = ShaderPass.FullScreen(
            "combine", uv => new Float4(small.Sample(uv).R * gain, small.TexelSize.Z, Engine.Source.TexelSize.Z, 1));
        var scene = Flat(Card(Color(Red)));
        scene.Effects.Add(new Effect(new EffectShader("script", [], context =>
        {
            context.Set("_Small", context.Blit(context.Source, null, downsample: 4));
            context.Set("_Gain", 7);
            return context.Blit(context.Source, combine);
        })));
        AssertColor(new(7, Side / 4, Side), scene.Render().At(0, 0));
    }

    [Fact]
    public void HistoryIsTheSameWhicheverFramesWereRenderedBefore()
    {
        var before = new ScreenTexture("_Before");
        var mix = ShaderPass.FullScreen("mix", uv => (Engine.Source.Sample(uv) + before.Sample(uv)) / 2);
        var scene = Flat(Card(Color(Red), 0.9f));
        (scene.Fps, scene.Time, scene.Animation) = (1, 2, time => scene.Objects[0].Position = new((float)time, 0, 0));
        scene.Effects.Add(new Effect(new EffectShader("trail", [], context =>
        {
            context.Set("_Before", context.History ?? context.Source);
            return context.Blit(context.Source, mix);
        })
        { HistoryFrames = _ => 3 }));

        using var renderer = new SceneRenderer();
        for (int repeat = 0; repeat < 2; repeat++)
        {
            var picture = renderer.Render(scene);
            Assert.Equal([0, 0.125f, 0.125f, 0.25f, 0.5f, 0], Enumerable.Range(-2, 6).Select(x => picture.At(x, 0).X));
        }
    }

    [Fact]
    public void PreviousFramesCameraComesFromTheAnimation()
    {
        var scene = Flat();
        (scene.Fps, scene.Time, scene.Animation) = (2, 3, time => scene.Camera.Position = new((float)time, 0, -10));
        scene.Effects.Add(Filter(_ => Hlsl.Mul(Engine.PreviousWorldToClip, new Float4(0, 0, 0, 1))));
        Assert.Equal(-2.5 / 4.05, scene.Render().At(0, 0).X, 1e-6);
        Assert.Equal(3, scene.Camera.Position.X);
    }

    [Fact]
    public void TextureCameraDrawsBeforeTheMainOne()
    {
        var screen = new Material("unlit") { ["_MainTex"] = MaterialTexture.FromCamera("spy") };
        var scene = Flat(Card(screen, 8), Card(Color(Red), 2, x: 101, y: 1));
        Assert.Contains("'spy'", Assert.Throws<InvalidOperationException>(() => scene.Render()).Message);
        scene.TextureCameras.Add(
            new TextureCamera { Name = "spy", Position = new(100, 0, -5), OrthographicSize = 2, Background = new(Blue, 1) });
        var picture = scene.Render();
        AssertColor(Red, picture.At(2, 2));
        AssertColor(Blue, picture.At(-2, 2));
        AssertColor(Blue, picture.At(2, -2));
    }

    [Fact]
    public void MirrorShowsWhatIsInFrontOfItAsFarBehind()
    {
        var properties = new ShaderProperties();
        var reflection = properties.Texture("_MainTex");
        var material = new Material(new MaterialShader("mirror", properties, Pass(() => reflection.Sample(Engine.ScreenUv))));
        material.Set("_MainTex", MaterialTexture.FromCamera("mirror"));

        // The red card is behind the camera and faces the mirror; its image is 30 away. The green one is behind the mirror.
        var scene = Flat(Card(material), Card(Color(Red), 3, x: 15, z: -20), Card(Color(Green), 100, z: 1));
        (scene.Camera.OrthographicSize, scene.Camera.FieldOfView, scene.Camera.Far) = (null, 90, 100);
        scene.Objects[2].Material!.State = state => state with { Cull = Cull.Off };
        scene.Objects[1].Rotation = new(0, 180, 0);
        scene.TextureCameras.Add(new TextureCamera { Name = "mirror", Mirror = scene.Objects[0], Background = new(Blue, 1) });
        var picture = scene.Render();
        AssertColor(Red, picture.At(2, 0));
        AssertColor(Blue, picture.At(2.4f, 0));
        AssertColor(Blue, picture.At(-2, 0));
    }
}
