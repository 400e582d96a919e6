using Raster.Targets;

namespace Raster;

/// <summary>The less common settings of a <see cref="RenderTarget"/>.</summary>
public sealed record RenderTargetOptions
{
    /// <summary>Samples per pixel: 1, 2, 4 or 8.</summary>
    public int Samples { get; init; } = 1;

    /// <summary>The format of each colour texture; up to four, or none for a target of depth alone.</summary>
    public IReadOnlyList<PixelFormat> Formats { get; init; } = [PixelFormat.Rgba8];

    /// <summary>Whether <see cref="RenderTarget.Depth"/> and <see cref="RenderTarget.Stencil"/> are filled in.</summary>
    public bool ReadableDepth { get; init; }

    /// <summary>The only part of the image that is drawn and stored. Its pixels are exactly those of the whole image.</summary>
    public PixelRect? Region { get; init; }
}

/// <summary>An image to draw into: colour textures, with a depth and a stencil value for each sample.</summary>
public sealed class RenderTarget
{
    /// <summary>The most colour textures in one target.</summary>
    public const int MaxColors = 4;

    private readonly Texture? depth;
    private bool hasBeenDrawn;
    private long versionWhenDrawn = -1;

    /// <summary>A target with one colour texture.</summary>
    public RenderTarget(int width, int height, int samples = 1, PixelFormat format = PixelFormat.Rgba8)
        : this(width, height, new RenderTargetOptions { Samples = samples, Formats = [format] })
    {
    }

    /// <summary>A target with any settings.</summary>
    public RenderTarget(int width, int height, RenderTargetOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Width = Checked.InRange(width, 1, Texture.MaxSize, nameof(width));
        Height = Checked.InRange(height, 1, Texture.MaxSize, nameof(height));
        Samples = options.Samples is 1 or 2 or 4 or 8
            ? options.Samples
            : throw new ArgumentOutOfRangeException(nameof(options), options.Samples, "Samples must be 1, 2, 4 or 8.");
        Checked.InRange(options.Formats.Count, 0, MaxColors, "options.Formats.Count");

        var whole = new PixelRect(0, 0, width, height);
        Region = options.Region ?? whole;
        if (Region.IsEmpty || Region.Intersect(whole) != Region)
        {
            throw new ArgumentException($"The region must hold a pixel and lie within the {width}x{height} image.", nameof(options));
        }

        ColorTextures = [.. options.Formats.Select(format => new Texture(Region.Width, Region.Height, format))];
        if (options.ReadableDepth)
        {
            depth = new Texture(Region.Width, Region.Height, PixelFormat.Float);
            StencilValues = new byte[Region.Width * Region.Height];
        }

        Store = new SampleStore(this);
    }

    /// <summary>The whole image's width.</summary>
    public int Width { get; }

    /// <summary>The whole image's height.</summary>
    public int Height { get; }

    /// <summary>Samples per pixel.</summary>
    public int Samples { get; }

    /// <summary>The part of the image that the textures hold.</summary>
    public PixelRect Region { get; }

    /// <summary>The colour textures, resolved to one value per pixel when a pass ends.</summary>
    public IReadOnlyList<Texture> Colors => ColorTextures;

    /// <summary>The first colour texture.</summary>
    public Texture Color =>
        ColorTextures.Length > 0 ? ColorTextures[0] : throw new InvalidOperationException("The target has no colour.");

    /// <summary>The depth of each pixel's first sample, from 0 to 1. Needs <see cref="RenderTargetOptions.ReadableDepth"/>.</summary>
    public Texture Depth => depth ?? throw NotReadable();

    /// <summary>
    /// The stencil value of each pixel's first sample, top row first. Needs <see cref="RenderTargetOptions.ReadableDepth"/>.
    /// </summary>
    public ReadOnlySpan<byte> Stencil => StencilValues ?? throw NotReadable();

    internal Texture[] ColorTextures { get; }

    internal byte[]? StencilValues { get; }

    /// <summary>False for as long as every one of the stencil values has been zero.</summary>
    internal bool MayHoldStencil { get; set; }

    internal SampleStore Store { get; }

    /// <summary>Whether the textures still show what the last pass resolved into them.</summary>
    internal bool IsUnchangedSinceDrawn => Version == versionWhenDrawn;

    private long Version
    {
        get
        {
            long sum = depth?.Version ?? 0;
            foreach (var texture in ColorTextures)
            {
                sum += texture.Version;
            }

            return sum;
        }
    }

    internal bool Owns(Texture texture) => texture == depth || Array.IndexOf(ColorTextures, texture) >= 0;

    /// <summary>Until its first pass is over, saving the target would give a blank picture. Its textures are marked so.</summary>
    internal void NotePassIsOpen(bool isOpen)
    {
        foreach (var texture in ColorTextures)
        {
            texture.AwaitsFirstPass = isOpen && !hasBeenDrawn;
        }

        depth?.AwaitsFirstPass = isOpen && !hasBeenDrawn;
    }

    internal void NotePassEnded()
    {
        hasBeenDrawn = true;
        NotePassIsOpen(false);
    }

    internal void NoteDrawnInto()
    {
        Array.ForEach(ColorTextures, static texture => texture.NoteDrawnInto());
        versionWhenDrawn = Version;
    }

    private static InvalidOperationException NotReadable() =>
        new("Create the target with ReadableDepth = true to read its depth or stencil.");
}
