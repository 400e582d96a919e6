namespace Raster.Capture;

/// <summary>What was drawn into one target, from one clear to the next. Passes that go on from each other count as one.</summary>
public sealed class CapturedPass
{
    private readonly List<CapturedDraw> draws = [];

    internal CapturedPass(Recording recording, int index, RenderTarget target)
    {
        Recording = recording;
        Index = index;
        Width = target.Width;
        Height = target.Height;
        Samples = target.Samples;
        Region = target.Region;
        Formats = [.. target.Colors.Select(color => color.Format)];
    }

    /// <summary>Its place in <see cref="FrameCapture.Passes"/>.</summary>
    public int Index { get; }

    /// <inheritdoc cref="RenderTarget.Width"/>
    public int Width { get; }

    /// <inheritdoc cref="RenderTarget.Height"/>
    public int Height { get; }

    /// <inheritdoc cref="RenderTarget.Samples"/>
    public int Samples { get; }

    /// <inheritdoc cref="RenderTarget.Region"/>
    public PixelRect Region { get; }

    /// <summary>The format of each colour texture; none for a target of depth alone.</summary>
    public IReadOnlyList<PixelFormat> Formats { get; }

    /// <summary>Its draws, in order.</summary>
    public IReadOnlyList<CapturedDraw> Draws => draws;

    internal Recording Recording { get; }

    internal List<DrawBatch> Batches { get; } = [];

    /// <summary>Every fragment that reached a pixel, counted from the top left, and the colour that they left.</summary>
    public PixelHistory Pixel(int x, int y) => PixelTracer.Trace(
        this,
        Checked.InRange(x, Region.X, Region.Right - 1, nameof(x)),
        Checked.InRange(y, Region.Y, Region.Bottom - 1, nameof(y)));

    /// <summary>A picture of the target. Colours come in the target's own format, and the other views as opaque bytes.</summary>
    /// <param name="view">What to show.</param>
    /// <param name="after">The last draw to include; null for all.</param>
    /// <param name="color">Which of the target's colour textures to show.</param>
    public Texture View(FrameView view, CapturedDraw? after = null, int color = 0) => FrameViews.Draw(
        this,
        Checked.Defined(view, nameof(view)),
        after?.Index ?? int.MaxValue,
        Checked.InRange(color, 0, Math.Max(Formats.Count - 1, 0), nameof(color)));

    internal void Add(DrawBatch batch)
    {
        Batches.Add(batch);
        draws.AddRange(batch.Draws);
    }

    internal RenderTarget NewTarget(IReadOnlyList<PixelFormat> formats, PixelRect? region = null, bool readableDepth = false) =>
        new(Width, Height, new() { Samples = Samples, Formats = formats, Region = region ?? Region, ReadableDepth = readableDepth });
}
