using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class EdgeDetectDepthEffect
{
    private const string Name = "edge-detect-depth";

    public static EffectShader Create()
    {
        var properties = new ShaderProperties();
        var style = new EdgeStyle(properties);
        var distance = properties.Float("_SampleDistance", 1, "In pixels; more gives thicker lines.");
        var sensitivity = properties.Vector("_Sensitivity", Vector4.One, "To normals in x, and to depth in y.");

        Bool Alike(Float2 uv, Float2 diagonal)
        {
            // The encoded normals differ when the real ones do, so there is no need to decode them.
            var step = Source.TexelSize.XY * diagonal * distance;
            Float4 a = DepthNormalsTexture.Sample(uv + step), b = DepthNormalsTexture.Sample(uv - step);
            Float depthA = DecodeDepthNormal(a).Depth, depthB = DecodeDepthNormal(b).Depth;
            var turn = Abs(a.XY - b.XY) * sensitivity.X;
            return turn.X + turn.Y < 0.1f & Abs(depthA - depthB) * sensitivity.Y < 0.1f * depthA;
        }

        var pass = ShaderPass.FullScreen(Name, uv =>
            style.Draw(Source.Sample(uv), Select<Float>(Alike(uv, new Float2(1, 1)) & Alike(uv, new Float2(-1, 1)), 1, 0)));

        return new EffectShader(Name, properties, pass)
        {
            Description = "Draws lines where depth or normals change (Roberts), whatever the textures and shadows do.",
            BeforeTransparents = true,
            Reach = values => (int)Math.Min(Math.Abs(values.GetFloat("_SampleDistance")) + 2, Texture.MaxSize),
        };
    }
}
