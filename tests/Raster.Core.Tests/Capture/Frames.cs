using System.Numerics;
using Raster.Capture;

namespace Raster.Core.Tests.Capture;

/// <summary>Small frames whose answers can be worked out by hand. Positions are in clip space.</summary>
internal static class Frames
{
    public const int Size = 16;

    public static readonly Float4 Tint = Uniform.Float4("tint");
    public static readonly Shader Plain = Shader.Create(v => v.Position, () => Tint);

    /// <summary>Covers the image with one triangle, with UVs from 0 to 1 across it.</summary>
    public static Mesh Screen(float z = 0) =>
        new([new(-1, -1, z), new(-1, 3, z), new(3, -1, z)]) { Uvs = [new(0, 0), new(0, 2), new(2, 0)] };

    /// <summary>A position from pixels counted from the top left.</summary>
    public static Vector3 At(float x, float y, float z = 0) => new(2 * x / Size - 1, 1 - 2 * y / Size, z);

    public static FrameCapture Capture(Action<Renderer> draw, RenderTarget? target = null)
    {
        using var renderer = new Renderer();
        return renderer.CaptureFrame(() =>
        {
            renderer.Begin(target ?? new RenderTarget(Size, Size));
            renderer.Clear(Vector4.UnitW);
            renderer.Set(Tint, Vector4.One);
            draw(renderer);
            renderer.End();
        });
    }

    public static void Fill(this Renderer renderer, Vector4 color, float z = 0, RenderState? state = null)
    {
        renderer.Set(Tint, color);
        renderer.Draw(Screen(z), Plain, state);
    }
}
