using Raster.Scenes;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records the forward path: every object under the sun, and again for each other light that reaches it.</summary>
internal static class ForwardTwin
{
    private static readonly RenderState Additive = new() { Blend = new(BlendFactor.One, BlendFactor.One), DepthWrite = false };

    public static GlTarget Record(SceneView view, TwinLight[] lights, GLEnum format)
    {
        var (script, targets, samples) = (view.Script, view.Script.Resources.Targets, view.Scene.Image.Samples);
        bool hasStencil = view.Visible.Any(item => item.Material!.State?.Invoke(RenderState.Default).Stencil is not null);
        var target = targets.Deep(view.Width, view.Height, format, samples, hasStencil);
        script.DrawInto(target);
        script.Clear(view.InColorSpace(view.Scene.Camera.Background));
        foreach (var item in view.Visible)
        {
            Draw(view, item, lights[0], item.Material!.State ?? (state => state));
        }

        // With all the depth in place first, llvmpipe adds light to no hidden pixel.
        foreach (var light in lights[1..])
        {
            foreach (var item in view.Visible.Where(SurfaceGlsl.TakesEveryLight).Where(light.Reaches))
            {
                Draw(view, item, light, _ => Additive);
            }
        }

        if (samples == 1)
        {
            return target;
        }

        var resolved = targets.Flat(view.Width, view.Height, format);
        script.Resolve(target, resolved);
        return resolved;
    }

    private static void Draw(SceneView view, SceneObject item, TwinLight light, Func<RenderState, RenderState> adjust)
    {
        foreach (var (program, state) in SurfaceGlsl.PassesOf(item.Material!, light.Source))
        {
            view.Script.Use(program);
            view.Script.SetState(adjust(state));
            light.SetUniforms();
            view.Draw(item);
        }
    }
}
