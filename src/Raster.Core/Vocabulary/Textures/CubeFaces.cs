using System.Numerics;

namespace Raster.Textures;

/// <summary>The standard arrangement of a cube's faces: s runs right and t down, both from -1 to 1.</summary>
internal static class CubeFaces
{
    public static int FaceOf(Vector3 direction)
    {
        var size = Vector3.Abs(direction);
        int axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        return 2 * axis + (direction[axis] < 0 ? 1 : 0);
    }

    /// <summary>A vector in a face's own axes: s, t, and outward.</summary>
    public static Vector3 ToFace(int face, Vector3 v) => face switch
    {
        0 => new(-v.Z, -v.Y, v.X),
        1 => new(v.Z, -v.Y, -v.X),
        2 => new(v.X, v.Z, v.Y),
        3 => new(v.X, -v.Z, -v.Y),
        4 => new(v.X, -v.Y, v.Z),
        _ => new(-v.X, -v.Y, -v.Z),
    };

    /// <summary>Copies the neighbouring faces' edges around each face, so that filtering crosses seams with no special case.</summary>
    public static void FillBorders(Texture texture, int level)
    {
        var place = texture.Level(level);
        int size = place.Width, words = Texels.Words(texture.Format);
        for (int face = 0; texture.IsCube && face < 6; face++)
        {
            for (int i = 0; i < size; i++)
            {
                CopyAcrossSeam(face, i, -1);
                CopyAcrossSeam(face, i, size);
                CopyAcrossSeam(face, -1, i);
                CopyAcrossSeam(face, size, i);
            }

            // Only three faces meet at a corner, so the fourth texel is their mean.
            for (int corner = 0; corner < 4; corner++)
            {
                int x = corner % 2 == 0 ? -1 : size, y = corner < 2 ? -1 : size;
                int inX = Math.Clamp(x, 0, size - 1), inY = Math.Clamp(y, 0, size - 1);
                var sum = Color(face, inX, inY) + Color(face, x, inY) + Color(face, inX, y);
                Texels.Encode(texture.Format, sum / 3, Texel(face, x, y));
            }
        }

        Span<int> Texel(int face, int x, int y) => texture.Storage.AsSpan(place.IndexOf(x, y, face, words), words);

        Vector4 Color(int face, int x, int y) => Texels.Decode(texture.Format, Texel(face, x, y));

        void CopyAcrossSeam(int face, int x, int y)
        {
            // In half texels from the cube's centre, folded over the edge: one half texel down the neighbouring face.
            int s = Math.Clamp(2 * x + 1 - size, -size, size), t = Math.Clamp(2 * y + 1 - size, -size, size);
            var direction = FromFace(face, new Vector3(s, t, size - 1));
            int neighbour = FaceOf(direction);
            var there = ToFace(neighbour, direction);
            Texel(neighbour, (int)(there.X + size) / 2, (int)(there.Y + size) / 2).CopyTo(Texel(face, x, y));
        }
    }

    private static Vector3 FromFace(int face, Vector3 v) => new(
        Vectors.Dot(v, ToFace(face, Vector3.UnitX)),
        Vectors.Dot(v, ToFace(face, Vector3.UnitY)),
        Vectors.Dot(v, ToFace(face, Vector3.UnitZ)));
}
