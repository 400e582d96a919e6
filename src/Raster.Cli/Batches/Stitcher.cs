using System.Runtime.InteropServices;
using Raster.Cli.Output;
using Raster.Scenes;

namespace Raster.Cli.Batches;

/// <summary>Joins parts from the top down, holding only those that cross the present row.</summary>
internal static class Stitcher
{
    private const int BandRows = 64;

    public static void Join(string[] paths, string output, int? quality, CancellationToken cancellation)
    {
        var waiting = new Queue<(string Path, PartName Place)>(
            paths.Select(path => (path, Place: PlaceOf(path))).OrderBy(part => part.Place.Y));
        var (firstPath, whole) = waiting.Peek();
        if (waiting.FirstOrDefault(part => (part.Place.Width, part.Place.Height) != (whole.Width, whole.Height)).Path is { } stranger)
        {
            throw new InputException(stranger, $"it is part of a picture of another size than {firstPath} is");
        }

        // Release 0.1 marked no part as sRGB, so one marked part speaks for all.
        var options = new ImageOptions
        {
            Alpha = SavedHeader.Of(firstPath).Alpha,
            IsData = Array.TrueForAll(paths, path => SavedHeader.Of(path).IsData),
            Quality = quality,
        };
        using var writer = new ImageWriter(output, whole.Width, whole.Height, options);
        var open = new List<Part>();
        Texture? band = null;
        for (int top = 0; top < whole.Height; top += band.Height)
        {
            cancellation.ThrowIfCancellationRequested();
            open.RemoveAll(part => part.Area.Bottom <= top);
            while (waiting.TryPeek(out var next) && next.Place.Y <= top)
            {
                open.Add(Load(next.Path, waiting.Dequeue().Place, band?.Format ?? open.FirstOrDefault()?.Image.Format));
            }

            CheckRow(open, top, whole.Width, output);
            int nextTop = waiting.TryPeek(out var below) ? below.Place.Y : whole.Height;
            int rows = Math.Min(Math.Min(open.Min(part => part.Area.Bottom), nextTop) - top, BandRows);
            band = band?.Height == rows ? band : new Texture(whole.Width, rows, open[0].Image.Format);
            open.ForEach(part => Copy(part, band, top));
            writer.Write(band);
        }

        writer.Finish();
    }

    private static PartName PlaceOf(string path) => PartName.Find(path) is { } place && place.X < place.Width && place.Y < place.Height
        ? place
        : throw new InputException(path,
            "its name does not say where it belongs; render it with --shard, or with --region and {region} in -o");

    private static Part Load(string path, PartName place, PixelFormat? format)
    {
        var image = ImageFile.Load(path, mipmaps: false);
        var area = new PixelRect(place.X, place.Y, image.Width, image.Height);
        return area.Right > place.Width || area.Bottom > place.Height
            ? throw new InputException(path, "it reaches outside the picture")
            : format is not null && image.Format != format
                ? throw new InputException(path, "its pixels are of another kind than the other parts'")
            : new(path, area, image);
    }

    private static void CheckRow(List<Part> open, int y, int width, string output)
    {
        open.Sort((a, b) => a.Area.X - b.Area.X);
        int x = 0;
        for (int i = 0; i < open.Count && open[i].Area.X <= x; i++)
        {
            x = open[i].Area.X == x
                ? open[i].Area.Right
                : throw new InputException(open[i].Path,
                    $"it overlaps {open[i - 1].Path}; one of them may be left from an earlier render");
        }

        if (x < width)
        {
            throw new InputException(output, $"a part is missing: none holds the pixel {x},{y}");
        }
    }

    private static void Copy(Part part, Texture band, int top)
    {
        Span<byte> from = BytesOf(part.Image), to = BytesOf(band);
        int size = to.Length / (band.Width * band.Height), length = part.Area.Width * size;
        for (int y = 0; y < band.Height; y++)
        {
            from.Slice((top + y - part.Area.Y) * length, length).CopyTo(to[((y * band.Width + part.Area.X) * size)..]);
        }
    }

    private static Span<byte> BytesOf(Texture image) =>
        image.Format == PixelFormat.Rgba8 ? image.Bytes : MemoryMarshal.AsBytes(image.Floats);

    private sealed record Part(string Path, PixelRect Area, Texture Image);
}
