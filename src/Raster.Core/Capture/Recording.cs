using Raster.Draws;

namespace Raster.Capture;

/// <summary>What all the passes and draws of one capture share.</summary>
internal sealed class Recording(Backend backend, int threads)
{
    private Renderer? renderer;
    private bool closed;

    /// <summary>The uniform words and textures of every draw.</summary>
    public DrawList Uniforms { get; } = new();

    /// <summary>The pass that drew each texture copy.</summary>
    public Dictionary<Texture, CapturedPass> Sources { get; } = [];

    public ShaderVariants Variants { get; } = new();

    public CapturedPass LastPass { get; set; } = null!;

    /// <summary>
    /// A renderer of the capture's own, so that questions do not disturb the application's uniforms or statistics.
    /// </summary>
    public Renderer Renderer
    {
        get
        {
            ObjectDisposedException.ThrowIf(closed, typeof(FrameCapture));
            return renderer ??= new Renderer(backend, threads);
        }
    }

    public void Close()
    {
        closed = true;
        renderer?.Dispose();
    }
}
