using System.Diagnostics;
using Raster.Draws;

namespace Raster;

// Work for each of a scene's objects, shared among the renderer's threads.
public sealed partial class Renderer
{
    /// <summary>The items that a thread takes at once. Fewer are not worth waking one for.</summary>
    internal const int SharedRange = 128;

    private Action<int, int>? runRange, rangeWork;
    private int rangeItems;

    /// <summary>Calls <c>work(first, end)</c> for ranges that together hold so many items. The time counts as geometry.</summary>
    internal void Share(int items, Action<int, int> work)
    {
        using var turn = new Turn(ref busy);
        ObjectDisposedException.ThrowIf(disposed, this);
        if (items <= SharedRange)
        {
            work(0, items);
            return;
        }

        long start = Stopwatch.GetTimestamp();
        rangeWork = work;
        rangeItems = items;
        runRange ??= (_, range) => rangeWork(range * SharedRange, Math.Min((range + 1) * SharedRange, rangeItems));
        pipeline.Share((items + SharedRange - 1) / SharedRange, runRange, Cancellation);
        statistics = statistics with { GeometryTime = statistics.GeometryTime + Stopwatch.GetElapsedTime(start) };
    }

    /// <summary>Records the uniforms, viewport and scissor, for draws that will differ only in a few uniforms.</summary>
    internal int AddTemplate(DrawRun run, Shader shader)
    {
        using var turn = new Turn(ref busy);
        CheckInPass();
        if (run.IsEmpty && list.IsFull)
        {
            Flush(keepSamples: true);
        }

        var (viewport, bounds) = DrawnArea();
        var vertex = Record(shader.Program.VertexUniforms, shader);
        var fragment = Record(shader.Program.FragmentUniforms, shader);
        return run.AddTemplate(list, new DrawCall(null!, shader, null!, 1, viewport, bounds, vertex, fragment, 0));
    }

    /// <summary>Has <c>fill(first, end)</c> describe the run's draws, on all threads, and empties it.</summary>
    internal void DrawAll(DrawRun run, Action<int, int> fill)
    {
        run.Place();
        Share(run.Count, fill);
        long primitives = run.Finish(out int draws);
        statistics = statistics with { Draws = statistics.Draws + draws, Primitives = statistics.Primitives + primitives };
    }
}
