using Raster.Capture;

namespace Raster;

// Recording a frame for the step-through, and drawing it again.
public sealed partial class Renderer
{
    private FrameRecorder? capture;

    /// <summary>
    /// Runs <paramref name="frame"/>, which draws as usual, and keeps every pass that it ends for later questions.
    /// </summary>
    public FrameCapture CaptureFrame(Action frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ObjectDisposedException.ThrowIf(disposed, this);
        var recorder = capture is null
            ? new FrameRecorder(Backend, Threads)
            : throw new InvalidOperationException("A frame is already being captured.");
        capture = recorder;
        beforeRun = recorder.Record;
        try
        {
            frame();
            return recorder.Finish();
        }
        finally
        {
            capture = null;
            beforeRun = null;
        }
    }

    /// <summary>Describes the draws that follow, while a frame is being captured. At other times it does nothing.</summary>
    public void Label(DrawLabel? label) => capture?.Label(list.Draws.Length, label);

    /// <summary>Records a captured draw again, perhaps with another mesh, shader or state.</summary>
    internal void Repeat(CapturedDraw draw, Mesh mesh, Shader shader, RenderState state)
    {
        foreach (var uniform in shader.Program.Uniforms)
        {
            Borrow(draw, uniform, uniform);
        }

        Viewport = draw.Call.Viewport;
        Scissor = draw.Call.Bounds;
        Draw(mesh, shader, state, draw.Instances);
    }

    /// <summary>Sets a uniform to what <paramref name="recorded"/> was in a captured draw, if the draw used it.</summary>
    internal void Borrow(CapturedDraw draw, Uniform recorded, Uniform uniform)
    {
        if (uniform.IsTexture && draw.TextureOf(recorded) is { } binding)
        {
            Set(uniform, binding.Texture, binding.State);
        }
        else if (!uniform.IsTexture && draw.WordsOf(recorded) is { IsEmpty: false } words)
        {
            SetWords(uniform, words);
        }
    }
}
