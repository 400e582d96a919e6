using System.Numerics;

namespace Raster.Scenes;

/// <summary>Joins patches into a mesh. Seen from its front, a patch's u runs right and its v up.</summary>
internal sealed class PatchBuilder
{
    private readonly List<Point> points = [];
    private readonly List<int> indices = [];

    public PatchBuilder AddGrid(int columns, int rows, Func<int, int, Point> pointAt)
    {
        int first = points.Count, stride = columns + 1;
        for (int i = 0; i < stride * (rows + 1); i++)
        {
            points.Add(pointAt(i % stride, i / stride));
        }

        for (int i = 0; i < columns * rows; i++)
        {
            int corner = first + i / columns * stride + i % columns;
            AddTriangle(corner, corner + stride, corner + stride + 1);
            AddTriangle(corner, corner + stride + 1, corner + 1);
        }

        return this;
    }

    public PatchBuilder AddFlat(Vector3 centre, Vector3 right, Vector3 up, int cells = 1)
    {
        Vector3 normal = Vectors.Normalize(Vectors.Cross(up, right)), tangent = Vectors.Normalize(right);
        return AddGrid(cells, cells, (x, y) =>
            new(centre + (right * (2 * x - cells) + up * (2 * y - cells)) / (2 * cells), normal, tangent, new Vector2(x, y) / cells));
    }

    /// <summary>Turns a profile about y. The seam is at +z.</summary>
    public PatchBuilder AddRevolved(int columns, int rows, Func<int, Ring> ringAt) => AddGrid(columns, rows, (x, y) =>
    {
        var ring = ringAt(y);
        var outward = Outward(x, columns);
        return new(
            outward * ring.Position.X + Vector3.UnitY * ring.Position.Y,
            outward * ring.Normal.X + Vector3.UnitY * ring.Normal.Y,
            new(-outward.Z, 0, outward.X),
            new((float)x / columns, ring.V));
    });

    /// <summary>A disc of diameter 1 at y = 1 or -1, facing away from the origin.</summary>
    public PatchBuilder AddDisc(int columns, float y) => AddGrid(columns, 1, (column, row) =>
    {
        var offset = row == 0 == y > 0 ? Outward(column, columns) / 2 : Vector3.Zero;
        return new(offset with { Y = y }, new(0, y, 0), Vector3.UnitX, new(0.5f + offset.X, 0.5f + offset.Z * y));
    });

    public Mesh Build()
    {
        var positions = new Vector3[points.Count];
        var normals = new Vector3[points.Count];
        var tangents = new Vector4[points.Count];
        var uvs = new Vector2[points.Count];
        for (int i = 0; i < points.Count; i++)
        {
            // In a left-handed space, cross(normal, right) points down.
            var point = points[i];
            positions[i] = point.Position;
            normals[i] = point.Normal;
            tangents[i] = new(point.Tangent, -1);
            uvs[i] = point.Uv;
        }

        return new(positions, [.. indices]) { Normals = normals, Tangents = tangents, Uvs = uvs };
    }

    private static Vector3 Outward(int column, int columns)
    {
        var (sin, cos) = ExactMath.SinCosDegrees(column % columns * 360.0 / columns);
        return new((float)-sin, 0, (float)cos);
    }

    // At a pole, half of each cell has no area.
    private void AddTriangle(int a, int b, int c)
    {
        if (points[a].Position != points[b].Position && points[b].Position != points[c].Position
            && points[c].Position != points[a].Position)
        {
            indices.AddRange([a, b, c]);
        }
    }

    public sealed record Point(Vector3 Position, Vector3 Normal, Vector3 Tangent, Vector2 Uv);

    /// <summary>A point of a profile, as (distance from the axis, height).</summary>
    public readonly record struct Ring(Vector2 Position, Vector2 Normal, float V);
}
