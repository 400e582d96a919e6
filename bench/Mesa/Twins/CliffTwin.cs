using System.Numerics;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records a cliff's meshes and states, with GLSL in place of its shader.</summary>
internal static class CliffTwin
{
    /// <summary>The large array is 256 KB, and OpenGL ES promises only 16 KB for a block of uniforms.</summary>
    public static bool Exists(string name) => name != "large-array";

    public static Twin Create(GL gl, string name) =>
        new(gl, script => name == "kept-passes" ? RecordBrush(script) : RecordLayers(script, name));

    private static GlTarget RecordLayers(GlScript script, string name)
    {
        var layers = Cliffs.LayersOf(name);
        var target = Begin(script, hasStencil: layers.Any(layer => layer.State.Stencil is not null));
        script.Use(CliffGlsl.Of(name));
        if (name == "srgb-texture")
        {
            script.Set("image", script.Resources.TextureOf(new MaterialTexture(ScreenShaders.Image(PixelFormat.Rgba8Srgb))));
        }

        foreach (var layer in layers)
        {
            script.SetState(layer.State);
            for (int draw = 0; draw < layer.Draws; draw++)
            {
                script.Draw(layer.Mesh);
            }
        }

        return target;
    }

    /// <summary>OpenGL always keeps its samples, so each pass is only a draw.</summary>
    private static GlTarget RecordBrush(GlScript script)
    {
        var quad = Shapes.Sheet(1, 1);
        var target = Begin(script, hasStencil: false);
        script.Use(CliffGlsl.Brush);
        script.Set("halfSize", KeptPasses.HalfSize);
        for (int pass = 0; pass < KeptPasses.Many; pass++)
        {
            script.Set("centre", KeptPasses.CentreOf(pass));
            script.Draw(quad);
        }

        return target;
    }

    private static GlTarget Begin(GlScript script, bool hasStencil)
    {
        var target = script.Resources.Targets.Deep(Cliffs.Width, Cliffs.Height, GLEnum.Rgba8, samples: 1, hasStencil);
        script.DrawInto(target);
        script.Clear(Vector4.UnitW);
        return target;
    }
}
