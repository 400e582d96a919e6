using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class WaterWaveShader
{
    private const string Name = "water-wave";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color", new Vector4(0, 0.15f, 0.115f, 1), "Tints the reflection.");
        var mainTex = properties.Texture("_MainTex");
        var waveMap = properties.Texture("_WaveMap", DefaultTexture.Bump);
        var cubemap = properties.Cube("_Cubemap");
        var speedX = properties.Range("_WaveXSpeed", 0.01f, -0.1f, 0.1f);
        var speedY = properties.Range("_WaveYSpeed", 0.01f, -0.1f, 0.1f);
        var distortion = properties.Range("_Distortion", 10, 0, 100, "About how many pixels the picture below is shifted.");
        var below = new ScreenTexture("_RefractionTex");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), BumpVaryings.Of(v, mainTex, waveMap)),
            fragment: i =>
            {
                // Two copies of the map drift against each other, so that the waves change shape.
                var drift = Time.Y * new Float2(speedX, speedY);
                var bump = Normalize(UnpackNormal(waveMap.Sample(i.BumpUv + drift)) + UnpackNormal(waveMap.Sample(i.BumpUv - drift)));
                var refraction = i.Behind(below, bump.XY * distortion);

                Float3 normal = i.ToWorld(bump), toCamera = Normalize(ToCamera(i.Position));
                var reflection = cubemap.Sample(Reflect(-toCamera, normal)).RGB * mainTex.Sample(i.Uv + drift).RGB * color.RGB;
                var fresnel = Pow(1 - Saturate(Dot(toCamera, normal)), 4);
                return new Float4(reflection * fresnel + refraction * (1 - fresnel), 1);
            },
            Name));

        return new MaterialShader(Name, properties, ShaderPass.Grab(below.Name), pass)
        {
            Description = "Moving ripples that refract what is below and, at grazing angles, reflect a cube map.",
            Queue = RenderQueue.Transparent,
        };
    }
}
