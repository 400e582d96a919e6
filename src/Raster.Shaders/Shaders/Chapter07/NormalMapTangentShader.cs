using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class NormalMapTangentShader
{
    private const string Name = "normal-map-tangent";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var bumpScale = properties.Float("_BumpScale", 1);
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
            {
                // Coming from the world, and not from object space, keeps the angles right under any scale.
                var (toWorld, position) = (TangentToWorld(v.Normal, v.Tangent), WorldPosition(v.Position));
                Float3 toLight = Mul(variant.ToLight(position), toWorld), toCamera = Mul(ToCamera(position), toWorld);
                return (ObjectToClip(v.Position), (
                    ToLight: toLight, ToCamera: toCamera, Position: position, Normal: WorldNormal(v.Normal),
                    Uv: mainTex.Transform(v.Uv), BumpUv: bumpMap.Transform(v.Uv)));
            },
            fragment: i =>
            {
                Float3 toLight = Normalize(i.ToLight), toCamera = Normalize(i.ToCamera);
                var normal = UnpackNormal(bumpMap.Sample(i.BumpUv), bumpScale);
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var diffuse = LightColor.RGB * albedo * Lambert(normal, toLight);
                var specular = LightColor.RGB * specularColor.RGB * BlinnPhong(normal, toLight, toCamera, gloss);
                var attenuation = variant.Attenuation(i.Position, i.Normal);
                return new Float4(Ambient.RGB * albedo + diffuse * attenuation + specular * attenuation, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "A normal map, lit in tangent space: the light and the viewer are taken there at each vertex.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
