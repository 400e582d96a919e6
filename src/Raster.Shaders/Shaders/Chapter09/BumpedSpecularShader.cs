using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class BumpedSpecularShader
{
    private const string Name = "bumped-specular";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        Shader Lit(ShaderVariant variant) => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Bump: BumpVaryings.Of(v, mainTex, bumpMap),
                    Lights: variant.VertexLights(WorldPosition(v.Position), WorldNormal(v.Normal)))),
            fragment: varyings =>
            {
                var i = varyings.Bump;
                Float3 toLight = Normalize(variant.ToLight(i.Position)), toCamera = Normalize(ToCamera(i.Position));
                var normal = i.ToWorld(UnpackNormal(bumpMap.Sample(i.BumpUv)));
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var diffuse = LightColor.RGB * albedo * Lambert(normal, toLight);
                var specular = LightColor.RGB * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                var lit = (diffuse + specular) * variant.Attenuation(i.Position, i.Normal);
                if (variant.LightMode == LightMode.ForwardBase)
                {
                    lit = (variant.AmbientLight(normal) + varyings.Lights) * albedo + lit;
                }

                return variant.ApplyFog(new Float4(lit, 1), EyeDepth(i.ClipPosition));
            },
            Name);

        return new MaterialShader(Name, properties, new ShaderPass(LightMode.ForwardBase, Lit),
            new ShaderPass(LightMode.ForwardAdd, Lit))
        {
            Description = "The book's standard shader: a texture, a normal map and Blinn-Phong, under any number of lights.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
