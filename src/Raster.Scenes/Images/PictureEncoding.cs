using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// How a scene's picture goes into a file. Depths, normals and ids are floats, which an 8-bit file must show some other way.
/// </summary>
internal sealed class PictureEncoding(Scene scene, ImageFormat format, int? quality)
{
    /// <summary>Odd, so that no two ids share a colour; near 2^24 over the golden ratio, so that neighbours look unlike.</summary>
    private const uint IdSpread = 0x9E3779;

    public ImageOptions Options { get; } = ImageOptions.For(scene) with { Quality = quality };

    public Texture Convert(Texture picture)
    {
        var output = scene.Image.Buffer;
        if (output == ImageBuffer.Color || format is ImageFormat.Pfm or ImageFormat.Exr)
        {
            return picture;
        }

        var (near, far) = output == ImageBuffer.Depth ? DepthRange() : default;
        var shown = new Texture(picture.Width, picture.Height);
        for (int y = 0; y < picture.Height; y++)
        {
            for (int x = 0; x < picture.Width; x++)
            {
                var value = picture.GetPixel(x, y);
                shown.SetPixel(x, y, output switch
                {
                    ImageBuffer.Depth =>
                        new(new Vector3(value.X == 0 ? 0 : 1 - 0.9f * Math.Clamp((value.X - near) / (far - near), 0, 1)), 1),
                    ImageBuffer.Normal => value.W == 0 ? default : value * 0.5f + new Vector4(0.5f),
                    _ => ColorOfId((uint)value.X * IdSpread),
                });
            }
        }

        return shown;
    }

    private static Vector4 ColorOfId(uint rgb) => new Vector4(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, 255) / 255;

    /// <summary>The depths that the scene's bounds span. They do not depend on the pixels, so regions agree with the whole.</summary>
    private (float Near, float Far) DepthRange()
    {
        var camera = scene.Camera;
        var lens = Lens.Of(camera);
        if (camera.AutoFrame)
        {
            camera = new()
            {
                LocalMatrix = camera.WorldMatrix,
                FieldOfView = camera.FieldOfView,
                OrthographicSize = camera.OrthographicSize,
                Intrinsics = camera.Intrinsics,
                Projection = camera.Projection,
                Layers = camera.Layers,
            };
            camera.Frame(scene);
            lens = Framing.KeepChoices(scene.Camera, Lens.Of(camera));
        }

        var (min, max) = scene.Bounds();
        var forward = Vectors.Normalize(camera.WorldMatrix.Z.AsVector3());
        float middle = Vectors.Dot((min + max) / 2 - camera.WorldMatrix.Translation, forward);
        float reach = Vectors.Dot((max - min) / 2, Vector3.Abs(forward));
        float near = Math.Max(middle - reach, lens.Near), far = Math.Min(middle + reach, lens.Far);
        return (near, far > near ? far : float.PositiveInfinity);
    }
}
