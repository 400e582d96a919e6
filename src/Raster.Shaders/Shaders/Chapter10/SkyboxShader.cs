using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class SkyboxShader
{
    private const string Name = "skybox";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var cube = properties.Cube("_Tex");
        var tint = properties.Color("_Tint");
        var exposure = properties.Range("_Exposure", 1, 0, 8, "Multiplies the colour.");
        var rotation = properties.Range("_Rotation", 0, 0, 360, "Degrees about the y axis.");
        var sky = properties.Color("_SkyColor", new Vector4(0.32f, 0.52f, 0.85f, 1));
        var horizon = properties.Color("_HorizonColor", new Vector4(0.82f, 0.87f, 0.92f, 1));
        var ground = properties.Color("_GroundColor", new Vector4(0.37f, 0.35f, 0.33f, 1));

        var pass = new ShaderPass(LightMode.Always, variant => Shader.Create(
            vertex: v =>
            {
                Float sin = Sin(Radians(rotation)), cos = Cos(Radians(rotation));
                var p = v.Position;
                return (ObjectToClip(p), new Float3(cos * p.X - sin * p.Z, p.Y, sin * p.X + cos * p.Z));
            },
            fragment: direction =>
            {
                var height = Normalize(direction).Y;
                var color = variant.HasTexture("_Tex")
                    ? cube.Sample(direction).RGB
                    : Lerp(Lerp(sky.RGB, horizon.RGB, Pow(1 - Saturate(height), 3)), ground.RGB, Smoothstep(0, -0.1f, height));
                return new Float4(color * tint.RGB * exposure, 1);
            },
            Name))
        {
            State = new RenderState { Cull = Cull.Off, DepthWrite = false },
        };

        return new MaterialShader(Name, properties, pass)
        {
            Description = "A cube texture all around, or a gradient if none is set.",
            Queue = RenderQueue.Background,
            RenderType = "Background",
        };
    }
}
