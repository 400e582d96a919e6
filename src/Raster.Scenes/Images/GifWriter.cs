using System.Buffers.Binary;

namespace Raster.Scenes;

/// <summary>
/// Saves an animated GIF that loops. Each frame has its own palette and is written at once, so memory does not grow.
/// A frame lasts at least a fiftieth of a second, so an animation of more than 50 frames a second plays too slowly.
/// </summary>
public sealed class GifWriter : IDisposable
{
    /// <summary>Viewers slow down a delay below this many hundredths of a second.</summary>
    private const int ShortestDelay = 2;

    internal const int MaxFps = 100 / ShortestDelay;

    private readonly PendingFile? file;
    private readonly Stream stream;
    private readonly ImageOptions options;
    private readonly double fps;
    private (int Width, int Height) size;
    private long frames, elapsed;

    /// <summary>Starts a file, which appears only on <see cref="Finish"/>.</summary>
    public GifWriter(string path, double fps, ImageOptions? options = null)
        : this(Stream.Null, fps, options)
    {
        file = new PendingFile(path);
        stream = file.Stream;
    }

    /// <summary>Starts an animation in a stream, which is left open.</summary>
    public GifWriter(Stream stream, double fps, ImageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(fps);
        this.stream = stream;
        this.fps = fps;
        this.options = options ?? new();
    }

    /// <summary>Adds the next frame. All must be one size.</summary>
    public void Write(Texture frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        if (frames > 0 && size != (frame.Width, frame.Height))
        {
            throw new ArgumentException($"Every frame must be {size.Width}x{size.Height}.", nameof(frame));
        }

        using var still = new MemoryStream();
        frame.Save(still, ImageFormat.Gif, options);
        var gif = still.GetBuffer().AsSpan(0, (int)still.Length);
        if (frames++ == 0)
        {
            size = (frame.Width, frame.Height);
            stream.Write([.. "GIF89a"u8, .. gif[6..10], 0x70, 0, 0, 0x21, 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0]);
        }

        AppendStill(gif);
    }

    /// <summary>Completes the file.</summary>
    public void Finish()
    {
        if (frames == 0)
        {
            throw new InvalidOperationException("An animation needs at least one frame.");
        }

        stream.WriteByte(0x3B);
        stream.Flush();
        file?.Commit();
    }

    /// <summary>Abandons the file unless it was finished.</summary>
    public void Dispose() => file?.Dispose();

    /// <summary>Copies the image of a one-frame GIF, whose global palette becomes the frame's own.</summary>
    private void AppendStill(Span<byte> gif)
    {
        const int PaletteStart = 13, DescriptorLength = 10, ClearBeforeNext = 2 << 2;
        int paletteBits = gif[10] & 7, at = PaletteStart + (6 << paletteBits);
        var palette = gif[PaletteStart..at];

        // Delays are in hundredths of a second, so each is rounded against the running total.
        Span<byte> control = [0x21, 0xF9, 4, ClearBeforeNext, 0, 0, 0, 0];
        long delay = Math.Clamp((long)Math.Round(frames * 100 / fps) - elapsed, ShortestDelay, ushort.MaxValue);
        BinaryPrimitives.WriteUInt16LittleEndian(control[4..], (ushort)delay);
        elapsed += delay;

        for (; gif[at] == 0x21; at++)
        {
            if (gif[at + 1] == 0xF9 && options.Alpha != ImageAlpha.Opaque)
            {
                control[3] = (byte)(ClearBeforeNext | gif[at + 3] & 1);
                control[6] = gif[at + 6];
            }

            for (at += 2; gif[at] != 0; at += gif[at] + 1)
            {
            }
        }

        gif[at + DescriptorLength - 1] = (byte)(0x80 | paletteBits);
        stream.Write(control);
        stream.Write(gif.Slice(at, DescriptorLength));
        stream.Write(palette);
        stream.Write(gif[(at + DescriptorLength)..^1]);
    }
}
