namespace Raster.Scenes;

/// <summary>Where a block's compressed bytes are, and the pixels that they cover.</summary>
internal readonly record struct ExrChunk(int Start, int Length, ExrWindow Area);

/// <summary>Finds the chunks of an OpenEXR part at full resolution, and checks that they cover it exactly once.</summary>
internal static class ExrChunks
{
    public static ExrChunk[] Find(byte[] bytes, string name, List<ExrPart> parts, ExrPart part, ExrCompression compression)
    {
        var window = part.DataWindow;
        long width = part.IsTiled ? part.TileWidth : window.Width;
        long height = part.IsTiled ? part.TileHeight : compression.Lines;
        long across = (window.Width + width - 1) / width;
        long down = (window.Height + height - 1) / height;
        string promise = $"{window.Width}x{window.Height} pixels";
        Limits.CheckPromise(
            name, promise, 16 * across * down + ExrBlock.SizeOf(part.Channels, window) / compression.BestRatio, bytes.Length);

        // The full resolution comes first in the table, before any mip or rip levels.
        var file = new ByteReader(bytes, name).At(part.TableStart);
        var table = file.Part(8 * across * down);
        file = part.Number is null ? file : file.At(parts[^1].TableEnd);
        var chunks = new ExrChunk[across * down];
        while (!table.Rest.IsEmpty)
        {
            // A writer that cannot seek leaves the table empty, and each chunk then follows the last.
            long offset = table.Int64();
            file = offset == 0 ? PastOtherParts(file, parts, part) : file.At(offset);
            bool ours = part.Number is null || file.Int32() == part.Number;
            long left = part.IsTiled ? file.Int32() * width : 0;
            long top = part.IsTiled ? file.Int32() * height : file.Int32() - window.Top;
            bool fullResolution = !part.IsTiled || file.Int64() == 0;
            bool inside = left >= 0 && left < window.Width && top >= 0 && top < window.Height;
            if (!ours || !fullResolution || !inside || top % height != 0)
            {
                throw file.Error("the file is corrupt: a block of pixels lies outside the image");
            }

            ref var chunk = ref chunks[top / height * across + left / width];
            if (chunk != default)
            {
                throw file.Error("the file is corrupt: a block of pixels comes twice");
            }

            var data = file.Part(file.Int32());
            var area = new ExrWindow(window.Left + left, window.Top + top,
                Math.Min(width, window.Width - left), Math.Min(height, window.Height - top));
            long size = ExrBlock.SizeOf(part.Channels, area);
            Limits.CheckImageBlock(name, size);
            Limits.CheckPromise(name, $"a block of {area.Width}x{area.Height}", size / compression.BestRatio, data.Rest.Length);
            chunk = new(data.Position, data.Rest.Length, area);
        }

        return chunks;
    }

    private static ByteReader PastOtherParts(ByteReader file, List<ExrPart> parts, ExrPart wanted)
    {
        while (wanted.Number is not null)
        {
            var chunk = file;
            if (parts.ElementAtOrDefault(chunk.Int32()) is not { IsDeep: false } owner || owner == wanted)
            {
                break;
            }

            // Its place, and then its length and its data.
            chunk.Take(owner.IsTiled ? 16 : 4);
            chunk.Take(chunk.Int32());
            file = chunk;
        }

        return file;
    }
}
