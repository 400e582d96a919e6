using static Raster.Scenes.Tests.TestImages;

namespace Raster.Scenes.Tests;

public class PngReadingTests
{
    [Theory]
    [InlineData(0, new[] { 1, 2, 4, 8, 16 })]
    [InlineData(2, new[] { 8, 16 })]
    [InlineData(3, new[] { 1, 2, 4, 8 })]
    [InlineData(4, new[] { 8, 16 })]
    [InlineData(6, new[] { 8, 16 })]
    public void ReadsEveryDepthAtEverySmallSize(int colorType, int[] depths)
    {
        int[] sides = [1, 2, 3, 4, 5, 9, 18];
        var random = new Random(colorType);
        foreach (var png in
            from depth in depths
            from width in sides
            from height in sides
            from interlace in Enumerable.Range(0, 2)
            select new PngWriter(width, height, colorType, depth, interlace == 1))
        {
            CheckRandomPicture(png, random);
        }
    }

    [Fact]
    public void SixteenBitHeightsKeepEveryStep() => Assert.All(
        Heights(new PngWriter(3, 1, 2, 16).Write((x, _) => [30_000 + x, 0, 0])).Index(),
        height => Assert.Equal((30_000 + height.Index) / 65_535.0, height.Item, 1e-7));

    [Fact]
    public void HeightsThatAreWholeBytesAreTheSameAtEitherDepth()
    {
        byte[] eight = new PngWriter(256, 1, 0, 8).Write((x, _) => [x]);
        float[] texels = [.. Load(eight).Pixels().Select(texel => texel.X)];
        Assert.Equal(texels, Heights(eight));
        Assert.Equal(texels, Heights(new PngWriter(256, 1, 0, 16).Write((x, _) => [257 * x])));
    }

    [Fact]
    public void DamageIsPlacedUnlessItIsInMetadata()
    {
        byte[] file = new PngWriter(1, 1, 0, 8).Write((_, _) => [9], PngWriter.Chunk("tEXt", [1]));
        file[41]++;
        Assert.Equal([9], Reds(file));

        // The signature, the header, the text and an empty IDAT come first.
        const int DataChunk = 8 + 25 + 13 + 12;
        file[DataChunk + 10]++;
        Assert.Equal($"image: byte {DataChunk}: the IDAT chunk is corrupt: its checksum is wrong", Refusal(file).Message);
    }

    [Fact]
    public void AnIndexBeyondThePaletteIsRefused() =>
        Assert.Contains("palette lacks",
            Refusal(new PngWriter(1, 1, 3, 8).Write((_, _) => [1], PngWriter.Chunk("PLTE", [1, 2, 3]))).Cause);

    private static void CheckRandomPicture(PngWriter png, Random random)
    {
        int most = (1 << png.Depth) - 1;
        int[][] pixels = [.. Enumerable.Range(0, png.Width * png.Height).Select(_ => Numbers(png.Channels, most))];
        byte[] palette = [.. Numbers(png.ColorType == 3 ? 3 * (most + 1) : 0, 255).Select(level => (byte)level)];

        // The first index, or the first pixel's colour, is made transparent.
        byte[] chunks = png.ColorType switch
        {
            3 => [.. PngWriter.Chunk("PLTE", palette), .. PngWriter.Chunk("tRNS", [77])],
            0 or 2 => PngWriter.Chunk("tRNS", BigEndian(2, [.. pixels[0]])),
            _ => [],
        };
        Assert.Equal(pixels.SelectMany(Expected), Texels(png.Write((x, y) => pixels[y * png.Width + x], chunks)));

        int[] Numbers(int count, int highest) => [.. Enumerable.Range(0, count).Select(_ => random.Next(highest + 1))];

        byte[] Expected(int[] pixel)
        {
            byte[] bytes = [.. pixel.Select(sample => (byte)Math.Round(sample * 255.0 / most))];
            byte keyed = (byte)(pixel.SequenceEqual(pixels[0]) ? 0 : 255);
            return png.ColorType switch
            {
                0 => [bytes[0], bytes[0], bytes[0], keyed],
                2 => [.. bytes, keyed],
                3 => [.. palette.AsSpan(3 * pixel[0], 3), (byte)(pixel[0] == 0 ? 77 : 255)],
                4 => [bytes[0], bytes[0], .. bytes],
                _ => bytes,
            };
        }
    }
}
