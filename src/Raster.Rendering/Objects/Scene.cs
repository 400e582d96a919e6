using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>How opaque objects are lit.</summary>
public enum RenderPath
{
    /// <summary>Each object is drawn once for each of its per-pixel lights.</summary>
    Forward,

    /// <summary>
    /// Objects with a deferred pass are drawn once, with one sample, and then lit by every light. The rest go forward.
    /// </summary>
    Deferred,
}

/// <summary>Everything that a picture depends on. Give it to a <see cref="SceneRenderer"/>.</summary>
public sealed class Scene
{
    /// <summary>The picture's size and kind.</summary>
    public ImageSettings Image { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>
    /// The view. The default one frames all the objects from a little above and to one side, keeping any near, far or size that
    /// is set. Once it is given a position, a target, a pose, a parent or a projection matrix, it is like a new camera.
    /// </summary>
    public Camera Camera { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = Camera.SceneDefault();

    /// <summary>The objects that have no parent.</summary>
    public IList<SceneObject> Objects => ObjectList;

    /// <summary>The lights. Lights among the objects' children shine too.</summary>
    public IList<Light> Lights { get; } = [];

    /// <summary>Whether a scene with no lights gets a white one, over the camera's shoulder.</summary>
    public bool DefaultLight { get; set; } = true;

    /// <summary>Cameras that draw into textures, in this order. Each can see what those before it drew.</summary>
    public IList<TextureCamera> TextureCameras { get; } = [];

    /// <summary>Image effects, run in this order.</summary>
    public IList<Effect> Effects { get; } = [];

    /// <summary>Light that comes equally from all sides, in sRGB.</summary>
    public Vector3 Ambient { get; set; } = new(0.2f);

    /// <summary>Light and reflections from all around. Shaders that can use it do so in place of <see cref="Ambient"/>.</summary>
    public EnvironmentLight? Environment { get; set; }

    /// <summary>What is drawn behind everything, usually with the <c>skybox</c> shader.</summary>
    public Material? Skybox { get; set; }

    /// <summary>The fog, or null.</summary>
    public Fog? Fog { get; set; }

    /// <summary>How opaque objects are lit.</summary>
    public RenderPath Path { get; set => field = Checked.Defined(value); }

    /// <summary>
    /// The most per-pixel lights on one object in the forward path. Important lights and the main one are never refused.
    /// </summary>
    public int PixelLights { get; set => field = Require.InRange(value, 0, 1024); } = 8;

    /// <summary>How far from the camera directional shadows reach; null for as far as there are objects. Less is sharper.</summary>
    public float? ShadowDistance { get; set => field = value is { } distance ? Require.Positive(distance) : null; }

    /// <summary>The moment that is drawn, in seconds.</summary>
    public double Time { get; set; }

    /// <summary>Frames per second, which says when the earlier frames were for effects that read them.</summary>
    public double Fps { get; set => field = Require.InRange(value, 0.001, 1e6); } = 30;

    /// <summary>
    /// Puts the scene as it is at a time. The renderer calls it with <see cref="Time"/> before drawing, and with earlier times
    /// for effects that read earlier frames, so it must depend on its argument alone.
    /// </summary>
    public Action<double>? Animation { get; set; }

    internal List<SceneObject> ObjectList { get; } = [];

    /// <summary>A box in the world around all visible objects; zero if there are none.</summary>
    public (Vector3 Min, Vector3 Max) Bounds()
    {
        var contents = new SceneContents();
        contents.Gather(this);
        return contents.Bounds(layers: -1);
    }

    /// <summary>
    /// What will be drawn but is probably a mistake, such as a light that reaches nothing or a material that no light reaches.
    /// Loading a scene file reports these through its <c>InputFiles</c>.
    /// </summary>
    public IReadOnlyList<string> FindWarnings() => SceneCheck.Warnings(this);
}
