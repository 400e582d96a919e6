using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Textures;

namespace Raster;

// Reading and changing the pixels of a 2D texture.
public sealed partial class Texture
{
    private volatile bool mayHaveStaleMipmaps;

    // Of level 0 when a span of it was handed out, while the mipmaps were still right. Null once it is known to have changed.
    private ulong? fingerprint;

    /// <summary>
    /// Level 0 of an 8-bit 2D texture, as RGBA bytes. Mipmaps follow what is written before the texture is next drawn with; to keep
    /// the span and write to it again after that, call <see cref="Update"/>.
    /// </summary>
    public Span<byte> Bytes => Texels.IsEightBit(Format) ? MemoryMarshal.AsBytes(HandOut()) : throw WrongSpan(nameof(Floats));

    /// <summary>Level 0 of a float 2D texture, with four floats or one to a pixel. It is written as <see cref="Bytes"/> is.</summary>
    public Span<float> Floats =>
        Texels.IsEightBit(Format) ? throw WrongSpan(nameof(Bytes)) : MemoryMarshal.Cast<int, float>(HandOut());

    /// <summary>Changes whenever level 0 may have, so that what was made from it can be made again.</summary>
    internal int Version { get; private set; }

    /// <summary>Whether it belongs to a target whose first pass has begun but not ended, and so holds no picture yet.</summary>
    internal bool AwaitsFirstPass { get; set; }

    /// <summary>Whether its mip levels were made elsewhere, and so must not be replaced unasked.</summary>
    private bool HasGivenLevels { get; init; }

    private bool HasOwnMipmaps => Levels > 1 && !HasGivenLevels;

    /// <summary>One pixel of a 2D texture as a shader sees it, so sRGB is decoded.</summary>
    public Vector4 GetPixel(int x, int y) => Texels.Decode(Format, TopLevel[IndexOf(x, y)..]);

    /// <summary>Stores one pixel of level 0 as a shader would. Mipmaps follow before the texture is next drawn with.</summary>
    public void SetPixel(int x, int y, Vector4 color)
    {
        Texels.Encode(Format, color, TopLevel[IndexOf(x, y)..]);
        Version++;
        fingerprint = null;
        mayHaveStaleMipmaps = HasOwnMipmaps;
    }

    /// <summary>Says that level 0 has changed, and renews any mipmaps from it. It allocates nothing.</summary>
    public void Update()
    {
        Version++;
        Mipmaps.Generate(this);
        mayHaveStaleMipmaps = false;
    }

    /// <summary>Takes level 0 from a 2D texture of the same size and format, and renews any mipmaps.</summary>
    public void CopyFrom(Texture source)
    {
        ArgumentNullException.ThrowIfNull(source);
        if ((source.Width, source.Height, source.Format) != (Width, Height, Format))
        {
            throw new ArgumentException($"The source must be a {Width}x{Height} {Format} texture.", nameof(source));
        }

        source.ThrowIfAwaitingFirstPass();
        source.TopLevel.CopyTo(TopLevel);
        Update();
    }

    /// <summary>
    /// Writes level 0 into the caller's memory, such as a window's bitmap, as four bytes to a pixel with the top row first.
    /// Stored bytes go as they are. Floats are clamped and rounded with no sRGB encoding, and a single float becomes grey.
    /// </summary>
    /// <param name="destination">Where to write. The bytes between rows are left alone.</param>
    /// <param name="stride">The bytes from the start of one row to the next: at least four times the width.</param>
    /// <param name="order">The order of each pixel's bytes.</param>
    /// <param name="opaque">Whether to write 255 in place of alpha.</param>
    public void CopyTo(Span<byte> destination, int stride, ChannelOrder order = ChannelOrder.Rgba, bool opaque = false)
    {
        Checked.Defined(order, nameof(order));
        int rowBytes = 4 * Width;
        if (stride < rowBytes)
        {
            throw new ArgumentOutOfRangeException(nameof(stride), stride, $"A row of {Width} pixels takes {rowBytes} bytes.");
        }

        long needed = (long)stride * (Height - 1) + rowBytes;
        if (destination.Length < needed)
        {
            throw new ArgumentException(
                $"{Height} rows {stride} bytes apart need {needed} bytes, but there are {destination.Length}.", nameof(destination));
        }

        ThrowIfAwaitingFirstPass();
        int rowWords = Width * Texels.Words(Format);
        for (int y = 0; y < Height; y++)
        {
            var row = MemoryMarshal.Cast<byte, int>(destination.Slice(y * stride, rowBytes));
            ByteRows.Convert(Format, TopLevel.Slice(y * rowWords, rowWords), row, order, opaque);
        }
    }

    internal void ThrowIfAwaitingFirstPass()
    {
        if (AwaitsFirstPass)
        {
            throw new InvalidOperationException(
                "Nothing has been drawn in this target yet: its pass is still open. Call End first.");
        }
    }

    internal void NoteDrawnInto() => Version++;

    internal void RenewStaleMipmaps()
    {
        if (!mayHaveStaleMipmaps)
        {
            return;
        }

        // Renderers may share the texture, and none may draw with it until the levels are whole.
        lock (Storage)
        {
            if (mayHaveStaleMipmaps && (fingerprint is null || fingerprint != Fingerprint.Of(TopLevel)))
            {
                Mipmaps.Generate(this);
            }

            mayHaveStaleMipmaps = false;
        }
    }

    /// <summary>A span does not say whether it is written to. Finding that out afterwards costs far less than new mipmaps.</summary>
    private Span<int> HandOut()
    {
        var words = TopLevel;
        Version++;
        if (HasOwnMipmaps && !mayHaveStaleMipmaps)
        {
            // Threads may fill a texture together, and none may write until the fingerprint is taken.
            lock (Storage)
            {
                fingerprint = mayHaveStaleMipmaps ? fingerprint : Fingerprint.Of(words);
                mayHaveStaleMipmaps = true;
            }
        }

        return words;
    }

    private int IndexOf(int x, int y)
    {
        int row = Checked.InRange(y, 0, Height - 1, nameof(y));
        int column = Checked.InRange(x, 0, Width - 1, nameof(x));
        return (row * Width + column) * Texels.Words(Format);
    }

    private InvalidOperationException WrongSpan(string other) => new($"The texture is {Format}; read it through {other}.");
}
