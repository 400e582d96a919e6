using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Raster.Scenes.Tests;

public class ImageReadingTests
{
    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "Images", "Fixtures");

    public static TheoryData<string> Fixtures => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    public static byte[] Fixture(string name) => File.ReadAllBytes(Path.Join(Folder, name));

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void ReadsAnotherProgramsImage(string name)
    {
        Vector3[] quarters = name.StartsWith("grey", StringComparison.Ordinal)
            ? [new(32), new(96), new(160), new(240)]
            : [new(200, 20, 40), new(30, 180, 50), new(10, 60, 220), new(240)];
        var image = Load(Fixture(name));
        Assert.Equal((16, 16, 5), (image.Width, image.Height, image.Levels));
        for (int i = 0; i < 4; i++)
        {
            var expected = new Vector4(quarters[i], i == 2 && name.Contains("alpha") ? 128 : 255);
            var actual = image.GetPixel(3 + i % 2 * 8, 3 + i / 2 * 8) * 255;
            Assert.True(
                Vector4.LessThanAll(Vector4.Abs(actual - expected), new Vector4(RoundingOf(name))), $"Quarter {i} is {actual}.");
        }
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void RefusesAnImageThatIsCutShort(string name)
    {
        byte[] whole = Fixture(name);
        for (int length = 0; length < whole.Length; length += 1 + length / 20)
        {
            // A cut that takes only metadata or padding does no harm.
            var fault = Record.Exception(() => Assert.Equal(Load(whole).GetPixel(15, 15), Load(whole[..length]).GetPixel(15, 15)));
            Assert.True(fault is InputException || (fault is null && length > whole.Length * 3 / 4), $"At {length} bytes: {fault}");
        }
    }

    [Theory]
    [InlineData(40_000, 16, "width is 40,000; the limit is 32,768")]
    [InlineData(30_000, 30_000, "900,000,000; the limit is 268,435,456")]
    [InlineData(4_000, 4_000, "promises 4000x4000 pixels")]
    public void RefusesASizeBeforeAllocating(int width, int height, string message)
    {
        byte[] bmp = Fixture("color-plain.bmp"), psd = Fixture("color-rle.psd");
        BinaryPrimitives.WriteInt32LittleEndian(bmp.AsSpan(18), width);
        BinaryPrimitives.WriteInt32LittleEndian(bmp.AsSpan(22), height);
        BinaryPrimitives.WriteInt32BigEndian(psd.AsSpan(14), height);
        BinaryPrimitives.WriteInt32BigEndian(psd.AsSpan(18), width);
        byte[][] files = [bmp, psd, Encoding.ASCII.GetBytes($"PF\n{width} {height}\n-1\n"),
            Encoding.ASCII.GetBytes($"#?RADIANCE\n\n-Y {height} +X {width}\n")];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.All(files, file => Assert.Contains(message, Assert.Throws<InputException>(() => Load(file)).Cause));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    [Fact]
    public void RefusesAPngWithTooFewRowsButNotAnEmptyOne()
    {
        byte[] eight = Png(8), nine = Png(9);
        Assert.Equal(9, Load(nine).Height);
        Assert.Contains("promises 4x9 pixels", Assert.Throws<InputException>(() => Load([.. nine[..33], .. eight[33..]])).Cause);

        static byte[] Png(int height)
        {
            using var stream = new MemoryStream();
            new Texture(4, height).Save(stream, options: new() { Alpha = ImageAlpha.Straight });
            return stream.ToArray();
        }
    }

    [Fact]
    public void RadianceKeepsValuesAboveOne()
    {
        var image = Load([.. "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n+Y 2 +X 1\n"u8, 128, 64, 32, 133, 9, 9, 9, 0]);
        Assert.Equal((Vector4.UnitW, new Vector4(16, 8, 4, 1)), (image.GetPixel(0, 0), image.GetPixel(0, 1)));
    }

    [Fact]
    public void PhotoshopsWhiteMatteIsRemoved()
    {
        // One pixel of (200, 0, 100) at 20%, which over white is (244, 204, 224), in a file of -1 layers.
        byte[] psd =
        [
            .. "8BPS"u8, 0, 1, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 1, 0, 0, 0, 1, 0, 8, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0,
            0, 0, 0, 6, 0, 0, 0, 2, 255, 255, 0, 0, 244, 204, 224, 51,
        ];
        Assert.Equal([200, 0, 100, 51], Load(psd).Bytes.ToArray());
    }

    [Fact]
    public void SaysWhatIsNotAnImage()
    {
        Assert.Contains("not an image", Assert.Throws<InputException>(() => Load("<html>Not found, sorry</html>"u8.ToArray())).Cause);
        Assert.Contains("empty", Assert.Throws<InputException>(() => Load([])).Cause);
    }

    /// <summary>How far, out of 255, the file's own encoding moves a colour.</summary>
    private static float RoundingOf(string name) => name switch
    {
        _ when name.EndsWith(".jpg", StringComparison.Ordinal) => 3,
        "color-cmyk.psd" or "color-rle.hdr" or "alpha-premultiplied.tif" => 1.1f,
        "color-half.exr" => 0.07f,
        _ => 0.01f,
    };

    private static Texture Load(byte[] bytes) => ImageFile.Load(new PipeLikeStream(bytes), "upload");
}
