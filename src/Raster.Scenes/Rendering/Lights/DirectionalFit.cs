using System.Numerics;

namespace Raster.Scenes;

/// <summary>Finds the smallest box, in a directional light's axes, that holds every shadow the camera can see.</summary>
internal sealed class DirectionalFit
{
    // Shaders move vertices by amounts that they do not always declare.
    private const float Margin = 0.05f;
    private const int MostFlatReceivers = 16;

    private readonly List<(int Index, LightBox Box)> flatReceivers = [];

    public (Vector3 Min, Vector3 Max) Find(
        FrameLight light, in View view, float? distance, ReadOnlySpan<Placed> objects, ReadOnlySpan<int> visible, List<int> casters)
    {
        var toLight = (light.Pose with { Translation = default }).Inverse();
        var receivers = LightBox.Empty;
        float nearest = float.MaxValue, farthest = float.MinValue;
        flatReceivers.Clear();
        foreach (int index in visible)
        {
            ref readonly var placed = ref objects[index];
            if (placed.Object.ReceiveShadows)
            {
                var box = Around(placed, toLight);
                if (IsFlat(placed) && flatReceivers.Count < MostFlatReceivers)
                {
                    flatReceivers.Add((index, box));
                }
                else
                {
                    receivers = receivers.Union(box);
                }

                var inView = Around(placed, view.Matrix);
                (nearest, farthest) = (Math.Min(nearest, -inView.Max.Z), Math.Max(farthest, -inView.Min.Z));
            }
        }

        // Something flat cannot shade itself, so a wide floor matters only where other things stand on it.
        LightBox shaded = LightBox.Empty, all = LightBox.Empty;
        foreach (int index in casters)
        {
            var box = Around(objects[index], toLight);
            all = all.Union(box);
            shaded = shaded.Union(box.Overlap(receivers));
            foreach (var (other, flat) in flatReceivers)
            {
                shaded = other == index ? shaded : shaded.Union(box.Overlap(flat));
            }
        }

        shaded = shaded.Overlap(Slice(view, Math.Max(nearest, view.Lens.Near), Math.Min(Math.Min(farthest, view.Lens.Far), distance ?? float.MaxValue), toLight));
        if (shaded.IsEmpty)
        {
            return (-Vector3.One, Vector3.One);
        }

        Vector3 min = shaded.Min with { Z = all.Min.Z }, max = shaded.Max with { Z = all.Max.Z };
        var margin = new Vector3(Math.Max(Math.Max(max.X - min.X, max.Y - min.Y) * Margin, 1e-6f));
        margin.Z += (max.Z - min.Z) * Margin;
        return (min - margin, max + margin);
    }

    private static bool IsFlat(in Placed placed) =>
        placed.Padding == 0 && placed.Mesh.BoundsMax - placed.Mesh.BoundsMin is { X: 0 } or { Y: 0 } or { Z: 0 };

    private static LightBox Around(in Placed placed, in Matrix4x4 transform)
    {
        var center = transform.ApplyToPoint(placed.Center);
        var extent = Boxes.Extent(placed.World.Then(transform), placed.Mesh.BoundsMax * 0.5f - placed.Mesh.BoundsMin * 0.5f) + new Vector3(placed.Padding);
        return new LightBox(center - extent, center + extent);
    }

    private static LightBox Slice(in View view, float near, float far, in Matrix4x4 toLight)
    {
        var box = LightBox.Empty;
        for (int i = 0; i < 8 && near <= far; i++)
        {
            float z = i < 4 ? near : far, half = view.Lens.OrthographicSize ?? view.Lens.Slope * z;
            var corner = new Vector3(((i & 1) * 2 - 1) * half * view.Width / view.Height, ((i & 2) - 1) * half, z);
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

    public LightBox Union(LightBox other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    /// <summary>Where the two overlap as the light sees them; depth is ignored.</summary>
    public LightBox Overlap(LightBox other) => new LightBox(Vector3.Max(Min, other.Min), Vector3.Min(Max, other.Max)) is { IsEmpty: false } both ? both : Empty;
}
