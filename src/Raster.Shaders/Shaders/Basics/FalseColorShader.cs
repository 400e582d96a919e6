using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class FalseColorShader
{
    private const string Name = "false-color";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mode = properties.Choice("_Mode", ["normal", "tangent", "bitangent", "uv", "uv2", "color", "screen"]);

        var pass = new ShaderPass(LightMode.Always, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), variant.Choice(mode) switch
            {
                "normal" => v.Normal * 0.5f + 0.5f,
                "tangent" => v.Tangent.XYZ * 0.5f + 0.5f,
                "bitangent" => Cross(v.Normal, v.Tangent.XYZ) * v.Tangent.W * 0.5f + 0.5f,
                "uv" => new Float3(v.Uv, 0),
                "uv2" => new Float3(v.Uv2, 0),
                _ => v.Color.RGB,
            }),
            fragment: color => variant.Choice(mode) switch
            {
                "screen" => new Float4(ScreenUv, 0, 1),

                // A UV outside 0 to 1 repeats, with blue to mark it.
                "uv" or "uv2" => new Float4(Frac(color.XY), Select<Float>(Length(color - Saturate(color)) > 0, 0.5f, 0), 1),
                _ => new Float4(color, 1),
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Shows a mesh's normals, tangents, UVs or colours, or the screen position, as a colour.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
