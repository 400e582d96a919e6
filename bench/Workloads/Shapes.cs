using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Meshes and textures of any size, so that the benchmarks need no files.</summary>
internal static class Shapes
{
    /// <summary>A square from -1 to 1 that faces -z, and so fills the screen when it is used as clip space.</summary>
    public static Mesh Sheet(int columns, int rows) => Grid(columns, rows, (u, v) => (new(2 * u - 1, 2 * v - 1, 0), -Vector3.UnitZ));

    public static Mesh Ball(int columns, int rows) => Ring(columns, rows, 0, 0.5f, MathF.PI);

    public static Mesh Torus(int columns, int rows) => Ring(columns, rows, 0.6f, 0.25f, MathF.Tau);

    /// <summary>Coloured plaid, opaque or fading toward the edge.</summary>
    public static Texture Plaid(int size, bool fades, PixelFormat format = PixelFormat.Rgba8)
    {
        var texture = new Texture(size, size, format);
        for (int i = 0; i < size * size; i++)
        {
            float x = (i % size + 0.5f) / size, y = (i / size + 0.5f) / size;
            float weave = 0.7f + 0.15f * (MathF.Sin(x * 6 * MathF.Tau) + MathF.Sin(y * 6 * MathF.Tau));
            float alpha = fades ? 1 - 2 * new Vector2(x - 0.5f, y - 0.5f).Length() : 1;
            texture.SetPixel(i % size, i / size, new Vector4(weave * new Vector3(0.5f + 0.5f * x, 1 - 0.5f * y, 0.75f), alpha));
        }

        return texture.WithMipmaps();
    }

    private static Mesh Ring(int columns, int rows, float radius, float thickness, float sweep) => Grid(columns, rows, (u, v) =>
    {
        var (up, level) = MathF.SinCos((v - 0.5f) * sweep);
        var outward = new Vector3(MathF.Cos(u * MathF.Tau), 0, MathF.Sin(u * MathF.Tau));
        var normal = outward * level + Vector3.UnitY * up;
        return (outward * radius + normal * thickness, normal);
    });

    private static Mesh Grid(int columns, int rows, Func<float, float, (Vector3 Position, Vector3 Normal)> surface)
    {
        int stride = columns + 1;
        Vector2[] uvs = [.. Enumerable.Range(0, stride * (rows + 1))
            .Select(i => new Vector2((float)(i % stride) / columns, (float)(i / stride) / rows))];
        var points = Array.ConvertAll(uvs, uv => surface(uv.X, uv.Y));
        int[] cell = [0, stride, stride + 1, 0, stride + 1, 1], indices = new int[6 * columns * rows];
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = i / 6 / columns * stride + i / 6 % columns + cell[i % 6];
        }

        return new Mesh(Array.ConvertAll(points, point => point.Position), indices)
        {
            Normals = Array.ConvertAll(points, point => point.Normal),
            Uvs = uvs,
        };
    }
}
