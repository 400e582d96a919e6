namespace Raster.Capture;

/// <summary>
/// A frame that can be asked questions, made by <see cref="Renderer.CaptureFrame"/>. Every answer comes from running part of the
/// frame again. Use it from one thread at a time.
/// </summary>
public sealed class FrameCapture : IDisposable
{
    private readonly Recording recording;

    internal FrameCapture(Recording recording, List<CapturedPass> passes, List<CapturedDraw> draws)
    {
        this.recording = recording;
        Passes = passes;
        Draws = draws;
        FinalPass = recording.LastPass;
        var pictures = passes.FindAll(pass => ScaleOf(pass) > 0);
        MainPass = pictures.FindLast(pass => pass.Draws.Any(draw => draw.Label?.IsMain == true))
            ?? pictures.MaxBy(pass => (pass.Draws.Sum(draw => (long)draw.Mesh.PrimitiveCount * draw.Instances), pass.Index))!;
    }

    /// <summary>The passes, in the order in which they began.</summary>
    public IReadOnlyList<CapturedPass> Passes { get; }

    /// <summary>Every draw that had something to draw, in the order in which they ran.</summary>
    public IReadOnlyList<CapturedDraw> Draws { get; }

    /// <summary>The pass that ended last, whose target is the frame's image.</summary>
    public CapturedPass FinalPass { get; }

    /// <summary>
    /// The scene itself, and not a shadow map or an effect. Unless a label says which, it is the colour pass of the image's size,
    /// or a multiple of that, with the most primitives.
    /// </summary>
    public CapturedPass MainPass { get; }

    /// <summary>
    /// The story of a pixel of the image, counted from the top left: the main pass, and later ones such as effects. In a
    /// supersampled pass it follows the pixel at the centre.
    /// </summary>
    public PixelHistory Pixel(int x, int y)
    {
        var last = FinalPass.Pixel(x, y);
        var others = Passes.Where(pass => pass != FinalPass && pass.Index >= MainPass.Index && ScaleOf(pass) > 0);
        var earlier = others.SelectMany(pass => pass.Pixel(Centre(x, ScaleOf(pass)), Centre(y, ScaleOf(pass))).Fragments);
        return last with { Fragments = [.. earlier.Concat(last.Fragments).OrderBy(fragment => fragment.Draw.Index)] };

        static int Centre(int pixel, int scale) => pixel * scale + scale / 2;
    }

    /// <summary>A picture of the whole frame: the colours of the final pass, or another view of the main pass.</summary>
    public Texture View(FrameView view) => (view == FrameView.Color ? FinalPass : MainPass).View(view);

    /// <summary>Stops the threads that answer questions.</summary>
    public void Dispose() => recording.Close();

    /// <summary>How many times larger than the image a pass is; 0 if it is not a picture of the same thing.</summary>
    private int ScaleOf(CapturedPass pass)
    {
        int scale = pass.Width / FinalPass.Width;
        var (x, y, width, height) = FinalPass.Region;
        var wanted = new PixelRect(x * scale, y * scale, width * scale, height * scale);
        bool fits = (pass.Width, pass.Height) == (scale * FinalPass.Width, scale * FinalPass.Height)
            && pass.Region.Intersect(wanted) == wanted;
        return fits && (pass == FinalPass || pass.Formats.Count > 0) ? scale : 0;
    }
}
