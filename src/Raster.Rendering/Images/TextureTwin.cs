using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>An 8-bit texture's bytes in the other 8-bit format, kept up to date with them.</summary>
internal sealed class TextureTwin
{
    private readonly Lock updating = new();
    private readonly Texture source, copy;
    private volatile int version;

    public TextureTwin(Texture source)
    {
        source.ThrowIfAwaitingFirstPass();
        this.source = source;
        version = source.Version;
        bool srgb = source.Format == PixelFormat.Rgba8;
        bool mipmaps = source.Levels > 1;
        copy = source.IsCube
            ? Texture.Cube([.. Enumerable.Range(0, 6).Select(face => Copy(source.Extract(0, face), levels: false))], mipmaps)
            : Copy(source, mipmaps);

        Texture Copy(Texture image, bool levels) =>
            Texture.FromBytes(image.Width, image.Height, MemoryMarshal.AsBytes(image.TopLevel), srgb, levels);
    }

    /// <summary>Always the same texture, with whatever has been written to the source since it was last asked for.</summary>
    public Texture Current
    {
        get
        {
            Follow();
            return copy;
        }
    }

    public void Follow()
    {
        // A cube's texels cannot be written to.
        if (version == source.Version || source.IsCube)
        {
            return;
        }

        lock (updating)
        {
            int latest = source.Version;
            source.ThrowIfAwaitingFirstPass();

            // The source may only have been read.
            if (!source.TopLevel.SequenceEqual(copy.TopLevel))
            {
                source.TopLevel.CopyTo(copy.TopLevel);
                copy.Update();
            }

            version = latest;
        }
    }
}
