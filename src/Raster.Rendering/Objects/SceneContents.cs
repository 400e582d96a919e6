using System.Numerics;

namespace Raster.Scenes;

/// <summary>An object with a mesh, placed in the world for one frame.</summary>
internal struct Placed
{
    public Matrix4x4 World;

    /// <summary>The middle and half the size of a box around it, along the world's axes.</summary>
    public Vector3 Center, Extent;

    public SceneObject Object;
    public Mesh Mesh;
    public PreparedMaterial Material;
    public int Id;

    /// <summary>From the camera that is being drawn.</summary>
    public float Distance;

    /// <summary>How far shaders may move it beyond its box.</summary>
    public readonly float Padding => Material is { Padding: > 0 } ? Material.Padding * Math.Max(LargestScale, 1) : 0;

    private readonly float LargestScale =>
        Math.Max(
            Vectors.Length(World.X.AsVector3()), Math.Max(Vectors.Length(World.Y.AsVector3()), Vectors.Length(World.Z.AsVector3())));

    public readonly bool IsIn(int layers) => (layers >> Object.Layer & 1) != 0;
}

/// <summary>The scene's hierarchy flattened into lists, in scene order. Its memory is reused from frame to frame.</summary>
internal sealed class SceneContents
{
    private readonly Stack<(SceneNode Node, int Next, Matrix4x4 World)> path = new();
    private Placed[] objects = new Placed[16];
    private int count;

    public Span<Placed> Objects => objects.AsSpan(0, count);

    public List<Light> Lights { get; } = [];

    /// <summary>The topmost nodes that are not visible.</summary>
    public List<SceneNode> Hidden { get; } = [];

    /// <summary>Whether there is any light, even a hidden one.</summary>
    public bool HasLights { get; private set; }

    public void Gather(Scene scene)
    {
        int before = count;
        count = 0;
        Lights.Clear();
        Hidden.Clear();
        path.Clear();
        HasLights = false;
        for (int i = 0; i < scene.Lights.Count; i++)
        {
            AddLight(scene.Lights[i]);
        }

        foreach (var root in scene.ObjectList)
        {
            Visit(root ?? throw new InvalidOperationException("The scene's objects include null."), root.WorldMatrix);

            // An explicit stack, because a model's hierarchy can be deeper than the call stack.
            while (path.TryPop(out var top))
            {
                if (top.Next < top.Node.ChildCount)
                {
                    path.Push(top with { Next = top.Next + 1 });
                    var child = top.Node.Children[top.Next];
                    Visit(child, child.Local.Then(top.World));
                }
            }
        }

        objects.AsSpan(count, Math.Max(before - count, 0)).Clear();
    }

    public (Vector3 Min, Vector3 Max) Bounds(int layers)
    {
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
        foreach (ref var placed in Objects)
        {
            if (placed.IsIn(layers))
            {
                (min, max) = (Vector3.Min(min, placed.Center - placed.Extent), Vector3.Max(max, placed.Center + placed.Extent));
            }
        }

        return min.X <= max.X ? (min, max) : default;
    }

    private void Visit(SceneNode node, in Matrix4x4 world)
    {
        if (node is SceneObject { Visible: true, Mesh: { PrimitiveCount: > 0 } mesh } drawn)
        {
            Add(drawn, mesh, world);
        }
        else if (node is Light light)
        {
            AddLight(light);
        }

        if (!node.Visible)
        {
            Hidden.Add(node);
        }
        else if (node.ChildCount > 0)
        {
            path.Push((node, 0, world));
        }
    }

    private void AddLight(Light light)
    {
        HasLights = true;
        if (light.Visible && !Lights.Contains(light))
        {
            Lights.Add(light);
        }
    }

    private void Add(SceneObject drawn, Mesh mesh, in Matrix4x4 world)
    {
        if (count == objects.Length)
        {
            Array.Resize(ref objects, 2 * count);
        }

        ref var placed = ref objects[count++];
        var half = mesh.BoundsMax * 0.5f - mesh.BoundsMin * 0.5f;
        placed.World = world;
        placed.Center = world.ApplyToPoint(mesh.BoundsMin * 0.5f + mesh.BoundsMax * 0.5f);
        placed.Extent = Boxes.Extent(world, half);
        placed.Object = drawn;
        placed.Mesh = mesh;
        placed.Material = null!;
        placed.Id = drawn.Id ?? count;

        // A box that is not finite would spoil framing and shadows for every other object.
        if (!float.IsFinite(Vectors.Dot(placed.Center + placed.Extent, Vector3.One)))
        {
            throw new InvalidOperationException($"The position, rotation or scale of '{drawn}' is not a finite number.");
        }
    }
}
