using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>A workload as llvmpipe draws it. One frame has already been drawn, so its shaders are compiled.</summary>
internal sealed class Twin
{
    private readonly GL gl;
    private readonly GlScript script;
    private readonly GlTarget picture;

    /// <summary>The function records a frame, and returns the target that ends up with the picture.</summary>
    public Twin(GL gl, Func<GlScript, GlTarget> record)
    {
        (this.gl, script) = (gl, new GlScript(gl));
        picture = record(script);
        script.Run();
        if (gl.GetError() is not GLEnum.NoError and var error)
        {
            throw new InvalidOperationException($"Mesa says {error}.");
        }
    }

    public double Milliseconds(int duration) => Workload.Milliseconds(script.Run, duration);

    public Texture ReadPicture()
    {
        var (width, height) = ((uint)picture.Width, (uint)picture.Height);
        gl.BindFramebuffer(GLEnum.ReadFramebuffer, picture.Framebuffer);
        gl.GetFramebufferAttachmentParameter(
            GLEnum.ReadFramebuffer, GLEnum.ColorAttachment0, GLEnum.FramebufferAttachmentComponentType, out int type);

        // OpenGL ES hands over a float target only as floats.
        bool isFloat = type == (int)GLEnum.Float;
        var pixels = new Texture(picture.Width, picture.Height, isFloat ? PixelFormat.RgbaFloat : PixelFormat.Rgba8);
        if (isFloat)
        {
            gl.ReadPixels(0, 0, width, height, GLEnum.Rgba, GLEnum.Float, pixels.Floats);
        }
        else
        {
            gl.ReadPixels(0, 0, width, height, GLEnum.Rgba, GLEnum.UnsignedByte, pixels.Bytes);
        }

        return pixels;
    }
}
