using System.Numerics;

namespace Raster.Scenes;

/// <summary>A node's own placement and morph weights, in the file's right-handed terms.</summary>
internal record struct GltfNodeState(Vector3 Translation, Quaternion Rotation, Vector3 Scale, Matrix4x4? Matrix, float[] Weights)
{
    /// <summary>The placement as a left-handed matrix.</summary>
    public readonly Matrix4x4 Local
    {
        get
        {
            var turn = Rotation.AsVector4();
            float length = MathF.Sqrt(Vectors.Dot(turn, turn));
            var rotation = length > 0 ? Matrices.Rotation((turn / length).AsQuaternion()) : Matrix4x4.Identity;
            return Handedness.Flip(Matrix ?? Matrices.Model(Translation, rotation, Scale));
        }
    }
}

/// <summary>A node and what it carries. The transforms of its camera and light are relative to it.</summary>
internal sealed record GltfNode(string Name, GltfNodeState Rest)
{
    public int Parent { get; set; } = -1;

    public GltfPrimitive[] Primitives { get; init; } = [];

    public (int Node, Matrix4x4 InverseBind)[]? Joints { get; init; }

    public Matrix4x4[] Instances { get; init; } = [Matrix4x4.Identity];

    public ModelCamera? Camera { get; init; }

    public ModelLight? Light { get; init; }
}

/// <summary>A glTF file's nodes and animations, from which any pose can be made.</summary>
/// <param name="nodes">Every node, by its number in the file.</param>
/// <param name="parentsFirst">Their numbers, each after that of its parent.</param>
/// <param name="shown">The numbers of those in the scene.</param>
/// <param name="animations">The name and curves of each animation.</param>
internal sealed class GltfRig(
    GltfNode[] nodes, List<int> parentsFirst, List<int> shown, List<(string Name, GltfCurve[] Curves)> animations)
{
    public IReadOnlyList<string> AnimationNames { get; } = animations.ConvertAll(animation => animation.Name);

    /// <summary>What is taken from the left-handed positions of the top nodes.</summary>
    public Vector3 Shift { get; set; }

    public float Duration(int animation) => animations[animation].Curves.Select(curve => curve.End).DefaultIfEmpty().Max();

    /// <summary>The model at rest, or at a time in an animation, which loops.</summary>
    public ModelPose Pose(int? animation = null, double seconds = 0)
    {
        var states = Array.ConvertAll(nodes, node => node.Rest);
        if (animation is { } playing)
        {
            double duration = Duration(playing);
            float time = (float)(duration > 0 && seconds > duration ? seconds % duration : seconds);
            foreach (var curve in animations[playing].Curves)
            {
                Animate(ref states[curve.Node], curve.Property, curve.At(time));
            }
        }

        var world = new Matrix4x4[nodes.Length];
        foreach (int i in parentsFirst)
        {
            world[i] = states[i].Local.Then(nodes[i].Parent < 0 ? Matrix4x4.CreateTranslation(-Shift) : world[nodes[i].Parent]);
        }

        List<ModelPart> parts = [];
        foreach (int i in shown)
        {
            // A skinned mesh is placed by its joints alone.
            var joints = nodes[i].Joints?.Select(joint => joint.InverseBind.Then(world[joint.Node])).ToArray();
            foreach (var primitive in nodes[i].Primitives)
            {
                bool skinned = joints is not null && primitive.HasJoints;
                var part = new ModelPart(
                    nodes[i].Name, primitive.Deform(states[i].Weights, skinned ? joints : null), primitive.Material);
                parts.AddRange(nodes[i].Instances.Select(
                    instance => part with { Transform = skinned ? instance : instance.Then(world[i]) }));
            }
        }

        return new ModelPose(
            parts,
            [.. shown.Where(i => nodes[i].Camera is not null)
                .Select(i => nodes[i].Camera! with { Transform = nodes[i].Camera!.Transform.Then(world[i]) })],
            [.. shown.Where(i => nodes[i].Light is not null)
                .Select(i => nodes[i].Light! with { Transform = nodes[i].Light!.Transform.Then(world[i]) })]);
    }

    private static void Animate(ref GltfNodeState state, AnimatedProperty property, float[] value) => state = property switch
    {
        AnimatedProperty.Translation => state with { Translation = new Vector3(value) },
        AnimatedProperty.Rotation => state with { Rotation = new Vector4(value).AsQuaternion() },
        AnimatedProperty.Scale => state with { Scale = new Vector3(value) },
        _ => state with { Weights = value },
    };
}
