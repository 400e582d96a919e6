using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>The deferred path: surfaces go into the G-buffer, and then each light shades the pixels that it can reach.</summary>
internal sealed class DeferredLighting(Frame frame, ViewPlan plan)
{
    public void FillGBuffer()
    {
        var painter = frame.Painter;
        var view = plan.View;
        var buffer = frame.Pool.Rent(
            new ImageSpec(view.Width, view.Height, frame.WindowOf(view.Width, view.Height), null, IsGBuffer: true));
        painter.Begin(new PassInfo(PassPurpose.GBuffer, buffer.Target, view.Camera));
        painter.Core.Clear(Vector4.Zero);
        painter.Look(view.Matrix, view.Projection, view.SwapsFaces);
        foreach (var command in plan.Deferred)
        {
            painter.Draw(command.Object, command.Program!, command.Light);
        }

        painter.End();
        painter.Images[GBuffer.Depth.Name] = buffer;
        for (int i = 0; i < GBuffer.Textures.Length; i++)
        {
            painter.Images[GBuffer.Textures[i].Name] = new FrameImage(buffer.Target, buffer.Target.Colors[i]);
        }
    }

    /// <summary>Draws into the pass that is open.</summary>
    public void Shade()
    {
        var painter = frame.Painter;
        var cache = frame.Cache;
        painter.Cover(DrawPurpose.DeferredLighting, cache.Of(cache.Own, GBuffer.Resolve).For(frame.Key), FrameLight.None);
        foreach (var light in frame.Lights)
        {
            painter.Core.Scissor = light.IsDirectional ? null : OnScreen(light, plan.View);
            painter.Cover(
                DrawPurpose.DeferredLighting, cache.Of(cache.Own, GBuffer.AddLight).For(frame.Key | light.Key(true)), light);
        }

        painter.Core.Scissor = null;
    }

    /// <summary>A rectangle around a light's range; null if the camera is too near for there to be one.</summary>
    private static PixelRect? OnScreen(FrameLight light, in View view)
    {
        Span<Vector3> corners = stackalloc Vector3[8];
        Vector3 center = view.Matrix.ApplyToPoint(light.Position), range = new(light.Source.Range);
        Boxes.Corners(center - range, center + range, corners);
        Vector2 min = Vector2.One, max = -Vector2.One, half = new Vector2(view.Width, view.Height) / 2;
        foreach (var corner in corners)
        {
            var clip = view.Projection.Apply(new Vector4(corner, 1));
            if (!(clip.W > 0))
            {
                return null;
            }

            var point = Vector2.Clamp(new Vector2(clip.X, -clip.Y) / clip.W, -Vector2.One, Vector2.One);
            (min, max) = (Vector2.Min(min, point), Vector2.Max(max, point));
        }

        (min, max) = (min * half + half, max * half + half);
        return new PixelRect((int)min.X, (int)min.Y, (int)max.X - (int)min.X + 1, (int)max.Y - (int)min.Y + 1);
    }
}
