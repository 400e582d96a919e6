using Raster.Scenes;

namespace Raster.ShaderLab.Tests;

public class BareFileTests
{
    [Theory]
    [InlineData("A", "ZTest Always ZWrite Off", true)]
    [InlineData("Hidden/A", "", true)]
    [InlineData("A", "", false)]
    [InlineData("Hidden/A", "Tags { \"RenderType\" = \"Opaque\" }", false)]
    public void AnEffectIsToldFromAMaterial(string name, string state, bool isEffect) => Assert.Equal(
        isEffect, ShaderLabFile.Parse(
            $"Shader \"{name}\" {{ Properties {{ _MainTex (\"\", 2D) = \"\" {{}} }} SubShader {{ {state} Pass {{ }} }} }}").IsEffect);

    [Fact]
    public void ABareBloomBrightensThePicture()
    {
        var scene = SceneFile.Load(Snippets.Sample("Glow.shader"), null, "image.width=48", "image.height=27", "image.hdr=true");
        float[] glowing = Stage.Render(scene).Floats.ToArray();
        scene.Effects.Clear();
        float[] gains = [.. glowing.Zip(Stage.Render(scene).Floats.ToArray(), (with, without) => with - without)];
        Assert.InRange(gains.Min(), -1e-4, 1e-4);
        Assert.InRange(gains.Max(), 0.05, 2);
    }
}
