using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Scenes;
using static System.FormattableString;

namespace Raster.Cli.Output;

/// <summary>Watches the bands or frames of a file for the lack of anything to see, and says what may be wrong.</summary>
internal sealed class BlankPicture(Scene scene)
{
    private Vector3? color;
    private bool varies;
    private long draws, triangles;

    public void Add(Texture picture, in RenderStatistics statistics)
    {
        draws += statistics.Draws;
        triangles = triangles + statistics.TrianglesBinned;
        varies = varies || Varies(picture) || (color ??= picture.GetPixel(0, 0).AsVector3()) != picture.GetPixel(0, 0).AsVector3();
    }

    /// <summary>Null if there is something to see.</summary>
    public string? Explain(Backend backend)
    {
        if (varies || (scene.Image.Width == 1 && scene.Image.Height == 1))
        {
            return null;
        }

        var (min, max) = scene.Bounds();
        return min == max ? "nothing is visible: the scene has no visible object of any size"
            : draws == 0
                ? $"nothing is visible: no object is in the camera's view. The objects lie between {Text(min)} and {Text(max)}; "
                + "check the camera's position, direction, near, far and layers, or frame them with --set camera=null"
            : triangles == 0 && backend != Backend.Reference
                ? "nothing is visible: every triangle is outside the view, faces away or is "
                + "smaller than a pixel. The camera may be inside or behind an object"
            : "the picture is all one colour; check the camera, lights and materials, or ask 'raster trace' about a pixel";
    }

    private static string Text(Vector3 v) => Invariant($"[{v.X + 0:G4}, {v.Y + 0:G4}, {v.Z + 0:G4}]");

    /// <summary>Alpha counts only if it is saved.</summary>
    private bool Varies(Texture picture)
    {
        bool bytes = picture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb, withAlpha = scene.Image.Transparent;
        var words = bytes ? MemoryMarshal.Cast<byte, int>(picture.Bytes) : MemoryMarshal.Cast<float, int>(picture.Floats);
        int stride = picture.Format == PixelFormat.RgbaFloat ? 4 : 1, mask = bytes && !withAlpha ? 0xFFFFFF : -1;
        for (int i = stride; i < words.Length; i++)
        {
            if (((words[i] ^ words[i - stride]) & mask) != 0 && (withAlpha || stride == 1 || i % 4 != 3))
            {
                return true;
            }
        }

        return false;
    }
}
