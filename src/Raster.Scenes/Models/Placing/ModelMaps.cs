using System.Numerics;

namespace Raster.Scenes;

/// <summary>Makes the images that the <c>pbr</c> shader reads from those that an MTL file has.</summary>
internal static class ModelMaps
{
    /// <summary>Magenta and grey checks, for a colour texture that cannot be had.</summary>
    public static readonly Texture StandIn = Paint(64, 64, (x, y) =>
        (x / 8 + y / 8) % 2 == 0 ? new(0.9f, 0.2f, 0.8f, 1) : new(0.7f, 0.7f, 0.7f, 1));

    /// <summary>The colours, with alpha from an opacity map: its own alpha if it has any, or else its grey.</summary>
    public static Texture? WithOpacity(Texture? colors, Texture? opacity)
    {
        if (opacity is null)
        {
            return colors;
        }

        int channel = Any(opacity, texel => texel.W < 1) ? 3 : 1;
        return colors == opacity && channel == 3
            ? colors
            : Combine(colors, opacity, (color, mask) => color with { W = mask[channel] });
    }

    public static Texture? Pack(Texture? roughness, Texture? metallic) =>
        (roughness ?? metallic) is null ? null : Combine(roughness, metallic, (rough, metal) => new(1, rough.Y, metal.Z, 1));

    /// <summary>A grey bump map holds heights, and a coloured one is already a normal map.</summary>
    public static Texture? AsNormals(ModelImage? bumps) => bumps?.Load() switch
    {
        null => null,
        var normals when Any(normals, texel => texel.Z > texel.X + 0.2f) => normals,
        _ => NormalMaps.FromHeight(bumps.LoadHeights(), depth: 0.005f),
    };

    private static bool Any(Texture image, Func<Vector4, bool> test) =>
        Enumerable.Range(0, image.Width * image.Height).Any(i => test(image.GetPixel(i % image.Width, i / image.Width)));

    /// <summary>Mixes two images at the size of the larger. One that is missing is white.</summary>
    private static Texture Combine(Texture? first, Texture? second, Func<Vector4, Vector4, Vector4> mix)
    {
        var larger = new[] { first, second }.OfType<Texture>().MaxBy(image => image.Width * image.Height)!;
        return Paint(larger.Width, larger.Height, (x, y) => mix(Read(first, x, y), Read(second, x, y)));

        Vector4 Read(Texture? image, int x, int y) =>
            image?.GetPixel(x * image.Width / larger.Width, y * image.Height / larger.Height) ?? Vector4.One;
    }

    private static Texture Paint(int width, int height, Func<int, int, Vector4> color)
    {
        var image = new Texture(width, height);
        for (int i = 0; i < width * height; i++)
        {
            image.SetPixel(i % width, i / width, color(i % width, i / width));
        }

        return image.WithMipmaps();
    }
}
