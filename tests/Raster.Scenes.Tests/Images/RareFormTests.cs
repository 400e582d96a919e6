using System.Numerics;
using System.Text;
using static Raster.Scenes.Tests.TestImages;

namespace Raster.Scenes.Tests;

/// <summary>The less usual forms of each format, made by hand from its specification.</summary>
public class RareFormTests
{
    [Fact]
    public void BmpRunsOfFourBitsAlternateAndMayFillThePadding() => Assert.Equal(
        [10, 20, 10, 20, 20, 10, 20],
        Reds(Bmp(7, bits: 4, compression: 2, LittleEndian(4, 10 << 16, 20 << 16), [3, 0x01, 0, 5, 0x11, 0x01, 0x00, 0, 0, 1])));

    [Fact]
    public void BmpMasksMayHaveAnyWidth() => Assert.Equal(
        [0x22, 0x33, 0x44, 0x11],
        Texels(Bmp(1, bits: 16, compression: 6, LittleEndian(4, 0xF00, 0xF0, 0xF, 0xF000), [0x34, 0x12])));

    [Fact]
    public void AGifFrameLiesOnItsBackground()
    {
        // A canvas of 3x1 whose background is colour 1, and a frame of one pixel of colour 0 in its middle.
        byte[] gif =
        [
            .. "GIF89a"u8, 3, 0, 1, 0, 0x80, 1, 0, 10, 0, 0, 20, 0, 0,
            0x2C, .. LittleEndian(2, 1, 0, 1, 1), 0, 2, 2, 0x44, 0x01, 0, 0x3B,
        ];
        Assert.Equal([20, 10, 20], Reds(gif));
        Assert.Equal(new byte[12], Texels([.. gif[..19], 0x21, 0xF9, 4, 1, 0, 0, 0, 0, .. gif[19..]]));
    }

    [Fact]
    public void ATgaPaletteMayStartLateAndHaveWideIndices() => Assert.Equal(
        [0, 0, 255, 255, 255, 0, 0, 255],
        Texels(
        [
            0, 1, 1, .. LittleEndian(2, 300, 2), 15, .. LittleEndian(2, 0, 0, 2, 1), 16, 0,
            .. LittleEndian(2, 0x7C00, 31), .. LittleEndian(2, 301, 300),
        ]));

    [Theory]
    [InlineData(0, 255)]
    [InlineData(90, 90)]
    public void AFourthTgaByteIsAlphaUnlessItIsAllZeros(byte stored, byte alpha) =>
        Assert.Equal([3, 2, 1, alpha], Texels([0, 0, 2, .. new byte[9], 1, 0, 1, 0, 32, 0, 1, 2, 3, stored]));

    [Fact]
    public void StrayBytesBetweenJpegSegmentsDoNoHarm()
    {
        byte[] jpeg = ImageReadingTests.Fixture("color-baseline.jpg");
        int tables = jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)0xDB]);
        Assert.Equal(Texels(jpeg), Texels([.. jpeg[..tables], .. "hello"u8, .. jpeg[tables..]]));
    }

    [Theory]
    [InlineData(0xC9, 8, "JPEG with arithmetic coding")]
    [InlineData(0xC3, 8, "lossless JPEG")]
    [InlineData(0xC1, 12, "12-bit JPEG")]
    public void OtherKindsOfJpegAreNamed(byte marker, byte bits, string name)
    {
        byte[] jpeg = ImageReadingTests.Fixture("color-baseline.jpg");
        int frame = jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]);
        jpeg[frame + 1] = marker;
        jpeg[frame + 4] = bits;
        Assert.Equal($"{name} cannot be read", Refusal(jpeg).Cause);
    }

    [Theory]
    [InlineData(0, new byte[] { 10, 20, 5, 1 })]
    [InlineData(1, new byte[] { 10, 30, 15, 16 })]
    [InlineData(2, new byte[] { 10, 30, 15, 31 })]
    [InlineData(3, new byte[] { 10, 30, 15, 36 })]
    public void WebpAlphaIsUnfiltered(int filter, byte[] topLeftSquare)
    {
        byte[] file = Pattern("lossy-alpha.webp");
        byte[] alphas = new byte[64 * 64];
        new byte[] { 10, 20 }.CopyTo(alphas, 0);
        new byte[] { 5, 1 }.CopyTo(alphas, 64);
        byte[] chunk = [.. "ALPH"u8, .. LittleEndian(4, 1 + alphas.Length), (byte)(filter << 2), .. alphas, 0];
        byte[] texels = Texels([.. file[..30], .. chunk, .. file[file.AsSpan().LastIndexOf("VP8 "u8)..]]);
        Assert.Equal(topLeftSquare, new[] { texels[3], texels[7], texels[4 * 64 + 3], texels[4 * 64 + 7] });
    }

    [Fact]
    public void ReadsPhotoshopsOtherDepths()
    {
        Assert.Equal([0], Reds(Psd(channels: 1, depth: 1, mode: 0, [0x80])));
        Assert.Equal(new(8, 8, 8, 1), Load(Psd(channels: 1, depth: 32, mode: 1, BigEndian(4, 0x41000000))).GetPixel(0, 0));
        Assert.Equal(1000 / 65_535.0, Heights(Psd(channels: 1, depth: 16, mode: 1, BigEndian(2, 1000)))[0], 1e-8);
    }

    [Fact]
    public void PhotoshopsTransparencyIsKept()
    {
        Assert.Equal([10, 20, 30, 99], Texels(Psd(channels: 5, depth: 8, mode: 4, [10, 20, 30, 255, 99])));
        Assert.Equal([0, 0, 0, 0], Texels(Psd(channels: 1, depth: 8, mode: 2, [5], Resource(1047, 0, 5))));

        // A grey of 100 at 20% is 224 over white. With 16 bits, the number of layers is in a tagged block.
        byte[] layers = [.. new byte[8], .. "8BIMLr16"u8, .. BigEndian(4, 2), 255, 255];
        Assert.Equal([100, 100, 100, 51], Texels(Psd(channels: 2, depth: 16, mode: 1, [224, 224, 51, 51], layers: layers)));
    }

    [Fact]
    public void APhotoshopFileWithNoPictureToTakeSaysWhy()
    {
        Assert.Contains("Maximize Compatibility", Refusal(Psd(1, 8, 1, [255], Resource(1057, 0, 0, 0, 1, 0, 0))).Cause);
        Assert.Contains("Lab colour", Refusal(Psd(channels: 3, depth: 8, mode: 9, [0, 0, 0])).Cause);
    }

    [Fact]
    public void RadianceHasAnOlderKindOfRun() =>
        Assert.Equal([5, 5, 5, 6], Heights([.. "#?RADIANCE\n\n-Y 1 +X 4\n"u8, 5, 0, 0, 136, 1, 1, 1, 2, 6, 0, 0, 136]));

    [Theory]
    [InlineData("-Y 2 -X 2", new float[] { 2, 1, 4, 3 })]
    [InlineData("+X 2 -Y 2", new float[] { 1, 3, 2, 4 })]
    [InlineData("-X 2 +Y 2", new float[] { 4, 2, 3, 1 })]
    public void RadianceMayStartInAnyCorner(string size, float[] expected) => Assert.Equal(expected, Heights(
    [
        .. Encoding.ASCII.GetBytes($"#?RADIANCE\n\n{size}\n"),
        .. LittleEndian(4, 0x88000001, 0x88000002, 0x88000003, 0x88000004),
    ]));

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\n", "\n")]
    [InlineData("\r\n", "")]
    [InlineData(" \n", "")]
    public void APfmHeaderMayEndInSeveralWays(string ending, string trailer)
    {
        // The first byte of this float is itself a line feed.
        byte[] value = [10, 0, 0x80, 0x3F];
        var image = Load([.. Encoding.ASCII.GetBytes($"Pf\n1 1\n-1.0{ending}"), .. value, .. Encoding.ASCII.GetBytes(trailer)]);
        Assert.Equal([BitConverter.ToSingle(value)], image.Floats.ToArray());
    }

    [Fact]
    public void OpenExrIsFramedByItsDisplayWindow()
    {
        // The pixels start at (-5, 3), so this window shows the first of them at its bottom right.
        byte[] file = Pattern("rgba-zip-half.exr");
        LittleEndian(4, -6, 2, -5, 3).CopyTo(file, ValueOf(file, "displayWindow\0box2i\0"u8));
        Assert.Equal([default, default, default, new Vector4(0, 7, 14, 5) / 4], Load(file).Pixels());
    }

    [Fact]
    public void OpenExrThatCannotBeReadIsNamed()
    {
        byte[] file = Pattern("rgba-zip-half.exr");
        file[ValueOf(file, "compression\0compression\0"u8)] = 10;
        Assert.Contains("HTJ2K", Refusal(file).Cause);
        file[5] |= 8;
        Assert.Contains("deep", Refusal(file).Cause);
    }

    [Theory]
    [InlineData("\0\0\0 ftypavif", "this is AVIF")]
    [InlineData("DDS |", "this is DDS")]
    [InlineData("RIFF\x10\0\0\0WEBPANIM\0\0\0\0", "animated WebP")]
    public void OtherFormatsAreNamed(string start, string name) =>
        Assert.StartsWith(name, Refusal(Encoding.Latin1.GetBytes(start)).Cause);

    private static int ValueOf(ReadOnlySpan<byte> exr, ReadOnlySpan<byte> attribute) =>
        exr.IndexOf(attribute) + attribute.Length + 4;

    /// <summary>One row, after a palette or masks.</summary>
    private static byte[] Bmp(int width, int bits, int compression, byte[] table, byte[] row) =>
    [
        .. "BM"u8, .. LittleEndian(4, 0, 0, 54 + table.Length, 40, width, 1), .. LittleEndian(2, 1, bits),
        .. LittleEndian(4, compression, row.Length, 0, 0, 0, 0), .. table, .. row,
    ];

    private static byte[] Resource(int id, params byte[] data) =>
        [.. "8BIM"u8, .. BigEndian(2, id, 0), .. BigEndian(4, data.Length), .. data];

    /// <summary>One pixel, with a black palette.</summary>
    private static byte[] Psd(
        int channels, int depth, int mode, byte[] planes, byte[]? resources = null, byte[]? layers = null) =>
    [
        .. "8BPS"u8, .. BigEndian(2, 1, 0, 0, 0, channels), .. BigEndian(4, 1, 1), .. BigEndian(2, depth, mode),
        .. new[] { new byte[768], resources ?? [], layers ?? [] }.SelectMany(part => BigEndian(4, part.Length).Concat(part)),
        0, 0, .. planes,
    ];
}
