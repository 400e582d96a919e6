using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Raster.Draws;
using Raster.Geometry;
using Raster.Kernels;
using Raster.Targets;

namespace Raster.Rasterization;

/// <summary>
/// Draws triangles into one tile. It gathers a batch, sets them all up at once, lists the blocks that they touch, and scans those.
/// What passes goes to the visibility buffer or to the ordered queue, and from there to the shader.
/// </summary>
internal sealed unsafe class Rasterizer<T> : IDisposable
    where T : struct, IStamp<T>
{
    private readonly NativeBlock stateMemory = new(sizeof(RasterState) / sizeof(int));
    private readonly NativeBlock batchMemory = new(sizeof(TriangleBatch) / sizeof(int));
    private readonly NativeBlock blockList = new(BlockList.Capacity * sizeof(ushort) / sizeof(int));
    private readonly NativeBlock coveredList = new(BlockList.Capacity * sizeof(ushort) / sizeof(int));
    private readonly NativeBlock queue = new(2 * RasterState.QueueWords);
    private readonly VisibilityBuffer<T> visibility;
    private readonly Occlusion<T> occlusion = new();
    private readonly NearestDepth<T> nearest = new();
    private readonly StencilSide[] sides = new StencilSide[2];
    private readonly IQueueShader shader;
    private readonly RasterState* state;
    private readonly TriangleBatch* batch;

    private ScanLoops scan;
    private RenderState? stencilOwner;
    private PixelRect area, storedArea;
    private BinEntry* entries;
    private int* vertices;
    private int drawId, waiting;
    private bool canBeHidden, passesInFront, sidesDiffer, wasInterrupted;

    public Rasterizer(IQueueShader shader)
    {
        this.shader = shader;
        visibility = new VisibilityBuffer<T>(shader);
        batchMemory.Words.Clear();
        batch = (TriangleBatch*)batchMemory.Start;
        state = (RasterState*)stateMemory.Start;
        *state = new RasterState
        {
            Visible = visibility.Planes,
            QueueIds = queue.Start,
            QueueCoverage = queue.Start + RasterState.QueueWords,
        };
        state->PlaceLanes();
    }

    /// <summary>The number of the draw that is under way, or -1.</summary>
    public int Draw { get; private set; }

    /// <summary>Starts a tile, given its pixels and where its samples and the vertices are.</summary>
    public void Enter(RenderTarget target, PixelRect pixels, int* samples, int* vertexRecords)
    {
        // A stop, or an exception from user code, may have left ids behind.
        if (wasInterrupted)
        {
            visibility.Reset();
        }

        wasInterrupted = true;
        if (state->Samples != target.Samples)
        {
            state->SetSamples(target.Samples);
        }

        Draw = -1;
        waiting = 0;
        state->HasSlivers = false;
        state->Queued = 0;

        vertices = vertexRecords;
        area = pixels;
        storedArea = pixels.Intersect(target.Region);
        occlusion.Enter(WithinTile(storedArea));
        nearest.Forget();
        state->TileX = area.X * Projection.Subpixels + Projection.Subpixels / 2;
        state->TileY = area.Y * Projection.Subpixels + Projection.Subpixels / 2;
        state->Depth = samples + target.Store.Layout.Offset(TileLayout.DepthPlane, 0);
    }

    public void Begin(int number, in DrawCall draw, DrawKernels kernels)
    {
        // The batch and the ordered queue hold one draw at a time.
        Flush();
        Draw = number;

        // Colours that were put off must be in place before anything blends with them or is drawn over them.
        var shading = kernels.Plan.Shading;
        if (!visibility.IsEmpty && (visibility.IsFull || (shading == Shading.Ordered && kernels.Plan.Colors > 0)))
        {
            visibility.Resolve(state);
        }

        // Keep to the draw's part of the tile.
        var bounds = draw.Bounds.Intersect(area);
        state->Left = Math.Max(bounds.X - area.X, 0);
        state->Top = Math.Max(bounds.Y - area.Y, 0);
        state->Right = state->Left + bounds.Width - 1;
        state->Bottom = state->Top + bounds.Height - 1;
        state->IsScissored = bounds != storedArea;

        // Take its tests, and the scan loop that suits them.
        state->Shading = shading;
        state->DepthTest = new PassingRange(kernels.EarlyTest);
        state->WritesDepth = kernels.EarlyWrite;
        state->Bias = draw.State.DepthBias;
        state->HasStencil = kernels.EarlyStencil;
        if (kernels.EarlyStencil && !ReferenceEquals(draw.State, stencilOwner) && draw.State.Stencil is { } stencil)
        {
            stencilOwner = draw.State;
            sides[0] = new StencilSide(stencil, stencil.Front);
            sides[1] = new StencilSide(stencil, stencil.Back);
            state->Stencil = sides[0];
            sidesDiffer = stencil.Front != stencil.Back;
        }

        scan = ScanLoops.For<T>(state, kernels.EarlyTest);
        drawId = shading == Shading.Deferred ? visibility.Add(number, kernels.Sharing) : 0;

        // Say what may be known of its depth tests beforehand, and what it will make untrue.
        canBeHidden = kernels.CanBeHidden;
        passesInFront = !draw.State.DepthWrite && (kernels.EarlyTest & Compare.Less) != 0;
        if (draw.State.DepthWrite)
        {
            nearest.Forget();
        }

        if (kernels.MayPushDepthsBack)
        {
            occlusion.Forget();
        }
    }

    /// <summary>Says which entries the numbers of triangles refer to. Nothing may be waiting.</summary>
    public void Use(BinEntry* named) => entries = named;

    /// <summary>Takes a run of the present draw's triangles, by the numbers of their entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int end)
    {
        for (int number = first; number < end; number++)
        {
            batch->Id[waiting++] = drawId | number;
            if (waiting == TriangleBatch.Size)
            {
                Prefetch(number + 1, Math.Min(number + 1 + TriangleBatch.Size, end));
                DrawBatch();
            }
        }
    }

    /// <summary>Whether every sample in a box of the image is nearer than a depth, as far as triangles have been drawn.</summary>
    public bool Hides(PixelRect pixels, float depth)
    {
        var box = WithinTile(pixels.Intersect(area));
        return box.IsEmpty || occlusion.Hides(state, box.X, box.Y, box.Right - 1, box.Bottom - 1, Binary32.Bits(depth));
    }

    /// <summary>Draws the triangles that are waiting, so that the depths are up to date.</summary>
    public void Flush()
    {
        if (waiting > 0)
        {
            DrawBatch();
        }

        ShadeQueue();
    }

    /// <summary>Ends the tile, with every colour in place.</summary>
    public void Leave()
    {
        Flush();
        if (!visibility.IsEmpty)
        {
            visibility.Resolve(state);
        }

        wasInterrupted = false;
    }

    public void Dispose()
    {
        stateMemory.Dispose();
        batchMemory.Dispose();
        blockList.Dispose();
        coveredList.Dispose();
        queue.Dispose();
        visibility.Dispose();
    }

    private PixelRect WithinTile(PixelRect pixels) => new(pixels.X - area.X, pixels.Y - area.Y, pixels.Width, pixels.Height);

    /// <summary>Vertex records may have been written long ago, or by another core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(int first, int end)
    {
        for (BinEntry* entry = entries + first, stop = entries + end; Sse.IsSupported && entry < stop; entry++)
        {
            Sse.Prefetch0(vertices + entry->A);
            Sse.Prefetch0(vertices + entry->B);
            Sse.Prefetch0(vertices + entry->C);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBatch()
    {
        // Corners are read four triangles at a time, so the last id is repeated.
        for (int lane = waiting; lane % 4 != 0; lane++)
        {
            batch->Id[lane] = batch->Id[lane - 1];
        }

        TriangleBatch.Gather(batch, waiting, entries, vertices);
        var (live, wide, large) = TriangleSetup<T>.Run(state, batch, waiting);
        waiting = 0;

        // With one sample, scanning a block that a tiny triangle misses costs less than finding out that it does.
        var list = (ushort*)blockList.Start;
        bool isOrdered = state->Shading == Shading.Ordered;
        bool choosesSide = state->HasStencil && sidesDiffer;
        bool goesSingly = isOrdered || choosesSide;
        if (wide == 0 && state->Samples == 1 && !goesSingly)
        {
            scan.Any(state, batch, list, BlockList.AddSmall(batch, live, list));
            return;
        }

        while (live != 0)
        {
            // Triangles go together up to the next large one, unless each must end a vector or choose its stencil test.
            int next = live & -live, laterLarge = large & live;
            int taken = goesSingly || (large & next) != 0 ? next : live & ((laterLarge & -laterLarge) - 1);
            live &= ~taken;
            if (choosesSide)
            {
                state->Stencil = sides[entries[batch->Id[int.TrailingZeroCount(next)] & QueueWord.EntryMask].Side];
            }

            if ((large & next) != 0)
            {
                DrawLarge(int.TrailingZeroCount(next));
            }
            else
            {
                scan.Any(state, batch, list, BlockList.Add<T>(state, batch, taken, list));
            }

            if (isOrdered)
            {
                EndOrderedTriangle();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawLarge(int triangle)
    {
        var own = (TriangleBatch*)((int*)batch + triangle);
        if (canBeHidden && occlusion.Hides(state, own->Left[0], own->Top[0], own->Right[0], own->Bottom[0], own->Floor[0]))
        {
            return;
        }

        var scanCovered = state->IsScissored ? scan.Any
            : passesInFront && nearest.IsBehind(state, own) ? scan.InFront
            : scan.Covered;

        // An edge that does not cross the box has no length.
        int* ranges = own->RangeInBlock;
        bool isCrossed = (ranges[0] | ranges[TriangleBatch.Size] | ranges[2 * TriangleBatch.Size]) != 0;
        if (!isCrossed && (own->Left[0] | own->Top[0]) == 0 && (own->Right[0] & own->Bottom[0]) == TileLayout.Size - 1)
        {
            fixed (ushort* all = BlockList.WholeTile)
            {
                scanCovered(state, own, all, all + BlockList.WholeTile.Length);
            }

            return;
        }

        ushort* list = (ushort*)blockList.Start, covered = (ushort*)coveredList.Start;
        ushort* coveredEnd = covered;
        ushort* end = BlockList.AddLarge<T>(state, own, list, &coveredEnd);
        if (coveredEnd > covered)
        {
            scanCovered(state, own, covered, coveredEnd);
        }

        scan.Any(state, own, list, end);
    }

    /// <summary>Each triangle ends on a whole vector, so a vector has one triangle and never holds a quad twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndOrderedTriangle()
    {
        state->Queued = FragmentQueue.Pad(state->QueueIds, state->QueueCoverage, state->Queued, T.Lanes);
        if (state->Queued >= RasterState.QueueLength)
        {
            ShadeQueue();
        }
    }

    private void ShadeQueue()
    {
        if (state->Queued > 0)
        {
            shader.Shade(Draw, state->QueueIds, state->QueueCoverage, state->Queued, oneTrianglePerVector: true, state->HasSlivers);
            state->Queued = 0;
        }
    }
}
