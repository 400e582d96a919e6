using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// One draw or grab. Its minor lights are an index into <see cref="ViewPlan.Minor"/>, or -1 for the scene's ambient alone.
/// </summary>
internal readonly record struct Command(int Object, PassProgram? Program, FrameLight Light, int Minor = -1, string? GrabName = null);

/// <summary>What one view draws, in order: culled, sorted, and with the lights and shader variants chosen.</summary>
internal sealed class ViewPlan(Frame frame)
{
    private readonly DrawOrder order = new();
    private readonly LightSelector lights = new();
    private readonly List<Command> forward = [], deferred = [];
    private int firstTransparent;

    public View View { get; private set; }

    /// <summary>Indices into the frame's objects, in drawing order.</summary>
    public ReadOnlySpan<int> Visible => order.Indices;

    public ReadOnlySpan<Command> Deferred => CollectionsMarshal.AsSpan(deferred);

    public ReadOnlySpan<Command> Opaque => CollectionsMarshal.AsSpan(forward)[..firstTransparent];

    public ReadOnlySpan<Command> Transparent => CollectionsMarshal.AsSpan(forward)[firstTransparent..];

    public List<MinorLights> Minor { get; } = [];

    /// <summary>The lights whose shadow maps some draw reads.</summary>
    public List<FrameLight> Shadowed { get; } = [];

    public Needs Needs { get; private set; }

    public bool Grabs { get; private set; }

    /// <summary>Whether a draw may read any pixel of the picture.</summary>
    public bool ReadsScreen => Grabs || (Needs & (Needs.Depth | Needs.DepthNormals)) != 0;

    public void Build(in View view, PassUse use)
    {
        View = view;
        Needs = Needs.None;
        Grabs = false;
        firstTransparent = 0;
        forward.Clear();
        deferred.Clear();
        Minor.Clear();
        Shadowed.Clear();
        Cull(view);

        // The G-buffer cannot say which lights an object is hidden from, and a mirror's depth is skewed.
        bool isColor = use is PassUse.Color or PassUse.Coverage;
        int deferredLayers = frame.Scene.Path == RenderPath.Deferred && isColor && !view.IsMirrored ? -1 : 0;
        foreach (var light in frame.Lights)
        {
            deferredLayers &= light.Source.Layers;
        }

        var objects = frame.Contents.Objects;
        foreach (int index in Visible)
        {
            frame.Painter.Core.Cancellation.ThrowIfCancellationRequested();
            ref var placed = ref objects[index];
            if (placed.Material is { Deferred: { State.Blend: null } pass, IsOpaque: true } && placed.IsIn(deferredLayers))
            {
                Add(deferred, new Command(index, pass.For(frame.KeyOf(placed.Mesh)), FrameLight.None));
            }
            else
            {
                AddForward(index, placed, use, isColor);
                firstTransparent = placed.Material.IsOpaque ? forward.Count : firstTransparent;
            }
        }

        foreach (var light in deferred.Count > 0 ? frame.Lights : [])
        {
            if (light.Source.Shadows != ShadowMode.None && !Shadowed.Contains(light))
            {
                Shadowed.Add(light);
            }
        }
    }

    private static bool ShowsCamera(in Placed placed, Camera camera) =>
        placed.Material.Cameras.Contains(camera.Name) || placed.Object == (camera as TextureCamera)?.Mirror;

    private void Cull(in View view)
    {
        var frustum = new Frustum(view.Matrix.Then(view.Projection));
        var camera = view.Camera;
        var eye = view.Lens.Position;
        var observer = frame.Painter.Observer;
        var objects = frame.Contents.Objects;
        order.Reset(objects.Length);
        for (int i = 0; i < objects.Length; i++)
        {
            ref var placed = ref objects[i];
            CullReason? reason = !placed.IsIn(camera.Layers) ? CullReason.Layer
                : placed.Material is { Forward: [], Deferred: null } ? CullReason.NoPass
                : !view.IsMain && ShowsCamera(placed, camera) ? CullReason.ReadsOwnCamera
                : !frustum.Touches(placed) ? CullReason.OutsideFrustum
                : null;
            if (reason is null)
            {
                order.Add(i, placed.Material.Queue, placed.Distance = Vectors.Distance(eye, placed.Center));
            }
            else
            {
                observer?.Culled(camera, placed.Object, reason.Value);
            }
        }

        order.Sort();
        for (int i = 0; observer is not null && i < frame.Contents.Hidden.Count; i++)
        {
            if (frame.Contents.Hidden[i] is SceneObject hidden)
            {
                observer.Culled(camera, hidden, CullReason.Hidden);
            }
        }
    }

    private void AddForward(int index, in Placed placed, PassUse use, bool isColor)
    {
        var key = frame.KeyOf(placed.Mesh);
        var receives = isColor && placed.Object.ReceiveShadows;
        var minor = -1;
        lights.Select(isColor ? frame.Lights : [], placed, frame.Scene.PixelLights);
        if (lights.MinorKey != VariantKey.None)
        {
            minor = Minor.Count;
            Minor.Add(lights.Minor(frame.Ambient(), placed.Center));
        }

        foreach (var pass in placed.Material.Forward)
        {
            if (pass.Pass.IsGrab)
            {
                if (isColor)
                {
                    Grabs = true;
                    forward.Add(new Command(index, null, FrameLight.None, GrabName: pass.Pass.GrabName));
                }
            }
            else if (pass.Pass.LightMode == LightMode.ForwardAdd)
            {
                foreach (var light in lights.Additive)
                {
                    Add(forward, new Command(index, pass.For(key | light.Key(receives), use), light, minor));
                }
            }
            else
            {
                // A pass with no light mode gets the main light too. Unity leaves that undefined, but files rely on it.
                var lit = pass.Pass.LightMode == LightMode.ForwardBase ? lights.Main.Key(receives) | lights.MinorKey : 0;
                Add(forward, new Command(index, pass.For(key | lit, use), lights.Main, minor));
            }
        }
    }

    private void Add(List<Command> commands, in Command command)
    {
        commands.Add(command);
        Needs |= command.Program!.Needs;
        if ((command.Program.Needs & Needs.ShadowMap) != 0 && !Shadowed.Contains(command.Light))
        {
            Shadowed.Add(command.Light);
        }
    }
}
