using System.Numerics;
using static Raster.Scenes.Tests.TestImages;

namespace Raster.Scenes.Tests;

/// <summary>Every texel of files that other programs wrote. Patterns/make says what they hold.</summary>
public class PatternTests
{
    public static TheoryData<string> Lossless =>
        [.. NamesIn("Patterns").Where(name => name.Split('-')[0] is "rgba" or "rgb" or "grey" or "greyalpha" or "bits")];

    [Theory]
    [MemberData(nameof(Lossless))]
    public void ALosslessFileGivesItsLevels(string name)
    {
        var image = Load(Pattern(name));
        string channels = name.Split('-')[0];
        bool floats = name.EndsWith(".exr", StringComparison.Ordinal)
            || name.Split('-')[1] is "half.tif" or "float.tif" or "double.tif";
        Assert.Equal((27, 19, floats ? PixelFormat.RgbaFloat : PixelFormat.Rgba8), (image.Width, image.Height, image.Format));
        var expected = Enumerable.Range(0, 4 * 27 * 19).Select(i => Expected(i / 4 % 27, i / 4 / 27, i % 4));
        Assert.Equal(expected, floats ? image.Floats.ToArray() : [.. image.Bytes]);

        float Expected(int x, int y, int component)
        {
            if (component == 3 && channels is not ("rgba" or "greyalpha"))
            {
                return floats ? 1 : 255;
            }

            int level = Level(x, y, channels is "rgba" or "rgb" || component == 3 ? component : 0);
            return floats ? level / 4f : channels == "bits" ? level / 8 * 255 : level * 17;
        }
    }

    /// <summary>
    /// B44 and WebP have one right answer. DWA's library varies by CPU by a step of a half, which its curve widens to 1 in 200.
    /// That library also rounds chroma to halves at each stage, and JPEG decoders may differ by a level in each of three
    /// components.
    /// </summary>
    [Theory]
    [InlineData("lossy-b44a.exr", 0)]
    [InlineData("lossy-alpha.webp", 0)]
    [InlineData("lossy-dwaa.exr", 0.005f)]
    [InlineData("lossy-dwab.exr", 0.005f)]
    [InlineData("lossy-chroma.exr", 0.002f)]
    [InlineData("lossy-jpeg-alpha.tif", 1.1f / 255)]
    [InlineData("lossy-jpeg-tiled.tif", 1.1f / 255)]
    [InlineData("lossy-restarts.jpg", 3.1f / 255)]
    [InlineData("lossy-ycck.jpg", 3.1f / 255)]
    public void ALossyFileGivesWhatItsOwnLibraryDoes(string name, float tolerance)
    {
        var image = Load(Pattern(name));
        var expected = Load(Pattern($"{name}.expected.{(image.Format == PixelFormat.Rgba8 ? "png" : "exr")}"));
        Assert.Equal((expected.Width, expected.Height), (image.Width, image.Height));
        Assert.All(expected.Pixels().Zip(image.Pixels()), pair => Assert.True(
            Vector4.LessThanOrEqualAll(Vector4.Abs(pair.First - pair.Second), Vector4.Max(pair.First, Vector4.One) * tolerance),
            $"{pair}"));
    }

    [Fact]
    public void AMultipartFileWhoseTablesAreEmptyIsReadInOrder()
    {
        byte[] whole = Pattern("rgb-second-part.exr");
        int start = (int)ExrPart.ReadAll(whole, "image")[0].TableStart;
        int firstChunk = (int)BitConverter.ToInt64(whole, start);
        byte[] emptied = [.. whole];
        emptied.AsSpan(start..firstChunk).Clear();

        Assert.Equal(Load(whole).Memory(), Load(emptied).Memory());
    }

    [Fact]
    public void PizKeepsABlockOfManyDifferentHalves() => Assert.Equal(
        Enumerable.Range(0, 32 * 520).Select(bits => (float)BitConverter.UInt16BitsToHalf((ushort)bits)),
        Heights(Pattern("ramp-piz.exr")));

    [Theory]
    [MemberData(nameof(Lossless))]
    public void AFileThatIsCutShortIsRefusedOrUnharmed(string name)
    {
        byte[] whole = Pattern(name);
        byte[] texels = Load(whole).Memory();
        for (int length = 0; length < whole.Length; length += 1 + length / 10)
        {
            var fault = Record.Exception(() => Assert.Equal(texels, Load(whole[..length]).Memory()));
            Assert.True(fault is null or InputException, $"At {length} bytes: {fault}");
        }
    }

    private static int Level(int x, int y, int channel) =>
        x < 8 && y >= 8 ? (4 * channel + 3) % 16 : (3 * x + 5 * y + 7 * channel + x * y % 3) % 16;
}
