using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

internal sealed record GlTexture(uint Name, GLEnum Kind = GLEnum.Texture2D);

/// <summary>A framebuffer, and the first of its colours if that can be sampled.</summary>
internal sealed record GlTarget(uint Framebuffer, int Width, int Height, GlTexture? Color = null);

/// <summary>Makes things to draw into.</summary>
internal sealed class GlTargets(GL gl)
{
    public GlTexture Image(int width, int height, GLEnum format, GLEnum filter = GLEnum.Linear, GLEnum kind = GLEnum.Texture2D)
    {
        var texture = new GlTexture(gl.GenTexture(), kind);
        gl.BindTexture(kind, texture.Name);
        gl.TexStorage2D(kind, 1, format, (uint)width, (uint)height);
        gl.TexParameter(kind, GLEnum.TextureMinFilter, (int)filter);
        gl.TexParameter(kind, GLEnum.TextureMagFilter, (int)filter);
        gl.TexParameter(kind, GLEnum.TextureWrapS, (int)GLEnum.ClampToEdge);
        gl.TexParameter(kind, GLEnum.TextureWrapT, (int)GLEnum.ClampToEdge);
        return texture;
    }

    public GlTexture ShadowMap(int size, GLEnum kind)
    {
        var map = Image(size, size, GLEnum.DepthComponent32f, kind: kind);
        gl.TexParameter(kind, GLEnum.TextureCompareMode, (int)GLEnum.CompareRefToTexture);
        return map;
    }

    public GlTarget Over(int width, int height, GlTexture[] colors, GlTexture? depth = null, int face = 0) =>
        new(Framebuffer(() =>
        {
            GLEnum[] attachments = [.. Enumerable.Range(0, colors.Length).Select(i => GLEnum.ColorAttachment0 + i)];
            foreach (var (attachment, color) in attachments.Zip(colors))
            {
                gl.FramebufferTexture2D(GLEnum.Framebuffer, attachment, GLEnum.Texture2D, color.Name, 0);
            }

            gl.DrawBuffers(attachments);
            if (depth is not null)
            {
                var image = depth.Kind == GLEnum.TextureCubeMap ? GLEnum.TextureCubeMapPositiveX + face : depth.Kind;
                gl.FramebufferTexture2D(GLEnum.Framebuffer, GLEnum.DepthAttachment, image, depth.Name, 0);
            }
        }), width, height, colors.FirstOrDefault());

    public GlTarget Flat(int width, int height, GLEnum format) => Over(width, height, [Image(width, height, format)]);

    /// <summary>Colour and depth. The stencil is optional, since llvmpipe would pay for it in every test.</summary>
    public GlTarget Deep(int width, int height, GLEnum format, int samples, bool hasStencil)
    {
        var color = samples == 1 ? Image(width, height, format) : null;
        return new(Framebuffer(() =>
        {
            if (color is null)
            {
                AttachStorage(GLEnum.ColorAttachment0, format);
            }
            else
            {
                gl.FramebufferTexture2D(GLEnum.Framebuffer, GLEnum.ColorAttachment0, color.Kind, color.Name, 0);
            }

            AttachStorage(
                hasStencil ? GLEnum.DepthStencilAttachment : GLEnum.DepthAttachment,
                hasStencil ? GLEnum.Depth24Stencil8 : GLEnum.DepthComponent32f);
        }), width, height, color);

        void AttachStorage(GLEnum attachment, GLEnum storedAs)
        {
            uint storage = gl.GenRenderbuffer(), count = samples > 1 ? (uint)samples : 0;
            gl.BindRenderbuffer(GLEnum.Renderbuffer, storage);
            gl.RenderbufferStorageMultisample(GLEnum.Renderbuffer, count, storedAs, (uint)width, (uint)height);
            gl.FramebufferRenderbuffer(GLEnum.Framebuffer, attachment, GLEnum.Renderbuffer, storage);
        }
    }

    private uint Framebuffer(Action attach)
    {
        uint framebuffer = gl.GenFramebuffer();
        gl.BindFramebuffer(GLEnum.Framebuffer, framebuffer);
        attach();
        var status = gl.CheckFramebufferStatus(GLEnum.Framebuffer);
        return status == GLEnum.FramebufferComplete ? framebuffer : throw new InvalidOperationException($"Mesa says {status}.");
    }
}
