using System.Numerics;

namespace Raster.Scenes;

/// <summary>One picture to be drawn by a camera: its main one, a texture, or a face of a cube.</summary>
internal readonly record struct View(Camera Camera, Lens Lens, int Width, int Height)
{
    public Matrix4x4 Matrix { get; } = Matrices.View(Lens.Pose);

    public Matrix4x4 Projection { get; init; } = Lens.Projection((float)Width / Height);

    public bool IsMirrored => Lens.Pose.IsMirrored();

    public bool IsMain { get; init; }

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
        c *= 2 / Vectors.Dot(c, p.Inverse().Apply(new Vector4(Math.Sign(c.X), Math.Sign(c.Y), 1, 1)));
        return view with { Projection = p with { M13 = c.X - p.M14, M23 = c.Y - p.M24, M33 = c.Z - p.M34, M43 = c.W - p.M44 } };
    }
}
