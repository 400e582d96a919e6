namespace Raster.Scenes;

/// <summary>
/// Turns scenes into pictures. Keep one to render many: it reuses its threads and buffers, but no result of one frame affects
/// the next. Use it from one thread at a time.
/// </summary>
/// <param name="backend">The code that draws.</param>
/// <param name="threads">The number of threads; 0 for one to a core.</param>
public sealed class SceneRenderer(Backend backend = Backend.Auto, int threads = 0) : IDisposable
{
    /// <summary>The back end in use; never <see cref="Backend.Auto"/>.</summary>
    public Backend Backend => Core.Backend;

    /// <summary>The number of threads that draw.</summary>
    public int Threads => Core.Threads;

    /// <summary>The work done for the last picture.</summary>
    public RenderStatistics Statistics => Core.Statistics;

    internal Renderer Core { get; } = new(backend, threads);

    internal IFrameObserver? Observer { get; set; }

    /// <summary>
    /// Renders a picture, or a region of it, which has exactly the pixels of the whole. The texture is the caller's to keep.
    /// It is opaque unless <see cref="ImageSettings.Transparent"/> is set.
    /// </summary>
    public Texture Render(Scene scene, PixelRect? region = null, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>
    /// Like <see cref="Render"/> without the copy: the texture is the renderer's own, and the next picture overwrites it.
    /// In an opaque picture, alpha is whatever the shaders wrote.
    /// </summary>
    public Texture RenderInPlace(Scene scene, PixelRect? region = null, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>Whether a region of this scene costs as much as the whole picture, because a shader or effect may read any of it.</summary>
    public bool NeedsWholePicture(Scene scene) => throw new NotImplementedException();

    /// <summary>Stops the threads and frees the buffers.</summary>
    public void Dispose() => Core.Dispose();
}
