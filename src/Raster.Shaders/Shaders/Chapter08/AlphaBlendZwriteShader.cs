using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class AlphaBlendZwriteShader
{
    private const string Name = "alpha-blend-zwrite";

    public static MaterialShader Create()
    {
        var blend = AlphaBlendShader.Create();
        return new MaterialShader(Name, blend.Properties, DepthOnly(), blend.Passes[0])
        {
            Description = "Writes depth first and then blends, so that a mesh does not show through itself.",
            Queue = blend.Queue,
            RenderType = blend.RenderType,
        };
    }

    public static ShaderPass DepthOnly() =>
        new(LightMode.Always, _ => Shader.Create(v => ObjectToClip(v.Position), () => 0, "depth only"))
        {
            State = new RenderState { ColorMask = ColorMask.None },
        };
}
