using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

/// <summary>The frame that the course's lighting models share: (ambient + light * diffuse) * albedo + Blinn's highlight.</summary>
internal static class DiffuseModel
{
    /// <summary>Makes a shader from a function of the normal, the direction to the light and the direction to the camera.</summary>
    public static MaterialShader Create(string name, string description, ShaderProperties properties,
        Func<Float3, Float3, Float3, Float3> diffuse)
    {
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var exponent = properties.Range("_BlinnPhongExp", 20, 1, 256);
        var scale = properties.Range("_BlinnPhongScale", 0, 0, 2, "The highlight's strength.");

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv))),
            fragment: i =>
            {
                Float3 normal = Normalize(i.Normal), toLight = Normalize(variant.ToLight(i.Position));
                var toCamera = Normalize(ToCamera(i.Position));
                var albedo = mainTex.Sample(i.Uv).RGB * color.RGB;
                var specular = LightColor.RGB * (BlinnPhong(normal, toLight, toCamera, exponent) * scale);

                // These models light the side that a shadow map calls dark, so they receive no shadows.
                return new Float4((Ambient.RGB + LightColor.RGB * diffuse(normal, toLight, toCamera)) * albedo + specular, 1);
            },
            name));

        return new MaterialShader(name, properties, pass) { Description = description, Fallback = Fallbacks.Opaque };
    }
}
