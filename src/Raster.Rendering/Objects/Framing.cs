using System.Numerics;

namespace Raster.Scenes;

/// <summary>Places a camera so that everything is in view.</summary>
internal static class Framing
{
    private const float Margin = 1.12f;

    // Up to this many vertices are fitted one by one; beyond it, each mesh's box is.
    private const long VertexBudget = 200_000;

    /// <summary>The lens that a camera draws a picture of this size with.</summary>
    public static Lens LensOf(Camera camera, SceneContents contents, int width, int height)
    {
        if (camera.Intrinsics?.Misfit(width, height) is { } misfit)
        {
            throw new InvalidOperationException($"In the camera '{camera}', {misfit}.");
        }

        var lens = Lens.Of(camera);
        lens = camera.AutoFrame ? KeepChoices(camera, Fit(lens, contents, camera.Layers, (float)width / height)) : lens;
        return lens.Far > lens.Near && (lens.Near > 0 || lens.IsOrthographic)
            ? lens
            : throw new InvalidOperationException(
                $"The camera '{camera}' needs 0 < near < far, but they are {lens.Near} and {lens.Far}.");
    }

    /// <summary>Puts back into a framed lens what the program set on a default camera.</summary>
    public static Lens KeepChoices(Camera camera, Lens framed)
    {
        float near = camera.Keeps(Chosen.Near) ? camera.Near : framed.Near;
        float far = camera.Keeps(Chosen.Far) ? camera.Far : framed.Far;

        // A lone plane that is past the other would leave nothing to see. The program could not know where framing would put that.
        bool givesWay = near >= far && camera.Keeps(Chosen.Near) != camera.Keeps(Chosen.Far);
        return framed with
        {
            Near = givesWay ? framed.Near : near,
            Far = givesWay ? framed.Far : far,
            OrthographicSize = camera.Keeps(Chosen.Size) ? camera.OrthographicSize : framed.OrthographicSize,
        };
    }

    public static Lens Fit(Lens lens, SceneContents contents, int layers, float aspect)
    {
        var (min, max) = contents.Bounds(layers);
        var center = min * 0.5f + max * 0.5f;
        float radius = Vectors.Length(max - center) is > 0 and var size ? size : 1;

        // A custom view is fitted in skewed axes, in which it is centred and square.
        var axes = lens.Custom is { } custom ? custom.ToCentered.Inverse().Then(lens.Pose) : lens.Pose;
        aspect = lens.Custom is null ? aspect : 1;
        float slope = lens.IsOrthographic ? 0 : (lens.Custom is null ? lens.Slope : 1) / Margin;
        var slopes = new Vector2(slope * aspect, slope);

        var (low, high) = Touch(contents, layers, (axes with { Translation = center }).Inverse(), slopes);
        (low, high) = low.X < float.PositiveInfinity && min != max ? (low, high) : (new Vector2(-radius), new Vector2(radius));
        Vector2 middle = (low + high) / 2, half = (high - low) / 2;
        float distance = Math.Max(slope > 0 ? Math.Max(half.X / slopes.X, half.Y / slopes.Y) : 2 * radius, radius / 10);
        float leastHeight = radius / 1000 / (lens.Custom?.HalfSize.Y ?? 1);
        float halfHeight = Math.Max(Math.Max(half.X / aspect, half.Y) * Margin, leastHeight);
        return lens with
        {
            Pose = lens.Pose with { Translation = center + axes.ApplyToDirection(new Vector3(middle, -distance)) },
            OrthographicSize = lens.OrthographicSize is null ? null : halfHeight,
            Custom = lens.IsOrthographic ? lens.Custom?.Widened(halfHeight) : lens.Custom,
            Near = Math.Max(distance - 1.5f * radius, distance / 100),
            Far = distance + 3 * radius,
        };
    }

    /// <summary>Pushes each side of the frustum inward until it touches something. Gives where they cross z = 0.</summary>
    private static (Vector2 Low, Vector2 High) Touch(SceneContents contents, int layers, in Matrix4x4 toLocal, Vector2 slopes)
    {
        Vector2 low = Vector2.PositiveInfinity, high = Vector2.NegativeInfinity;
        long vertices = 0;
        foreach (ref var placed in contents.Objects)
        {
            vertices += placed.Mesh.VertexCount;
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

        return (low, high);
    }
}
