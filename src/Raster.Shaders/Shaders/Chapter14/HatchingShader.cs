using static Raster.Hlsl;
using static Raster.Shaders.Engine;
using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class HatchingShader
{
    private const string Name = "hatching";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var tileFactor = properties.Float("_TileFactor", 1);
        TextureProperty[] tones = [.. Enumerable.Range(0, 6).Select(tone => properties.Texture($"_Hatch{tone}"))];

        // The book's UsePass.
        var toon = ToonShader.Create();
        properties.Add(toon.Properties.Find("_Outline")!);
        properties.Add(toon.Properties.Find("_OutlineColor")!);

        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            vertex: v =>
            {
                // Tone 5 is full at a level of 0 and tone 0 at 5; each fades into its neighbours, and the last into bare paper.
                Float3 position = WorldPosition(v.Position), normal = WorldNormal(v.Normal);
                var level = Lambert(normal, Normalize(variant.ToLight(position))) * 7;
                Float[] weights = [.. Enumerable.Range(0, 6).Select(tone => Saturate(1 - Abs(level - (5 - tone))))];
                return (ObjectToClip(v.Position), (Weights: weights, Position: position, Normal: normal, Uv: v.Uv * tileFactor));
            },
            fragment: i =>
            {
                Float3 strokes = 0;
                Float paper = 1;
                for (int tone = 0; tone < tones.Length; tone++)
                {
                    strokes += tones[tone].Sample(i.Uv).RGB * i.Weights[tone];
                    paper -= i.Weights[tone];
                }

                return new Float4((strokes + paper) * color.RGB * variant.Attenuation(i.Position, i.Normal), 1);
            },
            Name));

        return new MaterialShader(Name, properties, toon.Passes[0], pass)
        {
            Description = "A pencil sketch: six stroke textures, from light to dark, mixed by the diffuse light.",
            Fallback = Fallbacks.Opaque,
            BoundsPadding = toon.BoundsPadding,
        };
    }
}
