using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class MatcapShader
{
    private const string Name = "matcap";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var matcap = properties.Texture("_MatCap", description: "A picture of a lit ball that fills the texture.");
        var normalMap = properties.Texture("_NormalMap", DefaultTexture.Bump);
        var normalScale = properties.Float("_NormalMapScale", 1);

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), BumpVaryings.Of(v, matcap, normalMap)),
            fragment: i =>
            {
                var normal = i.ToWorld(UnpackNormal(normalMap.Sample(i.BumpUv), normalScale));
                return new Float4(matcap.Sample(Mul((Float3x3)MatrixV, normal).XY * 0.5f + 0.5f).RGB, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Takes all its shading from a picture of a ball, by the normal in view space.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
