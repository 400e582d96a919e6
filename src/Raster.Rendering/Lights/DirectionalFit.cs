using System.Numerics;

namespace Raster.Scenes;

/// <summary>Finds the smallest box, in a directional light's axes, that holds every shadow the camera can see.</summary>
internal sealed class DirectionalFit
{
    // Shaders move vertices by amounts that they do not always declare.
    private const float Margin = 0.05f;
    private const int MostPlainReceivers = 16;

    private readonly List<(int Index, LightBox Box)> plainReceivers = [];

    public (Vector3 Min, Vector3 Max) Find(
        FrameLight light, in View view, float? distance, ReadOnlySpan<Placed> objects, ReadOnlySpan<int> visible, List<int> casters)
    {
        var toLight = (light.Pose with { Translation = default }).Inverse();
        var receivers = LightBox.Empty;
        float nearest = float.MaxValue, farthest = float.MinValue;
        plainReceivers.Clear();
        foreach (int index in visible)
        {
            ref readonly var placed = ref objects[index];
            if (placed.Object.ReceiveShadows)
            {
                var box = Around(placed, toLight);
                receivers = receivers.Union(IsFlatOrBox(placed) ? SetApart(index, box) : box);
                var inView = Around(placed, view.Matrix);
                nearest = Math.Min(nearest, -inView.Max.Z);
                farthest = Math.Max(farthest, -inView.Min.Z);
            }
        }

        // A sheet or a box cannot shade itself, so a wide floor matters only where other things stand on it.
        LightBox shaded = LightBox.Empty, all = LightBox.Empty;
        foreach (int index in casters)
        {
            var box = Around(objects[index], toLight);
            all = all.Union(box);
            shaded = shaded.Union(box.Overlap(receivers));
            foreach (var (other, plain) in plainReceivers)
            {
                shaded = other == index ? shaded : shaded.Union(box.Overlap(plain));
            }
        }

        farthest = Math.Min(Math.Min(farthest, view.Lens.Far), distance ?? float.MaxValue);
        shaded = shaded.Overlap(Slice(view, Math.Max(nearest, view.Lens.Near), farthest, toLight));
        if (shaded.IsEmpty)
        {
            return (-Vector3.One, Vector3.One);
        }

        Vector3 min = shaded.Min with { Z = all.Min.Z }, max = shaded.Max with { Z = all.Max.Z };
        var margin = new Vector3(Math.Max(Math.Max(max.X - min.X, max.Y - min.Y) * Margin, 1e-6f));
        margin.Z += (max.Z - min.Z) * Margin;
        return (min - margin, max + margin);
    }

    /// <summary>Keeps the largest few plain receivers out of the common box, and gives back the one that did not stay.</summary>
    private LightBox SetApart(int index, LightBox box)
    {
        if (plainReceivers.Count < MostPlainReceivers)
        {
            plainReceivers.Add((index, box));
            return LightBox.Empty;
        }

        for (int i = 0; i < plainReceivers.Count; i++)
        {
            if (plainReceivers[i].Box.Area < box.Area)
            {
                (plainReceivers[i], (index, box)) = ((index, box), plainReceivers[i]);
            }
        }

        return box;
    }

    private static bool IsFlatOrBox(in Placed placed)
    {
        var mesh = placed.Mesh;
        var min = placed.Mesh.BoundsMin;
        var max = placed.Mesh.BoundsMax;
        bool isBox = mesh.PrimitiveCount * mesh.Corners == 36;
        for (int i = 0; isBox && i < mesh.Indices.Length; i++)
        {
            var corner = mesh.Positions[mesh.Indices[i]];
            isBox = (corner - min) * (corner - max) == Vector3.Zero;
        }

        return placed.Padding == 0 && (isBox || max - min is { X: 0 } or { Y: 0 } or { Z: 0 });
    }

    private static LightBox Around(in Placed placed, in Matrix4x4 transform)
    {
        var center = transform.ApplyToPoint(placed.Center);
        var extent = Boxes.Extent(placed.World.Then(transform), placed.Mesh.BoundsMax * 0.5f - placed.Mesh.BoundsMin * 0.5f)
            + new Vector3(placed.Padding);
        return new LightBox(center - extent, center + extent);
    }

    private static LightBox Slice(in View view, float near, float far, in Matrix4x4 toLight)
    {
        var box = LightBox.Empty;
        for (int i = 0; i < 8 && near <= far; i++)
        {
            var corner = view.Corner((i & 1) * 2 - 1, (i & 2) - 1, i < 4 ? near : far);
            var point = toLight.ApplyToPoint(view.Lens.Pose.ApplyToPoint(corner));
            box = box.Union(new LightBox(point, point));
        }

        return box;
    }
}

/// <summary>A box in a light's axes.</summary>
internal readonly record struct LightBox(Vector3 Min, Vector3 Max)
{
    public static LightBox Empty => new(Vector3.PositiveInfinity, Vector3.NegativeInfinity);

    public bool IsEmpty => !(Min.X <= Max.X && Min.Y <= Max.Y);

    public float Area => (Max.X - Min.X) * (Max.Y - Min.Y);

    public LightBox Union(LightBox other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    /// <summary>Where the two overlap as the light sees them; depth is ignored.</summary>
    public LightBox Overlap(LightBox other) =>
        new LightBox(Vector3.Max(Min, other.Min), Vector3.Min(Max, other.Max)) is { IsEmpty: false } both ? both : Empty;
}
