using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The common shapes that may also be given as keyframes.</summary>
internal static class Moving
{
    public static readonly Shape Number = Keyframes.Of(Shape.Number, "movingNumber");
    public static readonly Shape Positive = Keyframes.Of(Shape.Positive, "movingPositiveNumber");
    public static readonly Shape Pair = Keyframes.Of(Shape.Pair, "movingPair");
    public static readonly Shape Triple = Keyframes.Of(Shape.Triple, "movingVector");
    public static readonly Shape Color = Keyframes.Of(Shape.Color, "movingColor");
}

/// <summary>What objects, lights and cameras have in common.</summary>
internal static class NodeFields
{
    public static readonly Shape Layers = new ListShape(Integer(0, 31), expected: "a list of layers, from 0 to 31");
    public static readonly string[][] OnePlacing = [["rotation", "lookAt", "pose"], ["position", "pose"]];

    private static readonly Shape Scale = Keyframes.Of(new ChoiceShape(Number, Triple), "scale");
    private static readonly Shape Visible = Keyframes.Of(Flag, "movingFlag");

    /// <summary>The rows that place a node, followed by those of its own kind.</summary>
    public static RecordShape<T> Placed<T>(RecordShape<T> own)
        where T : SceneNode => own.Prepend(new()
    {
        { "name", Text, "For messages, and for other parts of the scene to refer to.", (node, v) => node.Name = v.Text },
        { "visible", Visible, "Whether it and its children are in the picture.", (node, v) => node.Visible = v.Flag },
        { "position", Moving.Triple, "x is right, y up and z forward.", (node, v) => node.Position = v.Vector3 },
        { "rotation", Moving.Triple, "Degrees about x, y and z; z turns first, then x, then y.",
            (node, v) => node.Rotation = v.Vector3 },
        { "lookAt", Moving.Triple, "A point to turn +z toward, in place of a rotation.", (node, v, r) => LookAt(node, v, r) },
        { "pose", new LazyShape(() => PoseFields.Pose),
            "A right-handed pose, such as OpenCV's, in place of position and rotation.",
            (node, v, _) => PoseFields.Read(node, v) },
        { "scale", Scale, "One number, or one for each axis.", (node, v) => node.Scale = v.Vector3 },
    });

    public static int Mask(JsonValue layers) => layers.Items.Aggregate(0, (mask, layer) => mask | 1 << layer.Int);

    public static void Attach(SceneNode node, JsonValue parent, SceneReader reader) => reader.ObjectNamed(parent).Children.Add(node);

    private static void LookAt(SceneNode node, JsonValue target, SceneReader reader)
    {
        bool moves = target.Parent!["position"] is { } position && Keyframes.AreIn(position);
        if (!moves && !Keyframes.AreIn(target) && target.Vector3 == node.Position)
        {
            throw target.Error("this is the same point as the position, so there is no direction to look in");
        }

        reader.Bind(target, now => node.LookAt(now.Vector3), follows: moves);
    }
}
