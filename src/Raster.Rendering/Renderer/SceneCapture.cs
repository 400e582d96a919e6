using Raster.Capture;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Captures a scene's frame for the step-through.</summary>
public static class SceneCapture
{
    /// <summary>
    /// Renders a picture, or a region of it, and keeps it for questions. Each draw's label has a <see cref="DrawReason"/>.
    /// </summary>
    public static FrameCapture Capture(
        this SceneRenderer renderer, Scene scene, PixelRect? region = null, CancellationToken cancellation = default) =>
        Capture(renderer, scene, region, [], cancellation);

    internal static FrameCapture Capture(
        SceneRenderer renderer, Scene scene, PixelRect? region, List<(string Name, CullReason Reason)> culled,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        ArgumentNullException.ThrowIfNull(scene);
        renderer.Observer = new Labeller(renderer.Core, scene, culled);
        try
        {
            return renderer.Core.CaptureFrame(() => renderer.RenderInPlace(scene, region, cancellation));
        }
        finally
        {
            renderer.Observer = null;
        }
    }

    private sealed class Labeller(Renderer renderer, Scene scene, List<(string, CullReason)> left) : IFrameObserver
    {
        private readonly Dictionary<SceneNode, int> places =
            scene.Objects.Distinct().Index().ToDictionary(SceneNode (pair) => pair.Item, pair => pair.Index);
        private PassInfo current;
        private bool isMain;

        // A picture starts in the G-buffer, if it has one.
        public void BeginPass(in PassInfo pass) => (current, isMain) = (pass, pass is { Resumed: false, Camera: not TextureCamera }
            && (pass.Purpose == PassPurpose.GBuffer || (pass.Purpose == PassPurpose.Camera && current.Purpose != PassPurpose.GBuffer)));

        public void Draw(in DrawInfo draw)
        {
            string name = draw.Object is { } drawn ? NameOf(drawn) : draw.Purpose switch
            {
                DrawPurpose.Skybox => "skybox",
                DrawPurpose.DeferredLighting => "deferred lighting",
                _ => current.Effect?.ToString() ?? "copy",
            };
            renderer.Label(new DrawLabel(name)
            {
                Model = draw.Model,
                View = draw.View,
                Projection = draw.Projection,
                IsMain = isMain,
                Reason = new DrawReason(draw, current),
            });
        }

        public void EndPass(in PassInfo pass)
        {
        }

        public void Culled(Camera camera, SceneObject culled, CullReason reason) => left.Add((NameOf(culled), reason));

        private string NameOf(SceneObject item) =>
            item.Name ?? (item.Material?.Name is { } material ? $"{material} ({PlaceOf(item)})" : PlaceOf(item));

        /// <summary>Where to find it in the scene's file.</summary>
        private string PlaceOf(SceneNode node) => node.Name
            ?? (places.TryGetValue(node, out int place) ? $"objects[{place}]"
                : node.Parent is { } parent ? $"in {PlaceOf(parent)}" : "object");
    }
}

/// <summary>Why a scene's renderer made a draw: the <see cref="DrawLabel.Reason"/> in a captured scene.</summary>
public sealed class DrawReason
{
    internal DrawReason(in DrawInfo draw, in PassInfo target)
    {
        Draw = draw;
        Target = target;
    }

    /// <summary>What was drawn; null for the skybox, deferred lighting and effects.</summary>
    public SceneObject? Object => Draw.Object;

    /// <summary>The material's pass.</summary>
    public ShaderPass Pass => Draw.Pass;

    /// <summary>The object's queue.</summary>
    public int Queue => Draw.Queue;

    /// <summary>The distance from the camera by which it was sorted within its queue.</summary>
    public float Distance => Draw.Distance;

    /// <summary>The light that it was lit by, or whose shadow map it was drawn into.</summary>
    public Light? Light => Draw.Light ?? Target.Light;

    internal DrawInfo Draw { get; }

    internal PassInfo Target { get; }
}
