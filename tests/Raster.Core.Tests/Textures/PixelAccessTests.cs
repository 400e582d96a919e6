using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

public class PixelAccessTests
{
    [Theory]
    [InlineData(ChannelOrder.Rgba, false, "01020304 05060708 EE 090A0B0C 0D0E0F10")]
    [InlineData(ChannelOrder.Bgra, false, "03020104 07060508 EE 0B0A090C 0F0E0D10")]
    [InlineData(ChannelOrder.Rgba, true, "010203FF 050607FF EE 090A0BFF 0D0E0FFF")]
    [InlineData(ChannelOrder.Bgra, true, "030201FF 070605FF EE 0B0A09FF 0F0E0DFF")]
    public void PixelsGoToTheCallersMemoryInEitherOrderAtAnyStride(ChannelOrder order, bool opaque, string expected)
    {
        var texture = Texture.FromBytes(2, 2, [.. Enumerable.Range(1, 16).Select(i => (byte)i)], srgb: opaque);
        byte[] bitmap = [.. Enumerable.Repeat<byte>(0xEE, 17)];
        texture.CopyTo(bitmap, stride: 9, order, opaque);
        Assert.Equal(expected.Replace(" ", ""), Convert.ToHexString(bitmap));
    }

    [Fact]
    public void FloatsAreClampedAndRoundedAndOneFloatIsGrey()
    {
        byte[] bitmap = new byte[4];
        Texture.Solid(new Vector4(7, 0.2f, float.NaN, 0.5f)).CopyTo(bitmap, stride: 4, ChannelOrder.Bgra);
        Assert.Equal([0, 51, 255, 128], bitmap);

        var single = new Texture(1, 1, PixelFormat.Float);
        single.Floats[0] = 0.2f;
        single.CopyTo(bitmap, stride: 4);
        Assert.Equal([51, 51, 51, 255], bitmap);
    }

    [Fact]
    public void MemoryThatIsTooSmallIsNamed()
    {
        var texture = new Texture(2, 2);
        Assert.Contains("takes 8 bytes", Assert.Throws<ArgumentOutOfRangeException>(() => texture.CopyTo(new byte[99], 7)).Message);
        Assert.Contains("need 18 bytes", Assert.Throws<ArgumentException>(() => texture.CopyTo(new byte[17], 10)).Message);
    }

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void MipmapsFollowWhatIsWritten(TestedBackend backend)
    {
        var texture = new Texture(2, 2, PixelFormat.RgbaFloat).WithMipmaps();
        var floats = texture.Floats;
        floats.Fill(1);
        Assert.Equal(Vector4.One, Smallest(backend, texture));

        // A span that was kept needs a word.
        floats.Fill(2);
        texture.Update();
        Assert.Equal(new Vector4(2), Smallest(backend, texture));

        texture.SetPixel(0, 0, new Vector4(6));
        Assert.Equal(new Vector4(3), texture.Extract(level: 1).GetPixel(0, 0));

        var bytes = Texture.FromBytes(2, 2, new byte[16]);
        bytes.Bytes.Fill(255);
        Assert.Equal(Vector4.One, Smallest(backend, bytes));
    }

    [Fact]
    public void AWriteToAnyTexelRenewsTheMipmapsAndAReadDoesNot()
    {
        var texture = new Texture(7, 3, PixelFormat.Float).WithMipmaps();
        for (int i = 0; i < 7 * 3; i++)
        {
            texture.Floats[i] = 21;
            Assert.Equal(i + 1, texture.Extract(level: 2).GetPixel(0, 0).X, 1e-4);
        }

        // A mark in the last level shows whether that is made again.
        texture.Row(level: 2, face: 0, y: 0).Clear();
        Assert.Equal(21, texture.Floats[0]);
        Assert.Equal(0, texture.Extract(level: 2).GetPixel(0, 0).X);
    }

    [Fact]
    public void LevelsThatWereGivenAreKeptUntilAnUpdate()
    {
        var texture = Texture.FromLevels([[new Texture(2, 2, PixelFormat.RgbaFloat)], [Texture.Solid(new Vector4(5))]]);
        texture.Floats.Fill(1);
        Assert.Equal(new Vector4(5), Smallest(Backend.Auto, texture));
        texture.Update();
        Assert.Equal(Vector4.One, Smallest(Backend.Auto, texture));
    }

    private static Vector4 Smallest(Backend backend, Texture texture) =>
        Shade(backend, 1, 1, uv => Uniform.Sampler2D("image", texture).SampleLevel(uv, 1)).GetPixel(0, 0);
}
