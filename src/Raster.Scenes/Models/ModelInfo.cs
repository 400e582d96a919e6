using System.Numerics;

namespace Raster.Scenes;

/// <summary>A model's figures at rest, in the file's own coordinates. Each instance of a mesh counts.</summary>
public sealed record ModelInfo
{
    private ModelInfo()
    {
    }

    /// <summary>The number of triangles, once polygons are cut up.</summary>
    public long Triangles { get; private init; }

    /// <summary>The number of line segments.</summary>
    public long Lines { get; private init; }

    /// <summary>The number of points.</summary>
    public long Points { get; private init; }

    /// <summary>The number of vertices that are drawn.</summary>
    public long Vertices { get; private init; }

    /// <summary>The low corner of the box around the vertices that primitives use.</summary>
    public Point3 Min { get; private init; }

    /// <summary>The high corner of that box.</summary>
    public Point3 Max { get; private init; }

    /// <summary>The area of all triangles.</summary>
    public double Area { get; private init; }

    internal static ModelInfo Of(IReadOnlyList<ModelPart> parts, Point3 origin)
    {
        var extent = new Extent();
        double area = 0;
        foreach (var part in parts)
        {
            var (own, indices) = part.Mesh.ReadGeometry();
            var points = part.Transform.IsIdentity ? own : Array.ConvertAll(own, p => part.Transform.ApplyToPoint(p));
            foreach (int index in indices)
            {
                extent.Add(origin.X - points[index].X, origin.Y + points[index].Y, origin.Z + points[index].Z);
            }

            area += part.Mesh.Topology == Topology.Triangles ? AreaOf(points, indices) : 0;
        }

        return new ModelInfo
        {
            Triangles = Count(Topology.Triangles),
            Lines = Count(Topology.Lines),
            Points = Count(Topology.Points),
            Vertices = parts.Sum(part => (long)part.Mesh.VertexCount),
            Min = extent.Min,
            Max = extent.Max,
            Area = area,
        };

        long Count(Topology topology) => parts.Sum(part => part.Mesh.Topology == topology ? part.Mesh.PrimitiveCount : 0L);
    }

    private static double AreaOf(Vector3[] points, int[] indices)
    {
        double sum = 0;
        for (int i = 0; i < indices.Length; i += 3)
        {
            Vector3 a = points[indices[i]], u = points[indices[i + 1]] - a, v = points[indices[i + 2]] - a;
            double x = (double)u.Y * v.Z - (double)u.Z * v.Y, y = (double)u.Z * v.X - (double)u.X * v.Z,
                z = (double)u.X * v.Y - (double)u.Y * v.X;
            double twice = Math.Sqrt(x * x + y * y + z * z);
            sum += double.IsFinite(twice) ? twice / 2 : 0;
        }

        return sum;
    }
}
