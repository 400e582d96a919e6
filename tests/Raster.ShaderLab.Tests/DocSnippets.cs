using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

/// <summary>The code shown in docs/shaderlab.md.</summary>
public class DocSnippets
{
    [Fact]
    public void LoadingAFile()
    {
        string folder = Snippets.Sample("");

        var file = ShaderLabFile.Load(Path.Join(folder, "Toon.shader"), new() { Root = folder });
        var material = new Material(file.Shader) { ["_Outline"] = 0.02f };
        var effect = new Effect(ShaderLabFile.Load(Path.Join(folder, "Glow.shader")).CreateEffect([new() { Passes = ["BRIGHT"] }]));

        Assert.Equal(("Raster/Toon", "Raster/Glow"), (material.ToString(), effect.ToString()));
    }
}
