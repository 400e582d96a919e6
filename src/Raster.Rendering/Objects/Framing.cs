using System.Numerics;

namespace Raster.Scenes;

/// <summary>Places a camera so that everything is in view.</summary>
internal static class Framing
{
    private const float Margin = 1.12f;

    // Up to this many vertices are fitted one by one; beyond it, each mesh's box is.
    private const long VertexBudget = 200_000;

    public static Lens LensOf(Camera camera, SceneContents contents, float aspect)
    {
        var lens = camera.AutoFrame ? Fit(Lens.Of(camera), contents, camera.Layers, aspect) : Lens.Of(camera);
        return lens.Far > lens.Near && (lens.Near > 0 || lens.OrthographicSize is not null)
            ? lens
            : throw new InvalidOperationException(
                $"The camera '{camera}' needs 0 < near < far, but they are {lens.Near} and {lens.Far}.");
    }

    public static Lens Fit(Lens lens, SceneContents contents, int layers, float aspect)
    {
        var (min, max) = contents.Bounds(layers);
        var center = min * 0.5f + max * 0.5f;
        float radius = Vectors.Length(max - center) is > 0 and var size ? size : 1;
        float slope = lens.OrthographicSize is null ? lens.Slope / Margin : 0;
        var slopes = new Vector2(slope * aspect, slope);

        // In the camera's axes, push each side of the frustum inward until it touches something.
        var toLocal = (lens.Pose with { Translation = center }).Inverse();
        Vector2 low = Vector2.PositiveInfinity, high = Vector2.NegativeInfinity;
        long vertices = 0;
        foreach (ref var placed in contents.Objects)
        {
            vertices += placed.Mesh.Positions.Length;
        }

        Span<Vector3> corners = stackalloc Vector3[8];
        foreach (ref var placed in contents.Objects)
        {
            var transform = placed.World.Then(toLocal);
            Boxes.Corners(placed.Mesh.BoundsMin, placed.Mesh.BoundsMax, corners);
            foreach (var point in !placed.IsIn(layers) ? [] : vertices <= VertexBudget ? placed.Mesh.Positions : corners)
            {
                var p = transform.ApplyToPoint(point);
                if (float.IsFinite(p.X + p.Y + p.Z))
                {
                    (low, high) = (Vector2.Min(low, new Vector2(p.X, p.Y) + slopes * p.Z),
                        Vector2.Max(high, new Vector2(p.X, p.Y) - slopes * p.Z));
                }
            }
        }

        (low, high) = low.X < float.PositiveInfinity && min != max ? (low, high) : (new Vector2(-radius), new Vector2(radius));
        Vector2 middle = (low + high) / 2, half = (high - low) / 2;
        float distance = Math.Max(slope > 0 ? Math.Max(half.X / slopes.X, half.Y / slopes.Y) : 2 * radius, radius / 10);
        return lens with
        {
            Pose = lens.Pose with { Translation = center + lens.Pose.ApplyToDirection(new Vector3(middle, -distance)) },
            OrthographicSize = slope > 0 ? null : Math.Max(Math.Max(half.X / aspect, half.Y) * Margin, radius / 1000),
            Near = Math.Max(distance - 1.5f * radius, distance / 100),
            Far = distance + 3 * radius,
        };
    }
}
