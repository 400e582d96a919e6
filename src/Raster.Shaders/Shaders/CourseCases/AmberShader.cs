using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

/// <summary>The course's layers, with one normal map and one texture for each thing that lies inside.</summary>
internal static class AmberShader
{
    private const string Name = "amber";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex", description: "Clouds inside, which multiply _AmberColor.");
        var amberColor = properties.Color("_AmberColor", new Vector4(0.9f, 0.45f, 0.06f, 1));
        var depth = properties.Float("_ParallaxScale", 0.2f, "How deep the clouds and creases lie, in UV.");
        var normalMap = properties.Texture("_NormalMap", DefaultTexture.Bump);
        var creaseScale = properties.Range("_CreaseFresnelScale", 0.1f, 0, 1);
        var creaseColor = properties.Color("_CreaseFresnelColor", new Vector4(1, 0.7f, 0.25f, 1));
        var bubbles = properties.Texture("_BubbleTex", DefaultTexture.Black, isData: true, description: "In green.");
        var bubbleDepth = properties.Float("_BubbleParallaxScale", 0.4f);
        var bubbleColor = properties.Color("_BubbleColor");
        var glowColor = properties.Color("_CheapSSSColor", new Vector4(1, 0.5f, 0.1f, 1));
        var glowAngle = properties.Range("_CheapSSSAngle", 0.3f, 0, 1);
        var glowExponent = properties.Range("_CheapSSSExp", 1, 0.1f, 16);
        var matcap = properties.Texture("_MatCap", DefaultTexture.Black);
        var cubemap = properties.Cube("_CubeMap");
        var cubeScale = properties.Range("_CubeMapFresnelScale", 0.1f, 0, 1);
        var specularExponent = properties.Range("_SpecularExp", 100, 1, 512);
        var specularScale = properties.Float("_SpecularScale", 1);
        var ratio = properties.Range("_RefractRatio", 0.6f, 0, 1);
        var distortion = properties.Range("_SceneDistortionIntensity", 0.05f, 0, 1);
        var opacity = properties.Range("_FinalColorAlpha", 0.5f, 0, 1, "0 shows only what is behind.");
        var behind = new ScreenTexture("_ScreenTex");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
                (ObjectToClip(v.Position), (Bump: BumpVaryings.Of(v, mainTex, normalMap), BubbleUv: bubbles.Transform(v.Uv))),
            fragment: varyings =>
            {
                var i = varyings.Bump;
                Float3 toLight = Normalize(variant.ToLight(i.Position)), toCamera = Normalize(ToCamera(i.Position));
                Float3 smooth = Normalize(i.Axes.Column(2)), bumpy = i.ToWorld(UnpackNormal(normalMap.Sample(i.BumpUv)));

                // What lies inside slides against the surface as the view moves.
                var slide = i.ToTangent(toCamera).XY;
                var facing = Saturate(Dot(i.ToWorld(UnpackNormal(normalMap.Sample(i.BumpUv - slide * depth))), toCamera));
                var inside = mainTex.Sample(i.Uv - slide * depth).RGB * amberColor.RGB
                    + FresnelSchlick(creaseScale, facing) * creaseColor.RGB
                    + bubbles.Sample(varyings.BubbleUv - slide * bubbleDepth).G * bubbleColor.RGB
                    + BackLight(bumpy, toLight, toCamera, glowAngle, glowExponent) * glowColor.RGB * LightColor.RGB;

                var polish = matcap.Sample(Mul((Float3x3)MatrixV, smooth).XY * 0.5f + 0.5f).RGB
                    + cubemap.Sample(Reflect(-toCamera, smooth)).RGB * FresnelSchlick(cubeScale, facing)
                    + BlinnPhong(bumpy, toLight, toCamera, specularExponent) * specularScale * LightColor.RGB;

                var refracted = behind.Sample(ScreenUv + i.ToTangent(Refract(-toCamera, bumpy, ratio)).XY * distortion).RGB;
                return new Float4(Lerp(refracted, inside + polish, opacity), 1);
            },
            Name));

        return new MaterialShader(Name, properties, ShaderPass.Grab(behind.Name), pass)
        {
            Description =
                "Resin with depth: parallax clouds, creases and bubbles, a back glow, reflections, and what is inside refracted.",
            Queue = RenderQueue.Transparent,
            Fallback = Fallbacks.Opaque,
        };
    }
}
