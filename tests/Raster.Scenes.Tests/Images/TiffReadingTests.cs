using System.Numerics;
using static Raster.Scenes.Tests.TestImages;

namespace Raster.Scenes.Tests;

/// <summary>
/// Forms that the programs behind the patterns do not write, made by hand from TIFF 6.0 and its technical notes.
/// </summary>
public class TiffReadingTests
{
    private const int Width = 256, Bits = 258, Compression = 259, Model = 262, Samples = 277, Planar = 284, Kind = 339;

    [Fact]
    public void SubsampledYCbCrSharesItsChroma()
    {
        // Two cells of 2x1: greys, and then Cr at 50, which adds 1.402 times that to red and takes 0.714 times it from green.
        byte[] file = Tiff([10, 20, 128, 128, 100, 110, 128, 178],
            new() { [Width] = [4], [Model] = [6], [Samples] = [3], [530] = [2, 1] });
        Assert.Equal([10, 10, 10, 255, 20, 20, 20, 255, 170, 64, 100, 255, 180, 74, 110, 255], Texels(file));
    }

    [Fact]
    public void YCbCrHasTheRangeThatItsFileGives() => Assert.Equal([0, 255], Reds(Tiff([16, 128, 128, 235, 128, 128],
        new() { [Width] = [2], [Model] = [6], [Samples] = [3], [530] = [1, 1], [532] = [16, 235, 128, 240, 128, 240] })));

    [Fact]
    public void ReadsFloatsOfTwentyFourBits() => Assert.Equal(
        [1, -2.5f, 0],
        Heights(Tiff(LittleEndian(3, 0x3F0000, 0xC04000, 0), new() { [Width] = [3], [Bits] = [24], [Kind] = [3] })));

    [Fact]
    public void SignedSamplesKeepTheirSign() => Assert.Equal(
        [new(1, 1, 1, 1), new Vector4(-1, -1, -1, 1)],
        Load(Tiff(LittleEndian(2, 32_767, -32_767), new() { [Width] = [2], [Bits] = [16], [Kind] = [2] })).Pixels());

    [Fact]
    public void FloatsStayFloatsWhateverTheirRange()
    {
        Assert.Equal(new(0.001f, 0.001f, 0.001f, 1), Load(Of(0.001f)).GetPixel(0, 0));
        Assert.Equal([0.2f], Heights(Of(0.2f)));
        Assert.Equal(new(7, 7, 7, 1), Load(Of(7)).GetPixel(0, 0));

        static byte[] Of(float value) => Tiff(BitConverter.GetBytes(value), new() { [Bits] = [32], [Kind] = [3] });
    }

    [Fact]
    public void SixteenBitsAreBytesExceptAsHeights()
    {
        byte[] file = Tiff(LittleEndian(2, 1000), new() { [Bits] = [16] });
        Assert.Equal([4], Reds(file));
        Assert.Equal(1000 / 65_535.0, Heights(file)[0], 1e-8);
    }

    [Fact]
    public void ReadsLzwInTheBitOrderOfEarlyWriters()
    {
        // Clear, 7, the new entry "7 7" and the end, in nine bits each from the lowest.
        byte[] codes = LittleEndian(5, 256 | 7 << 9 | 258 << 18 | 257L << 27);
        Assert.Equal([7, 7, 7], Reds(Tiff(codes, new() { [Width] = [3], [Compression] = [5] })));
    }

    [Theory]
    [InlineData(Compression, 6, "old-style JPEG compression")]
    [InlineData(Compression, 50_000, "Zstandard compression")]
    [InlineData(Compression, 34_676, "LogLuv compression")]
    [InlineData(Model, 8, "Lab colour")]
    [InlineData(Model, 32_803, "a camera's raw data")]
    [InlineData(Kind, 6, "complex samples")]
    [InlineData(Bits, 64, "integers of 64 bits")]
    public void WhatCannotBeReadIsNamed(int tag, int value, string name) =>
        Assert.Equal($"TIFF with {name} cannot be read", Refusal(Tiff(new byte[8], new() { [tag] = [value] })).Cause);

    [Fact]
    public void APreviewIsNotTakenForThePicture() =>
        Assert.Contains("DNG", Refusal(Tiff([0], new() { [254] = [1], [330] = [8] })).Cause);

    [Fact]
    public void APlaneThatIsMissingIsRefused() =>
        Assert.Contains("lists 1 blocks",
            Refusal(Tiff([1, 2, 3], new() { [Model] = [2], [Samples] = [3], [Planar] = [2] })).Cause);

    /// <summary>
    /// One row in one strip: of one grey byte, unless the fields say otherwise. Every field is of 32-bit numbers.
    /// </summary>
    private static byte[] Tiff(byte[] strip, SortedDictionary<int, long[]> fields)
    {
        foreach (var (tag, value) in new[] { (Width, 1), (257, 1), (Bits, 8), (Model, 1), (273, 8), (279, strip.Length) })
        {
            fields.TryAdd(tag, [value]);
        }

        List<byte> data = [.. strip], entries = [];
        foreach (var (tag, values) in fields)
        {
            long valueOrPlace = values is [var only] ? only : 8 + data.Count;
            entries.AddRange([.. LittleEndian(2, tag, 4), .. LittleEndian(4, values.Length, valueOrPlace)]);
            data.AddRange(LittleEndian(4, values));
        }

        byte[] header = [.. "II*\0"u8, .. LittleEndian(4, 8 + data.Count)];
        return [.. header, .. data, .. LittleEndian(2, fields.Count), .. entries, 0, 0, 0, 0];
    }
}
