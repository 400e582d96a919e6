using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>What one view draws, in order: culled, sorted, and with the lights and shader variants chosen.</summary>
internal sealed class ViewPlan
{
    private readonly Frame frame;
    private readonly DrawOrder order = new();
    private readonly CommandList commands;
    private readonly List<CommandList> parts = [];
    private readonly Action<int, int> cull, fillPart;
    private View view;
    private Frustum frustum;
    private PassUse use;
    private int deferredLayers;

    public ViewPlan(Frame frame)
    {
        this.frame = frame;
        commands = new CommandList(frame);
        cull = Cull;
        fillPart = (first, _) => FillPart(first / Renderer.SharedRange, onCallersThread: false);
    }

    public View View => view;

    /// <summary>Indices into the frame's objects, in drawing order.</summary>
    public ReadOnlySpan<int> Visible => order.Indices;

    public ReadOnlySpan<Command> Deferred => CollectionsMarshal.AsSpan(commands.Deferred);

    public ReadOnlySpan<Command> Opaque => CollectionsMarshal.AsSpan(commands.Forward)[..commands.FirstTransparent];

    public ReadOnlySpan<Command> Transparent => CollectionsMarshal.AsSpan(commands.Forward)[commands.FirstTransparent..];

    public List<MinorLights> Minor => commands.Minor;

    /// <summary>The lights whose shadow maps some draw reads.</summary>
    public List<FrameLight> Shadowed => commands.Shadowed;

    public Needs Needs => commands.Needs;

    /// <summary>Whether a draw may read any pixel of the picture.</summary>
    public bool ReadsScreen => commands.Grabs || (Needs & (Needs.Depth | Needs.DepthNormals)) != 0;

    public void Build(in View planned, PassUse wanted)
    {
        view = planned;
        use = wanted;
        frustum = new Frustum(view.Matrix.Then(view.Projection));
        order.Reset(frame.Contents.Objects.Length);
        frame.Painter.Core.Share(frame.Contents.Objects.Length, cull);
        order.Sort();
        if (frame.Painter.Observer is { } observer)
        {
            ReportCulled(observer);
        }

        // The G-buffer cannot say which lights an object is hidden from, and a mirror's depth is skewed.
        bool isColor = use is PassUse.Color or PassUse.Coverage;
        deferredLayers = frame.Scene.Path == RenderPath.Deferred && isColor && !view.IsMirrored ? -1 : 0;
        foreach (var light in frame.Lights)
        {
            deferredLayers &= light.Source.Layers;
        }

        ListCommands();
        foreach (var light in Deferred.IsEmpty ? [] : frame.Lights)
        {
            if (light.Source.Shadows != ShadowMode.None)
            {
                commands.NoteShadowed(light);
            }
        }
    }

    private static bool ShowsCamera(in Placed placed, Camera camera) =>
        placed.Material.Cameras.Contains(camera.Name) || placed.Object == (camera as TextureCamera)?.Mirror;

    private CullReason? ReasonToCull(in Placed placed) =>
        !placed.IsIn(view.Camera.Layers) ? CullReason.Layer
        : placed.Material is { Forward: [], Deferred: null } ? CullReason.NoPass
        : !view.IsMain && ShowsCamera(placed, view.Camera) ? CullReason.ReadsOwnCamera
        : !frustum.Touches(placed) ? CullReason.OutsideFrustum
        : null;

    private void Cull(int first, int end)
    {
        var eye = view.Lens.Position;
        var objects = frame.Contents.Objects;
        for (int i = first; i < end; i++)
        {
            ref var placed = ref objects[i];
            if (ReasonToCull(placed) is null)
            {
                placed.Distance = Vectors.Distance(eye, placed.Center);
                order.Place(i, placed.Material.Queue, placed.Distance);
            }
            else
            {
                order.LeaveOut(i);
            }
        }
    }

    private void ReportCulled(IFrameObserver observer)
    {
        foreach (ref var placed in frame.Contents.Objects)
        {
            if (ReasonToCull(placed) is { } reason)
            {
                observer.Culled(view.Camera, placed.Object, reason);
            }
        }

        foreach (var hidden in frame.Contents.Hidden.OfType<SceneObject>())
        {
            observer.Culled(view.Camera, hidden, CullReason.Hidden);
        }
    }

    private void ListCommands()
    {
        int count = (Visible.Length + Renderer.SharedRange - 1) / Renderer.SharedRange;
        if (count <= 1)
        {
            commands.Fill(Visible, use, deferredLayers, onCallersThread: true);
            return;
        }

        while (parts.Count < count)
        {
            parts.Add(new CommandList(frame));
        }

        // A part that met a shader for the first time is done again here.
        frame.Painter.Core.Share(Visible.Length, fillPart);
        commands.Clear();
        for (int part = 0; part < count; part++)
        {
            if (parts[part].IsIncomplete)
            {
                FillPart(part, onCallersThread: true);
            }

            commands.Append(parts[part]);
        }
    }

    private void FillPart(int part, bool onCallersThread)
    {
        var rest = Visible[(part * Renderer.SharedRange)..];
        parts[part].Fill(rest[..Math.Min(rest.Length, Renderer.SharedRange)], use, deferredLayers, onCallersThread);
    }
}
