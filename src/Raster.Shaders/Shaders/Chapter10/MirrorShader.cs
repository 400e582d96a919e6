using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class MirrorShader
{
    private const string Name = "mirror";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex", description: "What a texture camera sees.");
        var mapping = properties.Choice(
            "_Mapping", ["uv", "screen"], "uv for a camera that looks out of the mirror; screen for one that follows the viewer.");

        var pass = new ShaderPass(LightMode.Always, variant => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), new Float2(1 - v.Uv.X, v.Uv.Y)),
            fragment: flipped => mainTex.Sample(variant.Choice(mapping) == "uv" ? flipped : ScreenUv),
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Shows another camera's picture, with left and right exchanged.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
