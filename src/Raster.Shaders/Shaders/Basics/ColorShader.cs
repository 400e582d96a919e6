using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class ColorShader
{
    private const string Name = "color";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => ObjectToClip(v.Position),
            fragment: () => color,
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "One flat colour.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
