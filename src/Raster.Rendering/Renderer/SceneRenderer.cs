namespace Raster.Scenes;

/// <summary>
/// Turns scenes into pictures. Keep one to render many: it reuses its threads and buffers, but no result of one frame affects
/// the next. Threads that share one take turns, so make several to draw several pictures at once.
/// </summary>
public sealed class SceneRenderer : IDisposable
{
    private readonly Lock gate = new();
    private readonly FrameRenderer frames;

    /// <summary>Makes a renderer. With <paramref name="threads"/> at 0 it uses one for each core.</summary>
    public SceneRenderer(Backend backend = Backend.Auto, int threads = 0)
    {
        Core = new Renderer(backend, threads);
        frames = new FrameRenderer(Core);
    }

    /// <summary>The back end in use; never <see cref="Backend.Auto"/>.</summary>
    public Backend Backend => Core.Backend;

    /// <summary>The number of threads that draw.</summary>
    public int Threads => Core.Threads;

    /// <summary>The work done for the last picture.</summary>
    public RenderStatistics Statistics => Core.Statistics;

    internal Renderer Core { get; }

    internal IFrameObserver? Observer { get => frames.Frame.Painter.Observer; set => frames.Frame.Painter.Observer = value; }

    /// <summary>
    /// Renders a picture, or a region of it, which has exactly the pixels of the whole. The texture is the caller's to keep.
    /// It is opaque unless <see cref="ImageSettings.Transparent"/> is set.
    /// </summary>
    public Texture Render(Scene scene, PixelRect? region = null, CancellationToken cancellation = default)
    {
        Texture picture;
        using (TakeTurn(cancellation))
        {
            picture = Draw(scene, region, cancellation).Extract();
        }

        return Finish(picture, scene.Image);
    }

    /// <summary>
    /// Renders colour, depth, normals and ids. Each is what <see cref="Render"/> gives with that
    /// <see cref="ImageSettings.Buffer"/>, whatever the scene's own is.
    /// </summary>
    public SceneBuffers RenderBuffers(Scene scene, PixelRect? region = null, CancellationToken cancellation = default)
    {
        using var turn = TakeTurn(cancellation);
        var area = Start(scene, region, cancellation);
        var buffers = new SceneBuffers(
            Keep(ImageBuffer.Color), Keep(ImageBuffer.Depth), Keep(ImageBuffer.Normal), Keep(ImageBuffer.Id));

        // Only now, or each buffer would free the targets of the others, to be made again in the next call.
        frames.Frame.Pool.Trim();
        return buffers;

        Texture Keep(ImageBuffer buffer) =>
            Finish(frames.Render(scene, area, buffer).Extract(), scene.Image with { Buffer = buffer });
    }

    /// <summary>
    /// Like <see cref="Render"/> without the copy: the texture is the renderer's own, and the next picture overwrites it.
    /// In an opaque picture, alpha is whatever the shaders wrote. Save it with <c>ImageOptions.For(scene)</c>.
    /// </summary>
    public Texture RenderInPlace(Scene scene, PixelRect? region = null, CancellationToken cancellation = default)
    {
        using var turn = TakeTurn(cancellation);
        return Draw(scene, region, cancellation);
    }

    /// <summary>
    /// Whether a region of this scene costs as much as the whole picture, because a shader or effect may read any of it.
    /// </summary>
    public bool NeedsWholePicture(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        using var turn = TakeTurn(CancellationToken.None);
        Core.Cancellation = CancellationToken.None;
        return frames.NeedsWholePicture(scene);
    }

    /// <summary>Waits for any picture in progress, then stops the threads and frees the buffers.</summary>
    public void Dispose()
    {
        using var turn = TakeTurn(CancellationToken.None);
        Core.Dispose();
        frames.Frame.Pool.Clear();
    }

    private Turn TakeTurn(CancellationToken cancellation)
    {
        if (gate.IsHeldByCurrentThread)
        {
            throw new InvalidOperationException("A renderer cannot be used from within a picture that it is drawing.");
        }

        Workers.Enter(gate, cancellation);
        return new Turn(gate);
    }

    private Texture Draw(Scene scene, PixelRect? region, CancellationToken cancellation)
    {
        var texture = frames.Render(scene, Start(scene, region, cancellation), buffer: null);
        frames.Frame.Pool.Trim();
        return texture;
    }

    /// <summary>Checks a request and readies the pipeline for it. Gives the pixels to draw.</summary>
    private PixelRect Start(Scene scene, PixelRect? region, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(scene);
        var whole = new PixelRect(0, 0, scene.Image.Width, scene.Image.Height);
        if (region is { } part && (part.IsEmpty || part.Intersect(whole) != part))
        {
            throw new ArgumentException(
                $"The region must hold a pixel and lie within the {whole.Width}x{whole.Height} image.", nameof(region));
        }

        cancellation.ThrowIfCancellationRequested();
        Core.Cancellation = cancellation;
        Core.ResetStatistics();
        return region ?? whole;
    }

    /// <summary>Makes a copied picture opaque if it should be, and notes how it is to be saved.</summary>
    private static Texture Finish(Texture picture, ImageSettings settings)
    {
        if (settings is { Transparent: false, Buffer: ImageBuffer.Color })
        {
            if (settings.Hdr)
            {
                SetAlpha(picture.Floats, 1);
            }
            else
            {
                SetAlpha(picture.Bytes, byte.MaxValue);
            }
        }

        RenderedPictures.Note(picture, settings);
        return picture;
    }

    private static void SetAlpha<T>(Span<T> channels, T opaque)
    {
        for (int i = 3; i < channels.Length; i += 4)
        {
            channels[i] = opaque;
        }
    }

    private readonly struct Turn(Lock gate) : IDisposable
    {
        public void Dispose() => gate.Exit();
    }
}
