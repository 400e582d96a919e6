using System.Runtime.CompilerServices;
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
    // In pixels. For a smaller box, asking whether it is hidden would cost about as much as scanning it.
    private const int LeastBoxToTest = 512;

    private readonly NativeBlock stateMemory = new(sizeof(RasterState) / sizeof(int));
    private readonly NativeBlock batchMemory = new(sizeof(TriangleBatch) / sizeof(int));
    private readonly NativeBlock stencilMemory = new(2 * sizeof(StencilTest) / sizeof(int));
    private readonly NativeBlock blockList = new(BlockList.Capacity * sizeof(ushort) / sizeof(int));
    private readonly NativeBlock queue = new(2 * RasterState.QueueWords);
    private readonly VisibilityBuffer<T> visibility;
    private readonly Occlusion<T> occlusion = new();
    private readonly IQueueShader shader;
    private readonly RasterState* state;
    private readonly TriangleBatch* batch;

    private delegate*<RasterState*, TriangleBatch*, ushort*, ushort*, void> scan;
    private PixelRect area, storedArea;
    private int drawId;
    private bool canBeHidden, wasInterrupted;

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
            Stencil = (StencilTest*)stencilMemory.Start,
        };
        state->PlaceLanes();
    }

    /// <summary>The number of the draw that is under way, or -1.</summary>
    public int Draw { get; private set; }

    /// <summary>Starts a tile, given its pixels and where its samples are.</summary>
    public void Enter(RenderTarget target, PixelRect pixels, int* samples)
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
        batch->Count = 0;
        state->HasSlivers = false;
        state->Queued = 0;
        state->DirtyRows = 0;
        state->DirtyColumns = 0;

        area = pixels;
        storedArea = pixels.Intersect(target.Region);
        occlusion.Enter(WithinTile(storedArea));
        state->TileX = area.X * Projection.Subpixels + Projection.Subpixels / 2;
        state->TileY = area.Y * Projection.Subpixels + Projection.Subpixels / 2;
        state->Depth = samples + target.Store.Layout.Offset(TileLayout.DepthPlane, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        state->DepthTest = new RangeTest(kernels.EarlyTest);
        state->WritesDepth = kernels.EarlyWrite;
        state->Bias = draw.State.DepthBias;
        state->HasStencil = kernels.EarlyStencil;
        if (kernels.EarlyStencil && draw.State.Stencil is { } stencil)
        {
            state->Stencil[0] = new StencilTest(stencil, stencil.Front);
            state->Stencil[1] = new StencilTest(stencil, stencil.Back);
        }

        scan = Scanner<T>.For(state, kernels.EarlyTest);
        drawId = shading == Shading.Deferred ? visibility.Add(number, kernels.Sharing) : 0;
        canBeHidden = kernels.CanBeHidden;
        if (kernels.MayPushDepthsBack)
        {
            occlusion.Forget();
        }
    }

    /// <summary>Takes a triangle of the present draw. Its number is the one by which the fragment kernel will find its entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int* vertices, BinEntry* entry, int number)
    {
        TriangleBatch.Add(batch, vertices, entry, drawId | number);
        if (batch->Count == TriangleBatch.Size)
        {
            DrawBatch();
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
        if (batch->Count > 0)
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
        stencilMemory.Dispose();
        blockList.Dispose();
        queue.Dispose();
        visibility.Dispose();
    }

    private PixelRect WithinTile(PixelRect pixels) => new(pixels.X - area.X, pixels.Y - area.Y, pixels.Width, pixels.Height);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBatch()
    {
        var first = (ushort*)blockList.Start;
        var end = first;
        for (int live = TriangleSetup<T>.Run(state, batch); live != 0; live &= live - 1)
        {
            int triangle = int.TrailingZeroCount(live);
            int left = batch->Left[triangle], right = batch->Right[triangle];
            int top = batch->Top[triangle], bottom = batch->Bottom[triangle];
            if ((right - left) * (bottom - top) >= LeastBoxToTest && canBeHidden
                && occlusion.Hides(state, left, top, right, bottom, batch->Floor[triangle]))
            {
                continue;
            }

            // Note the blocks of the box, as a run of bits each way, so that the resolve looks at no others.
            state->DirtyRows |= (2 << (bottom >> 2)) - (1 << (top >> 2));
            state->DirtyColumns |= (2 << (right >> 2)) - (1 << (left >> 2));
            end = BlockList.Add<T>(state, batch, triangle, end);
            if (state->Shading == Shading.Ordered)
            {
                scan(state, batch, first, end);
                end = first;
                if (state->Queued >= RasterState.QueueLength)
                {
                    ShadeQueue();
                }
            }
        }

        scan(state, batch, first, end);
        batch->Count = 0;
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
