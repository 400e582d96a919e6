using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class ScrollingBackgroundShader
{
    private const string Name = "scrolling-background";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var farLayer = properties.Texture("_MainTex", description: "The far layer.");
        var nearLayer = properties.Texture(
            "_DetailTex", DefaultTexture.Black, description: "The near layer, laid over it by its alpha.");
        var farSpeed = properties.Float("_ScrollX", 1, "Widths of the far layer per second.");
        var nearSpeed = properties.Float("_Scroll2X", 1, "Widths of the near layer per second.");
        var multiplier = properties.Float("_Multiplier", 1);

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Far: farLayer.Transform(v.Uv) + new Float2(Frac(farSpeed * Time.Y), 0),
                Near: nearLayer.Transform(v.Uv) + new Float2(Frac(nearSpeed * Time.Y), 0))),
            fragment: i =>
            {
                var near = nearLayer.Sample(i.Near);
                return new Float4(Lerp(farLayer.Sample(i.Far).RGB, near.RGB, near.A) * multiplier, 1);
            },
            Name));

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Two layers that slide sideways at their own speeds.",
            Fallback = Fallbacks.Opaque,
        };
    }
}
