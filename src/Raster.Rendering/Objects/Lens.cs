using System.Numerics;

namespace Raster.Scenes;

/// <summary>A camera's pose in the world and its projection, for one frame.</summary>
internal readonly record struct Lens(Matrix4x4 Pose, float FieldOfView, float? OrthographicSize, float Near, float Far)
{
    /// <summary>What takes the place of the field of view or the size. The lens's own near and far still hold.</summary>
    public CustomProjection? Custom { get; init; }

    public bool IsOrthographic => Custom?.IsOrthographic ?? OrthographicSize is not null;

    public Vector3 Position => Pose.Translation;

    public Vector3 Forward => Pose.Z.AsVector3();

    /// <summary>Half the view's height at distance 1, with perspective.</summary>
    public float Slope => (float)ExactMath.Tan(FieldOfView * Math.PI / 360);

    public static Lens Of(Camera camera)
    {
        var lens = new Lens(PoseOf(camera), camera.FieldOfView, camera.OrthographicSize, camera.Near, camera.Far);
        return (camera.Intrinsics, camera.Projection, camera.OrthographicSize) switch
        {
            (null, null, _) => lens,
            ({ } intrinsics, null, null) => lens.With(CustomProjection.Of(intrinsics, lens.Near, lens.Far)),
            (null, { } matrix, null) => lens.With(CustomProjection.Of(matrix)),
            _ => throw new InvalidOperationException(
                $"The camera '{camera}' can have only one of Intrinsics, Projection and OrthographicSize; make the rest null."),
        };
    }

    /// <summary>A node's place and direction in the world, without its scale.</summary>
    public static Matrix4x4 PoseOf(SceneNode node)
    {
        var world = node.WorldMatrix;
        return node.Parent is null && node.Scale == Vector3.One
            ? world
            : Matrices.Model(world.Translation, Matrices.LookRotation(world.Z.AsVector3(), world.Y.AsVector3()), Vector3.One);
    }

    public Matrix4x4 Projection(float aspect) =>
        Custom is { } custom ? custom.Between(Near, Far)
        : OrthographicSize is { } size ? Matrices.Orthographic(size, aspect, Near, Far)
        : Matrices.Perspective(FieldOfView, aspect, Near, Far);

    private Lens With(CustomProjection custom) => this with { Custom = custom, Near = custom.Near, Far = custom.Far };
}
