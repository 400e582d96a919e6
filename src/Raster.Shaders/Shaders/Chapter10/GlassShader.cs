using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class GlassShader
{
    private const string Name = "glass";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex", description: "Tints the reflection.");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var cubemap = properties.Cube("_Cubemap");
        var distortion = properties.Range("_Distortion", 10, 0, 100, "About how many pixels the picture behind is shifted.");
        var refractAmount = properties.Range("_RefractAmount", 1, 0, 1);
        var behind = new ScreenTexture("_RefractionTex");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), BumpVaryings.Of(v, mainTex, bumpMap)),
            fragment: i =>
            {
                var bump = UnpackNormal(bumpMap.Sample(i.BumpUv));
                var refraction = i.Behind(behind, bump.XY * distortion);
                var reflected = Reflect(-Normalize(ToCamera(i.Position)), i.ToWorld(bump));
                var reflection = cubemap.Sample(reflected).RGB * mainTex.Sample(i.Uv).RGB;
                return new Float4(reflection * (1 - refractAmount) + refraction * refractAmount, 1);
            },
            Name));

        return new MaterialShader(Name, properties, ShaderPass.Grab(behind.Name), pass)
        {
            Description = "Grabs the picture so far and shifts it by a normal map, mixed with a cube map's reflection.",
            Queue = RenderQueue.Transparent,
            Fallback = Fallbacks.Opaque,
        };
    }
}
