using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Draws a view's depth and depth-normals textures, the first time that a shader needs each.</summary>
internal sealed class DepthTextures(Frame frame, ViewPlan plan)
{
    public void Supply(Needs needs)
    {
        if ((needs & Needs.Depth) != 0 && !frame.Painter.Images.ContainsKey(Engine.DepthTexture.Name))
        {
            frame.Painter.Images[Engine.DepthTexture.Name] = Draw(withNormals: false);
        }

        if ((needs & Needs.DepthNormals) != 0 && !frame.Painter.Images.ContainsKey(Engine.DepthNormalsTexture.Name))
        {
            frame.Painter.Images[Engine.DepthNormalsTexture.Name] = Draw(withNormals: true);
        }
    }

    private FrameImage Draw(bool withNormals)
    {
        var painter = frame.Painter;
        var view = plan.View;
        var image = frame.Rent(view.Width, view.Height, withNormals ? PixelFormat.Rgba8 : null);
        painter.Begin(
            new PassInfo(withNormals ? PassPurpose.DepthNormalsTexture : PassPurpose.DepthTexture, image.Target, view.Camera));
        painter.Core.Clear(withNormals ? new Vector4(0.5f, 0.5f, 1, 1) : null);
        painter.Look(view.Matrix, view.Projection, view.SwapsFaces);
        foreach (int index in plan.Visible)
        {
            ref var placed = ref frame.Contents.Objects[index];
            if (placed.Material.IsOpaque && (withNormals ? placed.Material.DepthNormals : placed.Material.Caster) is { } pass)
            {
                var use = withNormals ? PassUse.DepthNormals : PassUse.Color;
                painter.Draw(index, pass.For(frame.KeyOf(placed.Mesh), use), FrameLight.None);
            }
        }

        painter.End();
        return image;
    }
}
