using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>PNG of every colour type and depth, interlaced or not. Of an animation, the still picture.</summary>
internal static class PngReader
{
    private const int InflateBlockBytes = 1 << 16;

    private static readonly Pass[] Whole = [new(0, 0, 1, 1)];

    private static readonly Pass[] Adam7 =
        [new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2)];

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var png = new PngChunks(bytes, name);
        string size = $"{png.Width}x{png.Height} pixels";
        Limits.CheckPromise(name, size, (long)png.RowBytes(png.Width) * png.Height / Zlib.BestRatio, png.Rows.Length);
        var colors = new PngColors(png, request);
        var texture = request.NewTexture(png.Width, png.Height, colors.Format);
        var place = new ByteReader(bytes, name).At(png.RowsStart);
        try
        {
            // The chunks have checksums of their own, so zlib's two-byte header and its checksum are passed over.
            png.Rows.ReadExactly(new byte[2]);
            using var rows = new BufferedStream(new DeflateStream(png.Rows, CompressionMode.Decompress), InflateBlockBytes);
            foreach (var pass in png.IsInterlaced ? Adam7 : Whole)
            {
                ReadPass(rows, png, pass, colors, texture, place);
            }
        }
        catch (EndOfStreamException)
        {
            throw place.Error($"the file is cut short or corrupt: it promises {size}, but holds fewer");
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw place.Error("the deflated pixels are corrupt");
        }

        return texture;
    }

    private static void ReadPass(Stream rows, PngChunks png, Pass pass, PngColors colors, Texture texture, ByteReader place)
    {
        // In a narrow picture some passes have no pixels, and then they have no filter bytes either.
        int width = (png.Width - pass.Left + pass.StepX - 1) / pass.StepX;
        if (width == 0)
        {
            return;
        }

        int length = png.RowBytes(width);
        byte[] filtered = new byte[1 + length + PngFilters.Slack];
        byte[] row = new byte[length + PngFilters.Slack];
        byte[] above = new byte[row.Length];
        uint[] spaced = new uint[pass.StepX > 1 ? width : 0];
        var texels = colors.Format == PixelFormat.Float
            ? MemoryMarshal.Cast<float, uint>(texture.Floats)
            : MemoryMarshal.Cast<byte, uint>(texture.Bytes);
        for (int y = pass.Top; y < png.Height; y += pass.StepY)
        {
            rows.ReadExactly(filtered, 0, 1 + length);
            if (!PngFilters.Undo(filtered[0], filtered.AsSpan(1), above, row, png.RowBytes(1)))
            {
                throw place.Error($"row {y} is corrupt: PNG has no filter {filtered[0]}");
            }

            var target = texels.Slice(y * png.Width, png.Width);
            if (!colors.Convert(row, pass.StepX > 1 ? spaced : target))
            {
                throw place.Error($"row {y} is corrupt: it uses a colour that the palette lacks");
            }

            for (int x = 0; x < spaced.Length; x++)
            {
                target[pass.Left + x * pass.StepX] = spaced[x];
            }

            (row, above) = (above, row);
        }
    }

    /// <summary>A grid of pixels that is stored as a picture of its own.</summary>
    private readonly record struct Pass(int Left, int Top, int StepX, int StepY);
}
