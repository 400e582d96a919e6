using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class UnlitShader
{
    private const string Name = "unlit";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), mainTex.Transform(v.Uv)),
            fragment: uv => mainTex.Sample(uv) * color,
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "A texture times a colour, with no lighting.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
