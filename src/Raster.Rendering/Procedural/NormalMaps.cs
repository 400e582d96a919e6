using System.Numerics;

namespace Raster.Scenes;

/// <summary>Makes tangent-space normal maps.</summary>
public static class NormalMaps
{
    /// <summary>A normal map, with mipmaps, from the slopes of a height map's red channel (central differences).</summary>
    /// <param name="heights">A 2D texture, in which white is high. Floats keep slopes that bytes would turn into steps.</param>
    /// <param name="depth">How far white stands above black, as a fraction of the texture's width. Texels are taken as square.</param>
    /// <param name="wrap">What lies beyond the edges.</param>
    public static Texture FromHeight(Texture heights, float depth = 0.02f, TextureWrap wrap = TextureWrap.Repeat)
    {
        ArgumentNullException.ThrowIfNull(heights);
        if (heights.IsCube || !float.IsFinite(depth))
        {
            throw new ArgumentException("A normal map needs a 2D height map and a finite depth.");
        }

        int width = heights.Width, height = heights.Height;
        float scale = depth * width / 2;
        var map = new Texture(width, height);
        Workers.For(height, y =>
        {
            for (int x = 0; x < width; x++)
            {
                // Rows run down and v runs up.
                var normal = Vectors.Normalize(new((At(x - 1, y) - At(x + 1, y)) * scale, (At(x, y + 1) - At(x, y - 1)) * scale, 1));
                map.SetPixel(x, y, new(normal / 2 + new Vector3(0.5f), 1));
            }
        });
        return map.WithMipmaps();

        float At(int x, int y) => heights.GetPixel(Inside(x, width), Inside(y, height)).X;

        int Inside(int i, int size) => wrap == TextureWrap.Repeat ? (i + size) % size : Math.Clamp(i, 0, size - 1);
    }
}
