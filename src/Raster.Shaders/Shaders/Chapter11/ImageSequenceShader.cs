using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class ImageSequenceShader
{
    private const string Name = "image-sequence";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture(
            "_MainTex", description: "Frames in reading order. It must repeat; time 0 is at its bottom row.");
        var columns = properties.Float("_HorizontalAmount", 8);
        var rows = properties.Float("_VerticalAmount", 8);
        var speed = properties.Range("_Speed", 30, 1, 100, "Frames per second.");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), mainTex.Transform(v.Uv)),
            fragment: uv =>
            {
                var frame = Floor(Time.Y * speed);
                var row = Floor(frame / columns);
                var column = frame - row * columns;
                var texel = mainTex.Sample((uv + new Float2(column, -row)) / new Float2(columns, rows));
                return new Float4(texel.RGB * color.RGB, texel.A);
            },
            Name))
        {
            State = new RenderState { DepthWrite = false, Blend = BlendState.Transparent },
        };

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Plays the frames of a sprite sheet.",
            Queue = RenderQueue.Transparent,
            RenderType = "Transparent",
        };
    }
}
