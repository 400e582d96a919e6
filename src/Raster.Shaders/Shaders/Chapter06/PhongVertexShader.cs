using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class PhongVertexShader
{
    private const string Name = "phong-vertex";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var diffuseColor = properties.Color("_Diffuse");
        var specularColor = properties.Color("_Specular");
        var gloss = properties.Range("_Gloss", 20, 8, 256);

        var pass = new ShaderPass(LightMode.ForwardBase, _ => Shader.Create(
            vertex: v =>
            {
                Float3 normal = WorldNormal(v.Normal), toLight = Normalize(LightPosition.XYZ);
                var toCamera = Normalize(ToCamera(WorldPosition(v.Position)));
                var diffuse = LightColor.RGB * diffuseColor.RGB * Lambert(normal, toLight);
                var specular = LightColor.RGB * specularColor.RGB * Phong(normal, toLight, toCamera, gloss);
                return (ObjectToClip(v.Position), Ambient.RGB + diffuse + specular);
            },
            fragment: color => new Float4(color, 1),
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Phong's highlight at each vertex.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
