using System.Numerics;

namespace Raster.Core.Tests;

public class PictureDifferenceTests
{
    private static readonly Texture Grey = Texture.FromBytes(2, 2, [.. Enumerable.Repeat<byte>(100, 16)]);

    /// <summary>Its pixels' errors against <see cref="Grey"/> are 0, 2, 10 and, in alpha alone, 40.</summary>
    private static readonly Texture Spotted =
        Texture.FromBytes(2, 2, [100, 100, 100, 100, 101, 98, 100, 100, 100, 100, 110, 100, 100, 100, 100, 60]);

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1.9, 3)]
    [InlineData(2, 2)]
    [InlineData(40, 0)]
    public void APixelsErrorIsThatOfItsWorstChannel(double tolerance, int different)
    {
        Assert.Equal((13, 40, different), Figures(Grey, Spotted, tolerance));
        Assert.Equal((13, 40, different), Figures(Spotted, Grey, tolerance));
    }

    [Fact]
    public void ThePictureIsGreyWhereEqualBlueWhereToleratedAndRedderAsTheErrorGrows()
    {
        byte[] shown = PictureDifference.Between(Grey, Spotted, 2).Picture.Bytes.ToArray();

        Assert.Equal([30, 30, 30, 255], shown[..4]);
        Assert.True(shown[6] > shown[4] && shown[6] > shown[5]);
        Assert.Equal([255, 0, 255, 0], (byte[])[shown[8], shown[10], shown[12], shown[14]]);
        Assert.True(shown[13] < shown[9]);
    }

    [Fact]
    public void ColourCountsEvenWhereAlphaIsZero() =>
        Assert.Equal((9, 9, 1), Figures(Texture.FromBytes(1, 1, [9, 0, 0, 0]), new Texture(1, 1)));

    [Theory]
    [InlineData(10f, 12f, 510)]
    [InlineData(0.5f, 0.5f + 1f / 1024, 255.0 / 1024)]
    [InlineData(0f, -0f, 0)]
    [InlineData(float.NaN, float.NaN, 0)]
    [InlineData(float.PositiveInfinity, float.PositiveInfinity, 0)]
    [InlineData(float.MaxValue, -float.MaxValue, 510.0 * float.MaxValue)]
    public void FloatsAreNeitherClampedNorRounded(float first, float second, double error) =>
        Assert.Equal((error, error, error > 0 ? 1 : 0), Figures(Red(first), Red(second)));

    [Theory]
    [InlineData(float.NaN, 0)]
    [InlineData(float.PositiveInfinity, 1)]
    [InlineData(float.PositiveInfinity, float.NegativeInfinity)]
    public void NoToleranceCoversWhatIsNotANumber(float first, float second)
    {
        Assert.Equal((255, 255, 1), Figures(Red(first), Red(second), double.PositiveInfinity));
        Assert.Equal((255, 255, 1), Figures(Texture.FromBytes(1, 1, [0, 0, 0, 255]), Red(first), 1000));
    }

    [Fact]
    public void FloatsAreRoundedAsTheOtherPicturesBytesWere()
    {
        Assert.Equal((0, 0, 0), Figures(Red(0.25f), Texture.FromBytes(1, 1, [64, 0, 0, 255])));
        Assert.Equal((0, 0, 0), Figures(Texture.FromBytes(1, 1, [137, 0, 0, 255], srgb: true), Red(0.25f)));
    }

    [Fact]
    public void OneChannelIsGrey()
    {
        var single = new Texture(1, 1, PixelFormat.Float);
        single.Floats[0] = 3;
        Assert.Equal((0, 0, 0), Figures(single, Texture.Solid(new(3, 3, 3, 1))));
    }

    [Fact]
    public void WhatCannotBeComparedIsRefused()
    {
        Assert.Contains("2x2 and 4x1", Assert.Throws<ArgumentException>(() => Figures(Grey, new Texture(4, 1))).Message);
        Assert.Throws<ArgumentException>(() => Figures(Grey, Texture.Cube([.. Enumerable.Repeat(Grey, 6)])));
        Assert.Throws<ArgumentOutOfRangeException>(() => Figures(Grey, Grey, double.NaN));
    }

    private static Texture Red(float value) => Texture.Solid(new Vector4(value, 0, 0, 1));

    private static (double Mean, double Max, int Different) Figures(Texture first, Texture second, double tolerance = 0)
    {
        var difference = PictureDifference.Between(first, second, tolerance);
        return (difference.MeanError, difference.MaxError, difference.DifferentPixels);
    }
}
