using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Scenes;

/// <summary>Makes cube textures from flat pictures. <see cref="Texture.Cube"/> makes one from six faces.</summary>
public static class CubeMaps
{
    /// <summary>
    /// From an unfolded cube: 4 by 3 faces with -x, +z, +x and -z across, or 3 by 4 with -z upside down at the bottom.
    /// </summary>
    public static Texture FromCross(Texture cross)
    {
        ArgumentNullException.ThrowIfNull(cross);
        bool wide = cross.Width > cross.Height;
        int size = Math.Min(cross.Width, cross.Height) / 3;
        if (size == 0 || Math.Min(cross.Width, cross.Height) != 3 * size || Math.Max(cross.Width, cross.Height) != 4 * size)
        {
            throw new ArgumentException(
                $"A cross is 4 by 3 or 3 by 4 square faces, but the picture is {cross.Width}x{cross.Height}.");
        }

        (int Column, int Row)[] cells = [(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), wide ? (3, 1) : (1, 3)];
        return Texture.Cube(Array.ConvertAll(cells, cell =>
        {
            var face = new Texture(size, size, cross.Format);
            for (int i = 0; i < size * size; i++)
            {
                int from = cell.Row == 3 ? size * size - 1 - i : i;
                face.SetPixel(i % size, i / size, cross.GetPixel(cell.Column * size + from % size, cell.Row * size + from / size));
            }

            return face;
        }));
    }

    /// <summary>From a panorama of longitude and latitude, with +z in its middle and +x to the right of that.</summary>
    /// <param name="panorama">The picture.</param>
    /// <param name="size">A face's side; by default a quarter of the picture's width.</param>
    /// <param name="threads">The threads to use; 0 for one on each core.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Texture FromPanorama(Texture panorama, int? size = null, int threads = 0, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(panorama);
        int side = size ?? Math.Max(panorama.Width / 4, 1);
        var source = Uniform.Sampler2D("panorama");
        var painter = new CubePainter(d =>
        {
            var uv = new Float2(Atan2(d.X, d.Z) / MathF.Tau, Atan2(d.Y, Length(d.XZ)) / MathF.PI) + 0.5f;
            return source.SampleLevel(uv, (float)ExactMath.Log2(panorama.Width / (4.0 * side)));
        });
        var sampler = new SamplerState { WrapV = TextureWrap.Clamp };
        var levels = painter.Paint(
            side, levels: 1, panorama.Format, threads, (renderer, _) => renderer.Set(source, panorama, sampler), cancellation);
        return Texture.Cube(levels[0]);
    }

    /// <summary>A float cube from a function of the unit direction.</summary>
    public static Texture FromFunction(int size, Func<Vector3, Vector4> color)
    {
        ArgumentNullException.ThrowIfNull(color);
        return Texture.Cube([.. Enumerable.Range(0, 6).Select(index =>
        {
            var face = new Texture(size, size, PixelFormat.RgbaFloat);
            var axes = FacePose(index);
            for (int i = 0; i < size * size; i++)
            {
                face.SetPixel(i % size, i / size, color(Vectors.Normalize(axes.ApplyToDirection(OnFace(i % size, i / size, size)))));
            }

            return face;
        })]);
    }

    /// <summary>The rotation of a camera that sees one face.</summary>
    internal static Matrix4x4 FacePose(int face)
    {
        var forward = Vector3.Zero;
        forward[face / 2] = face % 2 == 0 ? 1 : -1;
        return Matrices.LookRotation(forward, face / 2 == 1 ? new Vector3(0, 0, -forward.Y) : Vector3.UnitY);
    }

    /// <summary>A texel's middle, as that camera sees it at distance 1.</summary>
    internal static Vector3 OnFace(int x, int y, int size) => new((2f * x + 1) / size - 1, 1 - (2f * y + 1) / size, 1);
}
