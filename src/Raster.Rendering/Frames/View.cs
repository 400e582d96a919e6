using System.Numerics;

namespace Raster.Scenes;

/// <summary>One picture to be drawn by a camera: its main one, a texture, or a face of a cube.</summary>
internal readonly record struct View(Camera Camera, Lens Lens, int Width, int Height)
{
    public Matrix4x4 Matrix { get; } = Matrices.View(Lens.Pose);

    public Matrix4x4 Projection { get; init; } = Lens.Projection((float)Width / Height);

    public bool IsMirrored => Lens.Pose.IsMirrored();

    /// <summary>Whether front faces wind the other way. A flipped projection does that too, and undoes a mirror's swap.</summary>
    public bool SwapsFaces => IsMirrored != (Lens.Custom?.IsFlipped ?? false);

    public bool IsMain { get; init; }

    /// <summary>The point, in the camera's axes, at a depth behind one of the picture's corners, which are at -1 and 1.</summary>
    public Vector3 Corner(int x, int y, float depth)
    {
        if (Lens.Custom is { } custom)
        {
            return custom.PointAt(new Vector2(x, y), depth);
        }

        float half = Lens.OrthographicSize ?? Lens.Slope * depth;
        return new Vector3(x * half * Width / Height, y * half, depth);
    }

    /// <summary>The sky is infinitely far off, so it has perspective even if the camera has none.</summary>
    public Matrix4x4 SkyProjection()
    {
        const float Near = 1e-4f, Far = 2;
        var plain = Matrices.Perspective(Lens.FieldOfView, (float)Width / Height, Near, Far);
        return Lens.Custom switch
        {
            { IsOrthographic: true } custom => custom.Orient(plain),
            { } custom => custom.Between(Near, Far),

            // A mirror's texture shows the main view's width, whatever its own shape.
            _ => Lens.IsOrthographic ? plain : plain with { M11 = Projection.M11 },
        };
    }

    /// <summary>What this view sees in a flat object, cut off at its plane so that nothing behind it shows.</summary>
    public View Reflected(TextureCamera camera, SceneObject mirror, int width, int height)
    {
        var mesh = mirror.Mesh ?? throw new InvalidOperationException($"The mirror of the camera '{camera}' has no mesh.");
        var world = mirror.WorldMatrix;
        var size = mesh.BoundsMax - mesh.BoundsMin;
        var thinnest = size.Z <= size.X && size.Z <= size.Y ? Vector3.UnitZ : size.Y <= size.X ? Vector3.UnitY : Vector3.UnitX;
        var point = world.ApplyToPoint(mesh.BoundsMin + size / 2);
        var n = Vectors.Normalize(Matrix4x4.Transpose(world.Inverse()).ApplyToDirection(thinnest));
        n = Vectors.Dot(n, Lens.Position - point) < 0 ? -n : n;
        var plane = new Vector4(n, -Vectors.Dot(n, point));
        var twice = new Vector4(2 * n, 0);
        var reflection = Matrix4x4.Create(
            Vector4.UnitX - twice * n.X, Vector4.UnitY - twice * n.Y, Vector4.UnitZ - twice * n.Z, Vector4.UnitW - twice * plane.W);

        // A framed camera's far plane hugs the scene, and reflections are farther off than that.
        var view = new View(camera, Lens with { Pose = Lens.Pose.Then(reflection), Far = 3 * Lens.Far }, width, height);
        var p = view.Lens.Projection((float)Width / Height);

        // Lengyel's oblique frustum: the plane takes the place of the near one.
        var c = Matrix4x4.Transpose(view.Matrix.Inverse()).Apply(plane);

        // The far plane then goes through the corner that is farthest from it. Which that is shows in clip space, as p may flip.
        var fromClip = p.Inverse();
        var inClip = Matrix4x4.Transpose(fromClip).Apply(c);
        c *= 2 / Vectors.Dot(c, fromClip.Apply(new Vector4(Math.Sign(inClip.X), Math.Sign(inClip.Y), 1, 1)));
        return view with { Projection = p with { M13 = c.X - p.M14, M23 = c.Y - p.M24, M33 = c.Z - p.M34, M43 = c.W - p.M44 } };
    }
}
