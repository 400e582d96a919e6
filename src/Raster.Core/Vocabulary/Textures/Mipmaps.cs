using System.Numerics;

namespace Raster.Textures;

/// <summary>Fills each mip level with box-filtered texels of the one before.</summary>
internal static class Mipmaps
{
    public static void Generate(Texture texture)
    {
        CubeFaces.FillBorders(texture, 0);
        for (int level = 1; level < texture.Levels; level++)
        {
            var source = texture.Level(level - 1);
            for (int face = 0; face < (texture.IsCube ? 6 : 1); face++)
            {
                for (int y = 0; y < texture.Level(level).Height; y++)
                {
                    if (IsEvenOrOne(source.Width) && IsEvenOrOne(source.Height))
                    {
                        var lower = texture.Row(level - 1, face, Math.Min(2 * y + 1, source.Height - 1));
                        RowHalving.Halve(texture.Format, texture.Row(level - 1, face, 2 * y), lower, texture.Row(level, face, y));
                    }
                    else
                    {
                        ResampleRow(texture, level, face, y);
                    }
                }
            }

            CubeFaces.FillBorders(texture, level);
        }
    }

    private static bool IsEvenOrOne(int size) => size == 1 || size % 2 == 0;

    /// <summary>With an odd side a texel's box covers parts of three, each weighted by the area covered.</summary>
    private static void ResampleRow(Texture texture, int level, int face, int y)
    {
        MipLevel source = texture.Level(level - 1), result = texture.Level(level);
        int words = Texels.Words(texture.Format);
        var output = texture.Row(level, face, y);
        for (int x = 0; x < result.Width; x++)
        {
            var sum = Vector4.Zero;
            for (int row = 2 * y; Overlap(row, source.Height, y, result.Height) is > 0 and var down; row++)
            {
                var input = texture.Row(level - 1, face, row);
                for (int column = 2 * x; Overlap(column, source.Width, x, result.Width) is > 0 and var across; column++)
                {
                    sum += Texels.Decode(texture.Format, input[(column * words)..]) * (across * down);
                }
            }

            Texels.Encode(texture.Format, sum, output[(x * words)..]);
        }
    }

    private static float Overlap(int texel, int size, int box, int boxes) =>
        (Math.Min((texel + 1) * boxes, (box + 1) * size) - Math.Max(texel * boxes, box * size)) / (float)size;
}
