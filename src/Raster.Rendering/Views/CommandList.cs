using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// One draw or grab. Its minor lights are an index into <see cref="CommandList.Minor"/>, or -1 for the scene's ambient alone.
/// </summary>
internal readonly record struct Command(int Object, PassProgram? Program, FrameLight Light, int Minor = -1, string? GrabName = null);

/// <summary>What some of a view's objects draw, with their lights and variants. Threads each fill one, to be joined.</summary>
internal sealed class CommandList(Frame frame)
{
    private readonly LightSelector lights = new();
    private bool mayTrace;

    public List<Command> Forward { get; } = [];

    public List<Command> Deferred { get; } = [];

    public int FirstTransparent { get; private set; }

    public List<MinorLights> Minor { get; } = [];

    /// <summary>The lights whose shadow maps some draw reads.</summary>
    public List<FrameLight> Shadowed { get; } = [];

    public Needs Needs { get; private set; }

    public bool Grabs { get; private set; }

    /// <summary>Whether a shader was missing, and the list could not trace it.</summary>
    public bool IsIncomplete { get; private set; }

    public void Clear()
    {
        Needs = Needs.None;
        Grabs = false;
        IsIncomplete = false;
        FirstTransparent = 0;
        Forward.Clear();
        Deferred.Clear();
        Minor.Clear();
        Shadowed.Clear();
    }

    /// <summary>Tracing runs the user's own code, so only the thread that asked for the picture may do it.</summary>
    public void Fill(ReadOnlySpan<int> visible, PassUse use, int deferredLayers, bool onCallersThread)
    {
        Clear();
        mayTrace = onCallersThread;
        var objects = frame.Contents.Objects;
        foreach (int index in visible)
        {
            frame.Painter.Core.Cancellation.ThrowIfCancellationRequested();
            ref var placed = ref objects[index];
            if (placed.Material is { Deferred: { State.Blend: null } pass, IsOpaque: true } && placed.IsIn(deferredLayers))
            {
                Add(Deferred, new Command(index, ProgramOf(pass, frame.KeyOf(placed.Mesh), PassUse.Color), FrameLight.None));
            }
            else
            {
                AddForward(index, placed, use);
                FirstTransparent = placed.Material.IsOpaque ? Forward.Count : FirstTransparent;
            }
        }
    }

    public void Append(CommandList later)
    {
        int first = Forward.Count;
        FirstTransparent = later.FirstTransparent > 0 ? first + later.FirstTransparent : FirstTransparent;
        Forward.AddRange(later.Forward);
        Deferred.AddRange(later.Deferred);

        // Its minor lights now come after these.
        for (int i = first; i < Forward.Count && later.Minor.Count > 0; i++)
        {
            Forward[i] = Forward[i].Minor < 0 ? Forward[i] : Forward[i] with { Minor = Minor.Count + Forward[i].Minor };
        }

        Minor.AddRange(later.Minor);
        Needs |= later.Needs;
        Grabs |= later.Grabs;
        foreach (var light in later.Shadowed)
        {
            NoteShadowed(light);
        }
    }

    public void NoteShadowed(FrameLight light)
    {
        if (!Shadowed.Contains(light))
        {
            Shadowed.Add(light);
        }
    }

    private void AddForward(int index, in Placed placed, PassUse use)
    {
        bool isColor = use is PassUse.Color or PassUse.Coverage;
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
                    Forward.Add(new Command(index, null, FrameLight.None, GrabName: pass.Pass.GrabName));
                }
            }
            else if (pass.Pass.LightMode == LightMode.ForwardAdd)
            {
                foreach (var light in lights.Additive)
                {
                    Add(Forward, new Command(index, ProgramOf(pass, key | light.Key(receives), use), light, minor));
                }
            }
            else
            {
                // A pass with no light mode gets the main light too. Unity leaves that undefined, but files rely on it.
                var lit = pass.Pass.LightMode == LightMode.ForwardBase ? lights.Main.Key(receives) | lights.MinorKey : 0;
                Add(Forward, new Command(index, ProgramOf(pass, key | lit, use), lights.Main, minor));
            }
        }
    }

    private PassProgram? ProgramOf(PreparedPass pass, VariantKey key, PassUse use) =>
        mayTrace ? pass.For(key, use) : pass.Find(key, use);

    private void Add(List<Command> commands, in Command command)
    {
        if (command.Program is not { } program)
        {
            IsIncomplete = true;
            return;
        }

        commands.Add(command);
        Needs |= program.Needs;
        if ((program.Needs & Needs.ShadowMap) != 0)
        {
            NoteShadowed(command.Light);
        }
    }
}
