using Raster.Capture;
using Raster.Scenes;

namespace Raster.StepThrough;

/// <summary>The views of a whole frame, by the names that the page and <c>--view</c> use.</summary>
internal static class Views
{
    /// <summary>In the order of <see cref="FrameView"/>.</summary>
    public static readonly string[] Names = ["color", "depth", "stencil", "wireframe", "overdraw", "mip", "nan"];

    public static FrameView Named(string name) =>
        Array.IndexOf(Names, name) is >= 0 and var index ? (FrameView)index : throw new ArgumentException("There is no such view.");

    /// <summary>An area of a view. The whole is drawn, because the depth view's scale depends on all of it.</summary>
    public static Texture Render(
        SceneRenderer renderer, Scene scene, FrameView view, PixelRect area, CancellationToken cancellation)
    {
        scene.Image.Supersampling = 1;
        scene.Image.Buffer = ImageBuffer.Color;
        using var frame = renderer.Capture(scene, null, cancellation);
        var whole = frame.View(view);
        return (area.Width, area.Height) == (whole.Width, whole.Height)
            ? whole
            : Paint(area.Width, area.Height, whole.Format, (x, y) => whole.GetPixel(area.X + x, area.Y + y));
    }

    public static Texture Paint(int width, int height, PixelFormat format, Func<int, int, System.Numerics.Vector4> colorAt)
    {
        var picture = new Texture(width, height, format);
        for (int i = 0; i < width * height; i++)
        {
            picture.SetPixel(i % width, i / width, colorAt(i % width, i / width));
        }

        return picture;
    }
}
