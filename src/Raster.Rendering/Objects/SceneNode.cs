using System.Collections.ObjectModel;
using System.Numerics;

namespace Raster.Scenes;

/// <summary>Anything with a place in a scene. It is scaled, then turned, then moved, all within its parent.</summary>
public abstract class SceneNode
{
    private Matrix4x4 turn = Matrix4x4.Identity, local = Matrix4x4.Identity;
    private Vector3 scale = Vector3.One;
    private ChildList? children;

    private protected SceneNode()
    {
    }

    /// <summary>A name for messages and the step-through.</summary>
    public string? Name { get; set; }

    /// <summary>Whether it and its children are in the picture.</summary>
    public bool Visible { get; set; } = true;

    /// <summary>The position.</summary>
    public Vector3 Position
    {
        get => local.Translation;
        set
        {
            local.Translation = value;
            Note(Chosen.Place);
        }
    }

    /// <summary>Euler angles in degrees: about z, then x, then y.</summary>
    public Vector3 Rotation
    {
        get => EulerAngles(turn);
        set
        {
            Turn(Matrices.Rotation(value));
            Note(Chosen.Direction);
        }
    }

    /// <summary>The scale along each of its own axes.</summary>
    public Vector3 Scale
    {
        get => scale;
        set => Compose(turn, value);
    }

    /// <summary>Position, rotation and scale as one transform, into the parent's space. Any affine matrix can be set.</summary>
    public Matrix4x4 LocalMatrix
    {
        get => local;
        set
        {
            Vector3 x = value.X.AsVector3(), y = value.Y.AsVector3(), z = value.Z.AsVector3();
            scale = new(Vectors.Length(x) * (value.IsMirrored() ? -1 : 1), Vectors.Length(y), Vectors.Length(z));
            turn = Matrices.LookRotation(z, y);
            local = value;

            // A bare rotation is the only way to turn a node by a quaternion, and says nothing of where it is.
            Note(value.Translation == Vector3.Zero ? Chosen.Direction : Chosen.Direction | Chosen.Place);
        }
    }

    /// <summary>The transform into the world.</summary>
    public Matrix4x4 WorldMatrix
    {
        get
        {
            var world = local;
            for (var above = Parent; above is not null; above = above.Parent)
            {
                world = world.Then(above.local);
            }

            return world;
        }
    }

    /// <summary>The node whose <see cref="Children"/> hold this one.</summary>
    public SceneNode? Parent { get; private set; }

    /// <summary>What moves with it. Objects and lights among them are in the scene if this node is.</summary>
    public IList<SceneNode> Children => children ??= new ChildList(this);

    internal ref readonly Matrix4x4 Local => ref local;

    internal int ChildCount => children?.Count ?? 0;

    /// <summary>
    /// Turns +z toward a point in the parent's space, from the present position, with +y as near to up as it can be.
    /// </summary>
    public void LookAt(Vector3 target, Vector3? up = null)
    {
        Turn(Matrices.LookRotation(target - Position, up));

        // It faces the target only so long as it stays here.
        Note(target == Position ? Chosen.Direction : Chosen.Direction | Chosen.Place);
    }

    /// <summary>Sets the position and rotation, within the parent, from a pose in a right-handed world.</summary>
    /// <param name="matrix">A 3x4 or 4x4 matrix <c>[R|t]</c>, row by row, as papers and NumPy print it.</param>
    /// <param name="convention">Which axes it has, and which way it goes.</param>
    /// <exception cref="ArgumentException">It is not a rotation and a translation.</exception>
    public void SetPose(ReadOnlySpan<double> matrix, PoseConvention convention) =>
        Place(ForeignPose.FromMatrix(matrix, convention), convention);

    /// <summary>Sets the position and rotation, within the parent, from a pose in a right-handed world.</summary>
    /// <param name="rotation">
    /// Nine numbers, row by row; or three, OpenCV's <c>rvec</c> in radians; or four, a quaternion in COLMAP's order, w x y z.
    /// </param>
    /// <param name="translation">Three numbers.</param>
    /// <param name="convention">Which axes they have, and which way they go.</param>
    /// <exception cref="ArgumentException">They are not a rotation and a translation.</exception>
    public void SetPose(ReadOnlySpan<double> rotation, ReadOnlySpan<double> translation, PoseConvention convention) =>
        Place(ForeignPose.From(rotation, translation, convention), convention);

    /// <summary>The name, or else the kind of node.</summary>
    public override string ToString() => Name ?? GetType().Name;

    /// <summary>Tells a camera what the program has just set.</summary>
    private protected virtual void Note(Chosen choice)
    {
    }

    private protected void Turn(in Matrix4x4 rotation) => Compose(rotation, scale);

    private static Vector3 EulerAngles(in Matrix4x4 m)
    {
        double level = Math.Sqrt((double)m.M31 * m.M31 + (double)m.M33 * m.M33), pitch = ExactMath.Atan2(0 - m.M32, level);
        var (yaw, roll) = level > 1e-6
            ? (ExactMath.Atan2(m.M31, m.M33), ExactMath.Atan2(m.M12, m.M22))
            : (ExactMath.Atan2(0 - m.M13, m.M11), 0);
        return new((float)(pitch * 180 / Math.PI), (float)(yaw * 180 / Math.PI), (float)(roll * 180 / Math.PI));
    }

    private void Place(in Matrix4x4 pose, PoseConvention convention)
    {
        if (this is Camera && convention == PoseConvention.ModelToWorld)
        {
            throw new ArgumentException("The convention must say which way the camera looks.", nameof(convention));
        }

        local.Translation = pose.Translation;
        Turn(pose with { Translation = Vector3.Zero });
        Note(Chosen.Direction | Chosen.Place);
    }

    private void Compose(in Matrix4x4 newTurn, Vector3 newScale)
    {
        turn = newTurn;
        scale = newScale;
        local = Matrices.Model(Position, newTurn, newScale);
    }

    private sealed class ChildList(SceneNode owner) : Collection<SceneNode>
    {
        protected override void InsertItem(int index, SceneNode item)
        {
            ArgumentNullException.ThrowIfNull(item);
            for (var above = owner; above is not null; above = above.Parent)
            {
                if (above == item)
                {
                    throw new ArgumentException($"'{item}' cannot be its own descendant.", nameof(item));
                }
            }

            item.Parent = item.Parent is null
                ? owner
                : throw new ArgumentException($"'{item}' is already a child of '{item.Parent}'.", nameof(item));
            base.InsertItem(index, item);
            item.Note(Chosen.Place);
        }

        protected override void RemoveItem(int index)
        {
            this[index].Parent = null;
            base.RemoveItem(index);
        }

        protected override void SetItem(int index, SceneNode item)
        {
            RemoveItem(index);
            InsertItem(index, item);
        }

        protected override void ClearItems()
        {
            while (Count > 0)
            {
                RemoveItem(Count - 1);
            }
        }
    }
}
