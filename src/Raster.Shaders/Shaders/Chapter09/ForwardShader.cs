using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class ForwardShader
{
    private const string Name = "forward";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var diffuseColor = properties.Color("_Diffuse");
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var basePass = new ShaderPass(LightMode.ForwardBase, Lit);
        var addPass = new ShaderPass(LightMode.ForwardAdd, Lit);

        Shader Lit(ShaderVariant variant) => Shader.Create(
            vertex: v =>
            {
                Float3 normal = WorldNormal(v.Normal), position = WorldPosition(v.Position);
                var clip = ObjectToClip(v.Position);
                return (clip,
                    (Normal: normal, Position: position, Lights: variant.VertexLights(position, normal), Depth: EyeDepth(clip)));
            },
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var diffuse = LightColor.RGB * diffuseColor.RGB * Lambert(normal, toLight);
                var specular = LightColor.RGB * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                var color = (diffuse + specular) * variant.Attenuation(i.Position, i.Normal);

                // Light that has no pass of its own is added once, in the base pass.
                if (variant.LightMode == LightMode.ForwardBase)
                {
                    color = (variant.AmbientLight(normal) + i.Lights) * diffuseColor.RGB + color;
                }

                return variant.ApplyFog(new Float4(color, 1), i.Depth);
            },
            Name);

        return new MaterialShader(Name, properties, basePass, addPass)
        {
            Description = "Blinn-Phong under any number of lights, with falloff, cookies, shadows and fog.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
