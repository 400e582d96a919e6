using System.Numerics;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records a cliff's meshes and states, with GLSL in place of its shader.</summary>
internal static class CliffTwin
{
    public static Twin Create(GL gl, string name) => new(gl, script =>
    {
        var layers = Cliffs.LayersOf(name);
        bool hasStencil = layers.Any(layer => layer.State.Stencil is not null);
        var target = script.Resources.Targets.Deep(Cliffs.Width, Cliffs.Height, GLEnum.Rgba8, samples: 1, hasStencil);
        script.DrawInto(target);
        script.Clear(Vector4.UnitW);
        script.Use(CliffGlsl.Of(name));
        foreach (var layer in layers)
        {
            script.SetState(layer.State);
            for (int draw = 0; draw < layer.Draws; draw++)
            {
                script.Draw(layer.Mesh);
            }
        }

        return target;
    });
}
