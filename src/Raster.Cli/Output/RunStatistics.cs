using System.Diagnostics;
using Raster.Compiler;
using Raster.Scenes;
using static System.FormattableString;

namespace Raster.Cli.Output;

/// <summary>What --stats prints: the renderer's counters and the time of each stage, summed over the whole run.</summary>
internal sealed class RunStatistics
{
    private long draws, hiddenDraws, hiddenClusters, primitives, binned, fragments, lanes, kernels, operations, pixels;
    private TimeSpan compiling, geometry, tiles, rendering;

    public TimeSpan Loading { get; set; }

    public TimeSpan Encoding { get; set; }

    public void Add(in RenderStatistics frame, long picturePixels, TimeSpan time)
    {
        draws += frame.Draws;
        hiddenDraws += frame.DrawsHidden;
        hiddenClusters += frame.ClustersHidden;
        primitives += frame.Primitives;
        binned += frame.TrianglesBinned;
        fragments += frame.FragmentsShaded;
        lanes += frame.LanesShaded;
        pixels += picturePixels;
        kernels += frame.KernelsCompiled;
        operations += frame.KernelOperations;
        compiling += frame.CompileTime;
        geometry += frame.GeometryTime;
        tiles += frame.TileTime;
        rendering += time;
    }

    public string Describe(SceneRenderer renderer)
    {
        using var process = Process.GetCurrentProcess();
        var other = rendering - compiling - geometry - tiles;
        return Invariant($"""
            back end             {renderer.Backend.ToString().ToLowerInvariant(),12}
            lanes per kernel     {KernelLanes(renderer.Backend),12}
            threads              {renderer.Threads,12}
            draws                {draws,12:N0}
            draws hidden         {hiddenDraws,12:N0}
            clusters hidden      {hiddenClusters,12:N0}
            primitives           {primitives,12:N0}
            triangles binned     {binned,12:N0}
            pixels               {pixels,12:N0}
            fragments shaded     {fragments,12:N0}
            fragments per pixel  {Ratio(fragments, pixels),12:F2}
            lane occupancy       {100 * Ratio(fragments, lanes),12:F1} %
            kernels compiled     {kernels,12:N0}
            operations per kernel{Ratio(operations, kernels),12:F0}
            loading              {Loading.TotalMilliseconds,12:F1} ms
            rendering            {rendering.TotalMilliseconds,12:F1} ms
              compiling          {compiling.TotalMilliseconds,12:F1} ms
              geometry           {geometry.TotalMilliseconds,12:F1} ms
              tiles              {tiles.TotalMilliseconds,12:F1} ms
              scene and tracing  {Math.Max(other.TotalMilliseconds, 0),12:F1} ms
            encoding             {Encoding.TotalMilliseconds,12:F1} ms
            peak memory          {Math.Max(process.PeakWorkingSet64, process.WorkingSet64) >> 20,12:N0} MB
            """);
    }

    /// <summary>A back end that is wider than the CPU's registers runs narrower kernels. The reference interprets a quad.</summary>
    private static int KernelLanes(Backend backend) => VectorShape.Of(backend).Lanes;

    private static double Ratio(long part, long whole) => whole == 0 ? 0 : (double)part / whole;
}
