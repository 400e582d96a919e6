using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Compiler;
using Raster.Draws;
using Raster.Reference;
using Raster.Tiles;

namespace Raster;

/// <summary>
/// Draws meshes into targets. A pass is <see cref="Begin"/>, any clears and draws, then <see cref="End"/>, which does the work on
/// all cores. Use a renderer from one thread at a time; separate renderers may share meshes, textures and shaders.
/// </summary>
public sealed partial class Renderer : IDisposable
{
    /// <summary>The most threads in one renderer.</summary>
    public const int MaxThreads = 1024;

    private readonly DrawList list = new();
    private readonly IPipeline pipeline;
    private RenderStatistics statistics;
    private bool inPass, disposed;
    private int busy;

    // Is shown each list of draws just before it runs. A capture listens here.
    private Action<DrawList>? beforeRun;

    /// <summary>Makes a renderer. With <paramref name="threads"/> at 0 it uses one for each core.</summary>
    public Renderer(Backend backend = Backend.Auto, int threads = 0)
    {
        Threads = Checked.InRange(threads, 0, MaxThreads, nameof(threads)) == 0 ? Environment.ProcessorCount : threads;
        Backend = Choose(Checked.Defined(backend, nameof(backend)));
        pipeline = Backend == Backend.Reference ? new ReferencePipeline() : new TilePipeline(Backend, Threads);
    }

    /// <summary>The back end in use; never <see cref="Backend.Auto"/>.</summary>
    public Backend Backend { get; }

    /// <summary>The number of threads that draw, the caller's included.</summary>
    public int Threads { get; }

    /// <summary>The pixels that clip space maps to; null for the whole image. <see cref="Begin"/> resets it.</summary>
    public PixelRect? Viewport
    {
        get;
        set => field = value is { } viewport ? CheckViewport(viewport) : null;
    }

    /// <summary>The only pixels that draws may change; null for all. <see cref="Begin"/> resets it.</summary>
    public PixelRect? Scissor { get; set; }

    /// <summary>Stops drawing at once, with an <see cref="OperationCanceledException"/> that abandons the pass.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The work done since the renderer was made or <see cref="ResetStatistics"/> was called.</summary>
    public RenderStatistics Statistics => statistics;

    /// <summary>Sets every counter to zero.</summary>
    public void ResetStatistics() => statistics = default;

    /// <summary>
    /// Starts a pass, abandoning any that was not ended. It starts from the samples that the target's last pass kept, or else
    /// from its colour textures, depth 1 and stencil 0.
    /// </summary>
    public void Begin(RenderTarget target)
    {
        ArgumentNullException.ThrowIfNull(target);
        using var turn = new Turn(ref busy);
        ObjectDisposedException.ThrowIf(disposed, this);
        if (inPass)
        {
            list.Target.NotePassIsOpen(false);
        }

        list.Reset();
        list.Target = target;
        target.NotePassIsOpen(true);
        Viewport = null;
        Scissor = null;
        inPass = true;
    }

    /// <summary>Sets the whole target's colours, depth and stencil. Pass null to leave one as it is.</summary>
    public void Clear(Vector4? color, float? depth = 1, byte? stencil = 0)
    {
        using var turn = new Turn(ref busy);
        var clear = StartClear();
        if (color is not null)
        {
            ((Span<Vector4?>)clear.Colors).Fill(color);
        }

        clear.Depth = depth is { } value ? Binary32.Saturate(value) : clear.Depth;
        clear.Stencil = stencil ?? clear.Stencil;
        list.Clear = clear;
    }

    /// <summary>Sets the whole of one of the target's <see cref="RenderTarget.Colors"/>, and leaves everything else as it is.</summary>
    public void ClearColor(int index, Vector4 color)
    {
        using var turn = new Turn(ref busy);
        CheckInPass();
        if ((uint)index >= list.Target.Colors.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(index), index, $"The target has {list.Target.Colors.Count} colours.");
        }

        var clear = StartClear();
        clear.Colors[index] = color;
        list.Clear = clear;
    }

    /// <summary>Records a draw with the uniforms as they are now. Its mesh and textures are read when the pass ends.</summary>
    public void Draw(Mesh mesh, Shader shader, RenderState? state = null, int instances = 1)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentNullException.ThrowIfNull(shader);
        ArgumentOutOfRangeException.ThrowIfNegative(instances);
        using var turn = new Turn(ref busy);
        CheckInPass();
        var program = shader.Program;
        shader.CheckAttributes(mesh);
        if (list.IsFull)
        {
            Flush(keepSamples: true);
        }

        UniformBlock vertex = Record(program.VertexUniforms, shader), fragment = Record(program.FragmentUniforms, shader);
        var (viewport, bounds) = DrawnArea();
        statistics = statistics with
        {
            Draws = statistics.Draws + 1,
            Primitives = statistics.Primitives + (long)mesh.PrimitiveCount * instances,
        };
        if (!bounds.IsEmpty && instances > 0 && mesh.PrimitiveCount > 0)
        {
            state ??= RenderState.Default;
            list.Add(new DrawCall(mesh, shader, state, instances, viewport, bounds, vertex, fragment, mesh.Version));
        }
    }

    /// <summary>Draws what was recorded and resolves it into the target's textures.</summary>
    /// <param name="keepSamples">Keeps each sample's colour, depth and stencil, so that a later pass can go on from them.</param>
    public void End(bool keepSamples = false)
    {
        using var turn = new Turn(ref busy);
        CheckInPass();
        Flush(keepSamples);
        list.Target.NotePassEnded();
        statistics = statistics with { Pixels = statistics.Pixels + (long)list.Target.Region.Width * list.Target.Region.Height };
        inPass = false;
        list.Target = null!;
    }

    /// <summary>Stops the renderer's threads and frees its buffers.</summary>
    public void Dispose()
    {
        using var turn = new Turn(ref busy);
        disposed = true;
        inPass = false;
        pipeline.Dispose();
        list.Reset();
        ForgetUniforms();
    }

    // In a browser emitted code is itself interpreted, but it does run, so what counts is whether it is supported.
    private static Backend Choose(Backend wanted) => wanted switch
    {
        Backend.Reference => wanted,
        _ when !RuntimeFeature.IsDynamicCodeSupported => Backend.Interpreter,
        Backend.Auto => VectorShape.Fastest,
        _ => wanted,
    };

    private static PixelRect CheckViewport(PixelRect value)
    {
        const int Limit = Texture.MaxSize;
        bool hasSize = value is { Width: > 0 and <= Limit, Height: > 0 and <= Limit };
        return hasSize && value.Intersect(new PixelRect(-Limit, -Limit, 2 * Limit, 2 * Limit)) == value
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), $"A viewport is 1 to {Limit} pixels a side, within that distance of the origin.");
    }

    private (PixelRect Viewport, PixelRect Bounds) DrawnArea()
    {
        var viewport = Viewport ?? new PixelRect(0, 0, list.Target.Width, list.Target.Height);
        return (viewport, viewport.Intersect(list.Target.Region).Intersect(Scissor ?? viewport));
    }

    /// <summary>Clears come first in a list, so any draws that are waiting are run now. Gives what is already to be cleared.</summary>
    private ClearValues StartClear()
    {
        CheckInPass();
        if (!list.Draws.IsEmpty)
        {
            Flush(keepSamples: true);
        }

        return list.Clear;
    }

    private void Flush(bool keepSamples)
    {
        var store = list.Target.Store;
        inPass = false;
        try
        {
            list.CheckResources();
            beforeRun?.Invoke(list);
            pipeline.Run(list, keepSamples, ref statistics, Cancellation);
            inPass = true;
        }
        finally
        {
            // A pass that failed is abandoned, and may have left the target partly drawn.
            store.IsCurrent = inPass && keepSamples;
            list.Target.NotePassIsOpen(inPass);
            list.Target.NoteDrawnInto();
            list.Reset();
        }
    }

    private void CheckInPass()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (!inPass)
        {
            throw new InvalidOperationException("No pass is open. Call Begin with a target first.");
        }
    }

    /// <summary>Refuses a second caller, who could otherwise free or reset memory that kernels are reading.</summary>
    private readonly ref struct Turn
    {
        private readonly ref int busy;

        public Turn(ref int busy)
        {
            this.busy = ref busy;
            if (Interlocked.Exchange(ref busy, 1) != 0)
            {
                throw new InvalidOperationException("The renderer is already in use. Give each thread its own.");
            }
        }

        public void Dispose() => Volatile.Write(ref busy, 0);
    }
}
