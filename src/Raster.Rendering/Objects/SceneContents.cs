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
    private const int NoParent = -1;

    private readonly Stack<(SceneNode Node, int Next, int Parent)> path = new();

    // What the walk finds: the objects, and the transforms of the nodes that have children.
    private readonly List<(SceneObject Object, int Parent)> found = [];
    private readonly List<Matrix4x4> parents = [];
    private Action<int, int>? place;
    private Placed[] objects = new Placed[16];
    private int count;

    public Span<Placed> Objects => objects.AsSpan(0, count);

    public List<Light> Lights { get; } = [];

    /// <summary>The topmost nodes that are not visible.</summary>
    public List<SceneNode> Hidden { get; } = [];

    /// <summary>Whether there is any light, even a hidden one.</summary>
    public bool HasLights { get; private set; }

    /// <summary>Walks the hierarchy, and then places its objects: on all of a renderer's threads, if one is given.</summary>
    public void Gather(Scene scene, Renderer? threads = null)
    {
        Walk(scene);
        objects.AsSpan(0, count)[Math.Min(found.Count, count)..].Clear();
        count = found.Count;
        objects = count > objects.Length ? new Placed[2 * count] : objects;
        if (threads is null)
        {
            Place(0, count);
        }
        else
        {
            threads.Share(count, place ??= Place);
        }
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

    private void Walk(Scene scene)
    {
        found.Clear();
        parents.Clear();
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
            Visit(root ?? throw new InvalidOperationException("The scene's objects include null."), NoParent);

            // An explicit stack, because a model's hierarchy can be deeper than the call stack.
            while (path.TryPop(out var top))
            {
                if (top.Next < top.Node.ChildCount)
                {
                    path.Push(top with { Next = top.Next + 1 });
                    Visit(top.Node.Children[top.Next], top.Parent);
                }
            }
        }
    }

    private Matrix4x4 WorldOf(SceneNode node, int parent) =>
        parent == NoParent ? node.WorldMatrix : node.Local.Then(parents[parent]);

    private void Visit(SceneNode node, int parent)
    {
        if (node is SceneObject { Visible: true, Mesh.PrimitiveCount: > 0 } drawn)
        {
            found.Add((drawn, parent));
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
            parents.Add(WorldOf(node, parent));
            path.Push((node, 0, parents.Count - 1));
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

    private void Place(int first, int end)
    {
        for (int i = first; i < end; i++)
        {
            Place(ref objects[i], found[i].Object, WorldOf(found[i].Object, found[i].Parent), number: i + 1);
        }
    }

    private static void Place(ref Placed placed, SceneObject drawn, in Matrix4x4 world, int number)
    {
        var mesh = drawn.Mesh!;
        var half = mesh.BoundsMax * 0.5f - mesh.BoundsMin * 0.5f;
        placed.World = world;
        placed.Center = world.ApplyToPoint(mesh.BoundsMin * 0.5f + mesh.BoundsMax * 0.5f);
        placed.Extent = Boxes.Extent(world, half);
        placed.Object = drawn;
        placed.Mesh = mesh;
        placed.Material = null!;
        placed.Id = drawn.Id ?? number;

        // A box that is not finite would spoil framing and shadows for every other object.
        if (!float.IsFinite(Vectors.Dot(placed.Center + placed.Extent, Vector3.One)))
        {
            throw new InvalidOperationException($"The position, rotation or scale of '{drawn}' is not a finite number.");
        }
    }
}
