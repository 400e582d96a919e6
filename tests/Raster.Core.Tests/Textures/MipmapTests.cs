using System.Numerics;

namespace Raster.Core.Tests;

public class MipmapTests
{
    public static TheoryData<PixelFormat> Formats => [.. Enum.GetValues<PixelFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EachTexelIsTheMeanOfItsBoxAtEveryWidth(PixelFormat format)
    {
        var dice = new Dice(7);
        foreach (int width in (int[])[1, 2, 4, 6, 8, 10, 14, 16, 22, 2050])
        {
            foreach (int height in (int[])[1, 2, 6])
            {
                var image = Noise(dice, width, height, format);
                var halved = image.WithMipmaps().Extract(level: width * height > 1 ? 1 : 0);
                Assert.Equal(Halve(image).TopLevel, halved.TopLevel);
            }
        }
    }

    [Fact]
    public void FourEqualSrgbTexelsGiveThemselves()
    {
        for (byte level = 1; level != 0; level++)
        {
            var image = new Texture(2, 2, PixelFormat.Rgba8Srgb);
            image.Bytes.Fill(level);
            Assert.Equal([level, level, level, level], Halve(image).Bytes);
            Assert.Equal([level, level, level, level], image.WithMipmaps().Extract(level: 1).Bytes);
        }
    }

    [Fact]
    public void ABlankTextureMakesItsMipmapsOnceTheyAreNeeded()
    {
        var image = Noise(new Dice(1), 8, 4, PixelFormat.Rgba8);
        var filled = Texture.Blank(8, 4, PixelFormat.Rgba8, mipmaps: true);
        image.Bytes.CopyTo(filled.Bytes);
        Assert.Equal(image.WithMipmaps().Extract(level: 2).Bytes, filled.Extract(level: 2).Bytes);
    }

    /// <summary>Random texels, with runs of equal ones and of equal alphas, and with floats of every awkward kind.</summary>
    private static Texture Noise(Dice dice, int width, int height, PixelFormat format)
    {
        var image = new Texture(width, height, format);
        if (format is PixelFormat.Float or PixelFormat.RgbaFloat)
        {
            foreach (ref float value in image.Floats)
            {
                value = dice.OneIn(8) ? dice.AwkwardNumber() : dice.Between(-2, 2);
            }

            return image;
        }

        dice.NextBytes(image.Bytes);
        for (int i = 0; i < image.Bytes.Length; i++)
        {
            int box = i / 4 % width / 2;
            bool isEqual = box % 5 == 3 || (box % 5 == 4 && i % 4 == 3);
            image.Bytes[i] = isEqual ? (byte)(box + i % 4) : image.Bytes[i];
        }

        return image;
    }

    private static Texture Halve(Texture image)
    {
        var result = new Texture(Math.Max(image.Width / 2, 1), Math.Max(image.Height / 2, 1), image.Format);
        for (int y = 0; y < result.Height; y++)
        {
            for (int x = 0; x < result.Width; x++)
            {
                int right = Math.Min(2 * x + 1, image.Width - 1), below = Math.Min(2 * y + 1, image.Height - 1);
                Vector4 a = image.GetPixel(2 * x, 2 * y), b = image.GetPixel(right, 2 * y);
                Vector4 c = image.GetPixel(2 * x, below), d = image.GetPixel(right, below);

                // Plain bytes are summed as whole numbers, and a half rounds upward.
                result.SetPixel(x, y, image.Format == PixelFormat.Rgba8
                    ? Vector4.Truncate((Vector4.Round((a + b + c + d) * 255) + new Vector4(2)) / 4) / 255
                    : ((a + b) * 0.5f + (c + d) * 0.5f) * 0.5f);
            }
        }

        return result;
    }
}
