using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>A target's size and kind. With no format it holds depth alone, or else the G-buffer.</summary>
internal readonly record struct ImageSpec(
    int Width, int Height, PixelRect Region, PixelFormat? Format, int Samples = 1, bool IsGBuffer = false);

/// <summary>Lends out targets, so that a steady frame allocates none. Their contents are never relied on.</summary>
internal sealed class ImagePool
{
    private readonly List<Entry> entries = [];

    public FrameImage Rent(in ImageSpec spec)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            if (!entry.IsLent && entry.Spec == spec)
            {
                entry.IsLent = entry.WasUsed = true;
                return entry.Image;
            }
        }

        var target = new RenderTarget(spec.Width, spec.Height, new RenderTargetOptions
        {
            Samples = spec.Samples,
            Region = spec.Region,
            Formats = spec.Format is { } format ? [format] : spec.IsGBuffer ? GBuffer.Formats : [],
            ReadableDepth = spec.Format is null,
        });
        var image = new FrameImage(target, spec.Format is null ? target.Depth : target.Color);
        entries.Add(new Entry { Spec = spec, Image = image, IsLent = true, WasUsed = true });
        return image;
    }

    public void Return(FrameImage? image)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            entry.IsLent &= entry.Image != image;
        }
    }

    /// <summary>Takes back everything but the pictures given.</summary>
    public void ReturnAllBut(ICollection<FrameImage> kept)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            entry.IsLent = kept.Contains(entry.Image);
        }
    }

    /// <summary>Frees what has not been lent since the last call.</summary>
    public void Trim()
    {
        entries.RemoveAll(static entry => !entry.WasUsed);
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            entry.WasUsed = false;
        }
    }

    public void Clear() => entries.Clear();

    private struct Entry
    {
        public ImageSpec Spec;
        public FrameImage Image;
        public bool IsLent, WasUsed;
    }
}
