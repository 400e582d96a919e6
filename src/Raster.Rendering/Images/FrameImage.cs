using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>A picture made during a frame, of which perhaps only a region is in memory.</summary>
internal sealed class FrameImage : EffectImage
{
    private readonly RenderTarget? target;

    public FrameImage(Texture texture)
    {
        Texture = texture;
        Width = texture.Width;
        Height = texture.Height;
        Region = new(0, 0, texture.Width, texture.Height);
    }

    public FrameImage(RenderTarget target, Texture texture)
    {
        this.target = target;
        Texture = texture;
        Width = target.Width;
        Height = target.Height;
        Region = target.Region;
    }

    public override int Width { get; }

    public override int Height { get; }

    public Texture Texture { get; }

    public PixelRect Region { get; }

    public RenderTarget Target => target ?? throw new InvalidOperationException("This picture cannot be drawn into.");

    public Vector4 TexelSize => new(1f / Width, 1f / Height, Width, Height);

    /// <summary>The region as <see cref="ScreenTexture"/> wants it.</summary>
    public Vector4 Window => new Vector4(Region.X, Height - Region.Bottom, Region.Width, Region.Height) * ScreenTexture.Steps;
}
