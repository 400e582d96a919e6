using System.Numerics;

namespace Raster.Scenes;

/// <summary>A view of the scene, along the camera's +z. Scale is ignored.</summary>
public class Camera : SceneNode
{
    private const float UsualFieldOfView = 60, FramingFieldOfView = 35;

    private static readonly Matrix4x4 FramingDirection = Matrices.Rotation(new Vector3(20, -30, 0));

    private bool isSceneDefault;
    private bool? askedToFrame;
    private Chosen chosen;

    /// <summary>The vertical field of view in degrees.</summary>
    public float FieldOfView
    {
        get => HasChosen(Chosen.FieldOfView) ? field : HasFramingDefaults ? FramingFieldOfView : UsualFieldOfView;
        set => field = Choose(Chosen.FieldOfView, Require.InRange(value, 0.001f, 179.9f));
    }

    /// <summary>Half the view's height, for a camera with no perspective; otherwise null.</summary>
    public float? OrthographicSize { get; set => field = value is { } size ? Choose(Chosen.Size, Require.Positive(size)) : null; }

    /// <summary>A calibration in place of the field of view, or null. The picture must have its shape.</summary>
    public CameraIntrinsics? Intrinsics { get; set; }

    /// <summary>
    /// A view-to-clip matrix like those of <see cref="Matrices.Perspective"/> and <see cref="Matrices.Orthographic"/>, which
    /// takes the place of the field of view, near and far; otherwise null. It may be off centre, skewed or flipped.
    /// </summary>
    /// <exception cref="ArgumentException">It has a slanted near plane or reversed depth, or is no projection.</exception>
    public Matrix4x4? Projection
    {
        get;
        set
        {
            if (value is { } matrix)
            {
                _ = CustomProjection.Of(matrix);

                // Framing would replace its near and far planes.
                Note(Chosen.Place);
            }

            field = value;
        }
    }

    /// <summary>The nearest distance that is drawn.</summary>
    public float Near { get; set => field = Choose(Chosen.Near, value); } = 0.3f;

    /// <summary>The farthest distance that is drawn.</summary>
    public float Far { get; set => field = Choose(Chosen.Far, value); } = 1000;

    /// <summary>The colour where nothing is drawn.</summary>
    public Vector4 Background { get; set; } = Vector4.UnitW;

    /// <summary>A bit for each <see cref="SceneObject.Layer"/> that it sees.</summary>
    public int Layers { get; set; } = -1;

    /// <summary>
    /// Whether each frame is drawn as if <see cref="Frame(Scene)"/> had been called. The camera itself is not changed.
    /// Unless this is set, only a scene's default camera frames, and only until it is placed.
    /// </summary>
    public bool AutoFrame
    {
        get => askedToFrame ?? HasFramingDefaults;
        set
        {
            askedToFrame = value;
            FaceDefaultDirection();
        }
    }

    /// <summary>A default camera that is merely placed becomes like a new one, as it does in a scene file.</summary>
    private bool HasFramingDefaults => isSceneDefault && (askedToFrame is not null || !HasChosen(Chosen.Place));

    /// <summary>Keeps the direction and field of view, and chooses a position, near, far and size that show every object.</summary>
    public void Frame(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        var contents = new SceneContents();
        contents.Gather(scene);
        AutoFrame = false;
        var lens = Framing.Fit(Lens.Of(this), contents, Layers, (float)scene.Image.Width / scene.Image.Height);
        Position = Parent is null ? lens.Pose.Translation : Parent.WorldMatrix.Inverse().ApplyToPoint(lens.Pose.Translation);
        Near = lens.Near;
        Far = lens.Far;
        if (Projection is null)
        {
            OrthographicSize = lens.OrthographicSize;
        }
        else
        {
            Projection = lens.Custom!.Value.Between(lens.Near, lens.Far);
        }
    }

    internal static Camera SceneDefault()
    {
        var camera = new Camera { isSceneDefault = true };
        camera.FaceDefaultDirection();
        return camera;
    }

    internal bool HasChosen(Chosen choice) => (chosen & choice) != 0;

    /// <summary>Whether framing must keep a value: the program set it, and did not ask for framing in so many words.</summary>
    internal bool Keeps(Chosen choice) => askedToFrame is null && HasChosen(choice);

    /// <summary>Lets framing replace the near, far and size that have been set so far.</summary>
    internal void LeaveLensToFraming() => chosen &= ~(Chosen.Near | Chosen.Far | Chosen.Size);

    private protected override void Note(Chosen choice)
    {
        chosen |= choice;
        FaceDefaultDirection();
    }

    private float Choose(Chosen choice, float value)
    {
        chosen |= choice;
        return value;
    }

    private void FaceDefaultDirection()
    {
        if (isSceneDefault && !HasChosen(Chosen.Direction))
        {
            Turn(HasFramingDefaults ? FramingDirection : Matrix4x4.Identity);
        }
    }
}

/// <summary>
/// A camera that draws into a texture before the main one draws. A material reads it through
/// <see cref="Shaders.MaterialTexture.FromCamera"/> with its <see cref="SceneNode.Name"/>, and is left out of that texture.
/// </summary>
public sealed class TextureCamera : Camera
{
    /// <summary>The texture's width; by default that of its intrinsics or else the picture, or 256 for a cube.</summary>
    public int? Width { get; set => field = value is { } size ? Require.InRange(size, 1, Texture.MaxSize) : null; }

    /// <summary>The texture's height; by default that of its intrinsics or else the picture. A cube's is its width.</summary>
    public int? Height { get; set => field = value is { } size ? Require.InRange(size, 1, Texture.MaxSize) : null; }

    /// <summary>Whether it captures all six directions from its position, as a cube texture.</summary>
    public bool IsCube { get; set; }

    /// <summary>
    /// Makes it see what the main camera sees in this flat object, in place of its own view. The mirror is the plane through the
    /// middle of the object's bounds, across their thinnest side. Read the texture at the pixel's screen UV.
    /// </summary>
    public SceneObject? Mirror { get; set; }
}
