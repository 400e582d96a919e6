using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ParallaxShader
{
    private const string Name = "parallax";
    private const int MaxSteps = 16;

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture("_MainTex", description: "Its tiling serves all three textures.");
        var normalMap = properties.Texture("_NormalMap", DefaultTexture.Bump);
        var heightMap = properties.Texture("_HeightMap", isData: true, description: "In red; white is at the surface.");
        var scale = properties.Range("_ParallaxScale", 0.05f, 0, 0.2f, "The depth of black, in UV.");
        properties.Range("_Steps", 1, 1, MaxSteps, "How many guesses are averaged. More are steadier at steep edges.");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), BumpVaryings.Of(v, mainTex, normalMap)),
            fragment: i =>
            {
                // A ray that has further to sink lands further from the viewer.
                var slide = i.ToTangent(ToCamera(i.Position)).XY * scale;
                var uv = i.Uv;
                for (int step = 1; step <= Math.Min(variant.Constant("_Steps"), MaxSteps); step++)
                {
                    uv = Lerp(uv, (heightMap.Sample(uv).R - 1) * slide + i.Uv, 1f / step);
                }

                var normal = i.ToWorld(UnpackNormal(normalMap.Sample(uv)));
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                var diffuse = LightColor.RGB * (Lambert(normal, Normalize(variant.ToLight(i.Position))) * attenuation);
                return new Float4((Ambient.RGB + diffuse) * (mainTex.Sample(uv).RGB * color.RGB), 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Shifts the UV by a height map and the view direction, so that a flat surface looks carved.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
