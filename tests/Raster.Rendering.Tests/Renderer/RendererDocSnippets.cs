using System.Numerics;
using Raster.Shaders;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Scenes.Tests;

/// <summary>The examples of docs/renderer.md.</summary>
public class RendererDocSnippets
{
    [Fact]
    public void FirstScene()
    {
        var red = new Material("pbr") { ["_BaseColor"] = new Vector3(0.8f, 0.1f, 0.1f), ["_Roughness"] = 0.3f };
        var scene = new Scene
        {
            Image = { Width = 320, Height = 180 },
            Objects = { new(BuiltInMeshes.Knot, red) { Position = new(0, 1, 0) }, new(BuiltInMeshes.Plane) { Scale = new(0.3f) } },
            Lights = { new() { Rotation = new(50, 20, 0), Shadows = ShadowMode.Soft } },
        };
        using var renderer = new SceneRenderer();
        Texture picture = renderer.Render(scene);

        Assert.True(picture.Pixels().Count(pixel => pixel.X > 2 * pixel.Y && pixel.X > 0.3f) > 1000);
    }

    [Fact]
    public void OwnShader()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        Shader Lit(ShaderVariant variant) => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position))),
            fragment: i =>
            {
                var diffuse = Lambert(Normalize(i.Normal), Normalize(variant.ToLight(i.Position)));
                return new Float4(color.RGB * LightColor.RGB * diffuse * variant.Attenuation(i.Position, i.Normal), 1);
            });
        var shader = new MaterialShader("lambert", properties, new(LightMode.ForwardBase, Lit), new(LightMode.ForwardAdd, Lit))
        {
            Fallback = Fallbacks.Opaque,
        };

        Stage.AssertColor(new(0.75f), UnderTwoLights(shader));
    }

    [Fact]
    public void OwnSurface()
    {
        var properties = new ShaderProperties();
        var bumps = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var surface = new SurfaceShader(
            input => new Surface
            {
                Albedo = input.Vertex.Color.RGB,
                Normal = input.FromTangentSpace(UnpackNormal(bumps.Sample(bumps.Transform(input.Vertex.Uv)))),
            },
            SurfaceLighting.Lambert);
        var shader = new MaterialShader("bumpy", properties, surface.CreatePasses());

        Stage.AssertColor(new(0.75f), UnderTwoLights(shader));
    }

    [Fact]
    public void OwnEffect()
    {
        var scene = Stage.Flat(Stage.Card(Stage.Color(Stage.Red), 1.1f));

        var sharpen = ShaderPass.FullScreen("sharpen", uv =>
        {
            var step = new Float2(Source.TexelSize.X, 0);
            return 3 * Source.Sample(uv) - Source.Sample(uv - step) - Source.Sample(uv + step);
        });
        scene.Effects.Add(new Effect(new EffectShader("sharpen", [], sharpen) { Reach = _ => 1 }));

        var picture = scene.Render();
        Assert.Equal([1, 2, -1, 0], Enumerable.Range(4, 4).Select(x => picture.At(x / 10f, 0).X));
    }

    private static Vector4 UnderTwoLights(MaterialShader shader)
    {
        var scene = Stage.Flat(Stage.Card(new Material(shader)));
        scene.Lights.Add(new Light { Intensity = 0.5f });
        scene.Lights.Add(new Light { Intensity = 0.25f });
        return scene.Render().At(0, 0);
    }
}
