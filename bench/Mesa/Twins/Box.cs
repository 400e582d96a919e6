using System.Numerics;
using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>Bounds in the world, by which a twin sorts and leaves out what Raster does.</summary>
internal readonly record struct Box(Vector3 Min, Vector3 Max)
{
    public Vector3 Centre => (Min + Max) / 2;

    public static Box Around(SceneObject item)
    {
        var local = new Box(item.Mesh!.BoundsMin, item.Mesh.BoundsMax);
        return Around(local.Corners().Select(corner => item.WorldMatrix.ApplyToPoint(corner)));
    }

    public static Box Around(IEnumerable<Vector3> points) => new(points.Aggregate(Vector3.Min), points.Aggregate(Vector3.Max));

    public float DistanceTo(Vector3 point) => Vector3.Distance(point, Vector3.Clamp(point, Min, Max));

    public Vector4[] CornersIn(Matrix4x4 toClip) => [.. Corners().Select(corner => toClip.Apply(new Vector4(corner, 1)))];

    public bool IsInView(Matrix4x4 toClip)
    {
        var corners = CornersIn(toClip);
        return Enumerable.Range(0, 3).All(axis => corners.Any(c => c[axis] <= c.W) && corners.Any(c => c[axis] >= -c.W));
    }

    private IEnumerable<Vector3> Corners()
    {
        var (min, size) = (Min, Max - Min);
        return Enumerable.Range(0, 8).Select(i => min + size * new Vector3(i & 1, i >> 1 & 1, i >> 2));
    }
}
