using System.Numerics;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Rasterization;

namespace Raster.Tiles;

/// <summary>Runs one thread's fragment kernels: gives each its draw's uniforms, and counts the work.</summary>
internal sealed unsafe class QueueShader<T>(Batch batch, FragmentCounts counts) : IQueueShader, IDisposable
    where T : struct, IStamp<T>
{
    private readonly KernelRunner runner = new(batch.Stop);
    private BinEntry* entries;
    private FragmentExtras extras;
    private int boundDraw;

    /// <summary>Tells the kernels where a tile and its geometry are.</summary>
    public void Enter(PixelRect pixels, int* samples)
    {
        boundDraw = -1;
        runner.Bind(Slots.Vertices, batch.Vertices.Start);
        runner.Bind(Slots.Output, samples);
        runner.Set(Parameter.TileX, pixels.X * Projection.Subpixels + Projection.Subpixels / 2);
        runner.Set(Parameter.TileY, pixels.Y * Projection.Subpixels + Projection.Subpixels / 2);
        runner.Set(Parameter.ImageHeight, (float)batch.List.Target.Height);
    }

    /// <summary>Says which entries the numbers in ids refer to, and what the kernel must also do.</summary>
    public void Use(BinEntry* named, FragmentExtras needed)
    {
        entries = named;
        extras = needed;
        runner.Bind(Slots.Entries, (int*)named);
    }

    public void Shade(int draw, int* ids, int* coverage, int count, bool oneTrianglePerVector, bool mayHoldSlivers)
    {
        if (draw != boundDraw)
        {
            Bind(draw);
            boundDraw = draw;
        }

        runner.Set(Parameter.OneTrianglePerVector, oneTrianglePerVector ? -1 : 0);
        runner.Bind(Slots.Ids, ids);
        runner.Bind(Slots.Coverage, coverage);

        // The two kernels agree on every other triangle, so the slower one is compiled and run only when it is needed.
        var forSlivers = mayHoldSlivers && HoldsSliver(ids, count) ? FragmentExtras.MendsSlivers : FragmentExtras.None;
        var kernel = batch.Kernels[draw].Fragments[(int)(extras | forSlivers)];
        runner.Run(kernel, count);
        counts.Operations += (long)kernel.OperationsWhen(oneTrianglePerVector) * (count / T.Lanes);

        // A deferred draw's queue of whole blocks has no idle lane.
        bool isFull = oneTrianglePerVector && batch.Kernels[draw].Plan.Shading == Shading.Deferred;
        counts.Fragments += isFull ? count : FragmentQueue.CountCovered<T>(coverage, count);
        counts.Lanes += count;
    }

    public void Dispose() => runner.Dispose();

    private void Bind(int number)
    {
        ref readonly var draw = ref batch.List.Draws[number];
        runner.BindUniforms(batch.List, draw.FragmentUniforms, draw.Shader.Program.FragmentUniforms);
        runner.Set(Parameter.HasDepthFloor, DepthPlane.HasFloor(draw.State.DepthBias) ? -1 : 0);
        runner.Set(Parameter.BiasSlope, draw.State.DepthBias.Slope);
        runner.Set(Parameter.BiasUnits, draw.State.DepthBias.Units);
        if (draw.State.Stencil is { } stencil)
        {
            runner.Set(Parameter.StencilReference, stencil.Reference);
            runner.Set(Parameter.StencilReadMask, stencil.ReadMask);
            runner.Set(Parameter.StencilWriteMask, stencil.WriteMask);
        }
    }

    private bool HoldsSliver(int* ids, int count)
    {
        for (int i = 0; i < count; i++)
        {
            var entry = entries + (ids[i] & QueueWord.EntryMask);
            if ((i == 0 || ids[i] != ids[i - 1]) && Slivers.IsSliver(Corner(entry->A), Corner(entry->B), Corner(entry->C)))
            {
                return true;
            }
        }

        return false;

        Vector2 Corner(int record) => *(Vector2*)(batch.Vertices.Start + record);
    }
}

/// <summary>One thread's part of the <see cref="RenderStatistics"/>.</summary>
internal sealed class FragmentCounts
{
    public long Fragments { get; set; }

    public long Lanes { get; set; }

    public long Operations { get; set; }
}
