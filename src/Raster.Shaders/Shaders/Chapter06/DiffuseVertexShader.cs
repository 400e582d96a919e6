using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class DiffuseVertexShader
{
    private const string Name = "diffuse-vertex";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var diffuseColor = properties.Color("_Diffuse");

        var pass = new ShaderPass(LightMode.ForwardBase, _ => Shader.Create(
            vertex: v =>
            {
                Float3 normal = WorldNormal(v.Normal), toLight = Normalize(LightPosition.XYZ);
                var diffuse = LightColor.RGB * diffuseColor.RGB * Lambert(normal, toLight);
                return (ObjectToClip(v.Position), Ambient.RGB + diffuse);
            },
            fragment: color => new Float4(color, 1),
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Lambert's law at each vertex.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
