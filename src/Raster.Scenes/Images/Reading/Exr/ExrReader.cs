using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>OpenEXR: the picture of one layer at full resolution, as the display window frames it.</summary>
internal static class ExrReader
{
    private const int TexelBytes = 16;

    public static Texture Read(byte[] bytes, string name)
    {
        var parts = ExrPart.ReadAll(bytes, name);
        var layer = ExrLayer.Choose(parts, name);
        var compression = ExrCompression.Of(layer.Part, name);
        var stored = layer.Part.DataWindow;
        var shown = layer.Part.DisplayWindow ?? stored;
        Limits.CheckImage(name, stored.Width, stored.Height, TexelBytes);
        Limits.CheckImage(name, shown.Width, shown.Height, TexelBytes);
        var chunks = ExrChunks.Find(bytes, name, parts, layer.Part, compression);

        var image = Blank(stored, layer);
        Workers.For(chunks.Length, i =>
        {
            var block = new ExrBlock(layer.Part.Channels, chunks[i].Area);
            var packed = new ByteReader(bytes, name).At(chunks[i].Start).Part(chunks[i].Length);

            // A block that compression would not shrink is stored as it is.
            if (packed.Rest.Length == block.Planes.Length)
            {
                block.FillByLine(packed.Rest);
            }
            else
            {
                compression.Expand(packed, block);
            }

            for (int component = 0; component < 4; component++)
            {
                if ((component < 3 ? layer.Colors[component] : layer.Alpha) is >= 0 and var channel)
                {
                    Store(block, channel, image, component, stored);
                }
            }
        });

        if (layer.HasChroma)
        {
            ExrChroma.ToRgb(image, layer);
        }

        return shown == stored ? image : Reframe(image, stored, shown, layer);
    }

    /// <summary>Black, which is transparent if the layer has alpha.</summary>
    private static Texture Blank(ExrWindow window, ExrLayer layer)
    {
        var image = new Texture((int)window.Width, (int)window.Height, PixelFormat.RgbaFloat);
        if (layer.Alpha < 0)
        {
            MemoryMarshal.Cast<float, Vector4>(image.Floats).Fill(Vector4.UnitW);
        }

        return image;
    }

    /// <summary>Copies a plane to one component of the texels. A sample also stands for the pixels up to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store(ExrBlock block, int index, Texture image, int component, ExrWindow window)
    {
        var (_, type, _, stepX, stepY) = block.Channels[index];
        var plane = block.Plane(index);
        int width = block.Width(index);
        long left = block.Area.Left - window.Left + ExrBlock.ToMultiple(block.Area.Left, stepX);
        long top = block.Area.Top - window.Top + ExrBlock.ToMultiple(block.Area.Top, stepY);
        long bottom = Math.Min(top + (long)block.Height(index) * stepY, image.Height);
        for (long y = top; y < bottom; y++)
        {
            var row = image.Floats.Slice(4 * (int)y * image.Width, 4 * image.Width);
            int first = (int)((y - top) / stepY) * width;
            long x = left;
            for (int i = first; i < first + width; i++)
            {
                float value = type switch
                {
                    ExrSampleType.Half => (float)MemoryMarshal.Cast<byte, Half>(plane)[i],
                    ExrSampleType.Float => MemoryMarshal.Cast<byte, float>(plane)[i],
                    _ => MemoryMarshal.Cast<byte, uint>(plane)[i],
                };
                for (long end = Math.Min(x + stepX, window.Width); x < end; x++)
                {
                    row[4 * (int)x + component] = value;
                }
            }
        }
    }

    private static Texture Reframe(Texture image, ExrWindow stored, ExrWindow shown, ExrLayer layer)
    {
        var framed = Blank(shown, layer);
        long left = Math.Max(stored.Left, shown.Left);
        long width = Math.Min(stored.Left + stored.Width, shown.Left + shown.Width) - left;
        long bottom = Math.Min(stored.Top + stored.Height, shown.Top + shown.Height);
        for (long y = Math.Max(stored.Top, shown.Top); width > 0 && y < bottom; y++)
        {
            Row(image, stored, y).CopyTo(Row(framed, shown, y));
        }

        return framed;

        Span<float> Row(Texture texture, ExrWindow window, long y) =>
            texture.Floats.Slice(4 * (int)((y - window.Top) * window.Width + left - window.Left), 4 * (int)width);
    }
}
