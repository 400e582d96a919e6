using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Meshes of any size, so that the benchmarks need no files.</summary>
internal static class Shapes
{
    /// <summary>A square from -1 to 1 that faces -z, and so fills the screen when it is used as clip space.</summary>
    public static Mesh Sheet(int columns, int rows) =>
        Grid(columns, rows, (u, v) => (new(2 * u - 1, 2 * v - 1, 0), -Vector3.UnitZ));

    public static Mesh Ball(int columns, int rows) => Ring(columns, rows, 0, 0.5f, MathF.PI);

    public static Mesh Torus(int columns, int rows) => Ring(columns, rows, 0.6f, 0.25f, MathF.Tau);

    /// <summary>A tube about a trefoil, which reaches about 1 from its centre.</summary>
    public static Mesh Knot(int columns, int rows) => Grid(columns, rows, (u, v) =>
    {
        float t = u * MathF.Tau;
        var along = Vector3.Normalize(Trefoil(t + 0.01f) - Trefoil(t - 0.01f));
        var side = Vector3.Normalize(Vector3.Cross(along, Vector3.UnitZ));
        var normal = MathF.Cos(v * MathF.Tau) * side + MathF.Sin(v * MathF.Tau) * Vector3.Cross(along, side);
        return (Trefoil(t) + 0.18f * normal, normal);
    });

    /// <summary>A unit cube with rounded edges.</summary>
    public static Mesh Block(int columns, int rows) => Grid(columns, rows, (u, v) =>
    {
        var (up, level) = MathF.SinCos((v - 0.5f) * MathF.PI);
        var direction = new Vector3(level * MathF.Cos(u * MathF.Tau), up, level * MathF.Sin(u * MathF.Tau));

        // The surface is where the eighth powers have a fixed sum, so the seventh powers point out of it.
        var cubes = direction * direction * direction;
        var outward = cubes * cubes * direction;
        return (0.5f * direction / MathF.Pow(Vector3.Dot(outward, direction), 1f / 8), Vector3.Normalize(outward));
    });

    /// <summary>Loose rectangles that face -z, in one mesh. Each is spun at random, and lit as if it were tipped.</summary>
    public static Mesh Cards(Random random, int count, Vector3 reach, Vector2 size)
    {
        var card = Sheet(1, 1);
        List<Vector3> positions = [], normals = [];
        List<int> indices = [];
        for (int i = 0; i < count; i++)
        {
            var place = Matrix4x4.CreateScale(new Vector3(size / 2, 1))
                .Then(Matrix4x4.CreateRotationZ(random.Between(0, MathF.Tau)))
                .Then(Matrix4x4.CreateTranslation(random.Within(reach)));
            indices.AddRange(card.Indices.Select(index => positions.Count + index));
            positions.AddRange(card.Positions.Select(corner => place.ApplyToPoint(corner)));
            normals.AddRange(Enumerable.Repeat(Vector3.Normalize(random.Within(new(0.5f)) - Vector3.UnitZ), 4));
        }

        return new Mesh([.. positions], [.. indices])
        {
            Normals = [.. normals],
            Uvs = [.. Enumerable.Repeat(card.Uvs!, count).SelectMany(corners => corners)],
        };
    }

    private static Vector3 Trefoil(float t) =>
        0.29f * new Vector3(MathF.Sin(t) + 2 * MathF.Sin(2 * t), MathF.Cos(t) - 2 * MathF.Cos(2 * t), -MathF.Sin(3 * t));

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
