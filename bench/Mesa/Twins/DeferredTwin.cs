using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records the deferred path: a G-buffer, and then one scissored quad for each light.</summary>
internal static class DeferredTwin
{
    public static GlTarget Record(SceneView view, TwinLight[] lights, GLEnum format)
    {
        var (script, targets) = (view.Script, view.Script.Resources.Targets);
        var picture = targets.Flat(view.Width, view.Height, format);
        GlTexture diffuses = Layer(GLEnum.Rgba8), speculars = Layer(GLEnum.Rgba8), shapes = Layer(GLEnum.Rgba16f);
        var depths = Layer(GLEnum.DepthComponent32f);

        script.DrawInto(targets.Over(view.Width, view.Height, [picture.Color!, diffuses, speculars, shapes], depths));
        script.Clear(view.InColorSpace(view.Scene.Camera.Background));
        script.Use(DeferredGlsl.Fill);
        foreach (var item in view.Visible)
        {
            view.Draw(item);
        }

        script.DrawInto(picture);
        script.SetState(GlslProgram.FullScreenState with { Blend = new(BlendFactor.One, BlendFactor.One) });
        var quad = Shapes.Sheet(1, 1);
        foreach (var light in lights)
        {
            script.Use(DeferredGlsl.AddLight(light.Source));
            script.Set("diffuses", diffuses);
            script.Set("speculars", speculars);
            script.Set("shapes", shapes);
            script.Set("depths", depths);
            script.Set("clipToWorld", view.ToClip.Inverse());
            view.SetCamera();
            light.SetUniforms();
            script.SetScissor(ReachOnScreen(view, light.Source));
            script.Draw(quad);
        }

        script.SetScissor(null);
        return picture;

        GlTexture Layer(GLEnum storedAs) => targets.Image(view.Width, view.Height, storedAs, GLEnum.Nearest);
    }

    private static PixelRect? ReachOnScreen(SceneView view, Light light)
    {
        // A box that is square to the camera covers the least of the screen.
        var pose = view.Scene.Camera.WorldMatrix;
        var (centre, range) = (pose.Inverse().ApplyToPoint(light.Position), new Vector3(light.Range));
        var corners = new Box(centre - range, centre + range).CornersIn(pose.Then(view.ToClip));
        if (light.Type == LightType.Directional || corners.Any(corner => corner.W <= 0))
        {
            return null;
        }

        var half = new Vector3(view.Width, view.Height, 0) / 2;
        var (min, max) = Box.Around(corners.Select(corner => corner.AsVector3() / corner.W * half + half));
        return new PixelRect((int)min.X, (int)min.Y, (int)max.X - (int)min.X + 1, (int)max.Y - (int)min.Y + 1);
    }
}
