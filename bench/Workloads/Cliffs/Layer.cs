using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Draws one frame, from <c>Begin</c> to <c>End</c>.</summary>
internal delegate void Drawing(Renderer renderer, RenderTarget target);

/// <summary>A mesh in clip space, drawn so many times.</summary>
internal sealed record Layer(Mesh Mesh, Shader Shader, RenderState State, int Draws = 1)
{
    public static Layer FullScreen(Shader shader) => new(Shapes.Sheet(1, 1), shader, RenderState.Default);

    public static Drawing InOnePass(params Layer[] layers) => (renderer, target) =>
    {
        renderer.Begin(target);
        renderer.Clear(Vector4.UnitW);
        foreach (var layer in layers)
        {
            for (int draw = 0; draw < layer.Draws; draw++)
            {
                renderer.Draw(layer.Mesh, layer.Shader, layer.State);
            }
        }

        renderer.End();
    };
}
