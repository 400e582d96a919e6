using System.Numerics;

namespace Raster.Scenes;

/// <summary>A view of the scene, along the camera's +z. Scale is ignored.</summary>
public class Camera : SceneNode
{
    /// <summary>The vertical field of view in degrees.</summary>
    public float FieldOfView { get; set => field = Require.InRange(value, 0.001f, 179.9f); } = 60;

    /// <summary>Half the view's height, for a camera with no perspective; otherwise null.</summary>
    public float? OrthographicSize { get; set => field = value is { } size ? Require.Positive(size) : null; }

    /// <summary>The nearest distance that is drawn.</summary>
    public float Near { get; set; } = 0.3f;

    /// <summary>The farthest distance that is drawn.</summary>
    public float Far { get; set; } = 1000;

    /// <summary>The colour where nothing is drawn.</summary>
    public Vector4 Background { get; set; } = Vector4.UnitW;

    /// <summary>A bit for each <see cref="SceneObject.Layer"/> that it sees.</summary>
    public int Layers { get; set; } = -1;

    /// <summary>
    /// Whether each frame is drawn as if <see cref="Frame(Scene)"/> had been called. The camera itself is not changed.
    /// </summary>
    public bool AutoFrame { get; set; }

    /// <summary>Keeps the direction and field of view, and chooses a position, near, far and size that show every object.</summary>
    public void Frame(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        var contents = new SceneContents();
        contents.Gather(scene);
        var lens = Framing.Fit(Lens.Of(this), contents, Layers, (float)scene.Image.Width / scene.Image.Height);
        Position = Parent is null ? lens.Pose.Translation : Parent.WorldMatrix.Inverse().ApplyToPoint(lens.Pose.Translation);
        Near = lens.Near;
        Far = lens.Far;
        OrthographicSize = lens.OrthographicSize;
        AutoFrame = false;
    }
}

/// <summary>
/// A camera that draws into a texture before the main one draws. A material reads it through
/// <see cref="Shaders.MaterialTexture.FromCamera"/> with its <see cref="SceneNode.Name"/>, and is left out of that texture.
/// </summary>
public sealed class TextureCamera : Camera
{
    /// <summary>The texture's width; by default the picture's, or 256 for a cube.</summary>
    public int? Width { get; set => field = value is { } size ? Require.InRange(size, 1, Texture.MaxSize) : null; }

    /// <summary>The texture's height; by default the picture's. A cube's is its width.</summary>
    public int? Height { get; set => field = value is { } size ? Require.InRange(size, 1, Texture.MaxSize) : null; }

    /// <summary>Whether it captures all six directions from its position, as a cube texture.</summary>
    public bool IsCube { get; set; }

    /// <summary>
    /// Makes it see what the main camera sees in this flat object, in place of its own view. The mirror is the plane through the
    /// middle of the object's bounds, across their thinnest side. Read the texture at the pixel's screen UV.
    /// </summary>
    public SceneObject? Mirror { get; set; }
}
