using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace Raster.Scenes.Tests;

public class ImageWritingTests
{
    [Theory]
    [InlineData(1, 1, ImageAlpha.Opaque)]
    [InlineData(7, 3, ImageAlpha.Straight)]
    [InlineData(701, 600, ImageAlpha.Opaque)]
    [InlineData(701, 600, ImageAlpha.Straight)]
    public void AnotherDecoderReadsOurPng(int width, int height, ImageAlpha alpha)
    {
        var image = Noise(width, height);
        byte[] png = Encode(image, ImageFormat.Png, new() { Alpha = alpha });
        Assert.True(Decode(png).AsSpan()
            .SequenceEqual([.. image.Bytes.ToArray().Select((b, i) => i % 4 == 3 && alpha == ImageAlpha.Opaque ? (byte)255 : b)]));

        // zlib itself checks the joined checksum, which ImageSharp does not.
        using var data = new MemoryStream();
        for (int at = 8, length; at < png.Length; at += 12 + length)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
            data.Write(png.AsSpan(at + 4).StartsWith("IDAT"u8) ? png.AsSpan(at + 8, length) : []);
        }

        using var rows = new MemoryStream();
        new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress).CopyTo(rows);
        Assert.Equal(height * (1 + width * (alpha == ImageAlpha.Opaque ? 3 : 4)), rows.Length);
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Pfm)]
    [InlineData(ImageFormat.Exr)]
    [InlineData(ImageFormat.Jpeg)]
    public void BandsToAPipeGiveTheBytesOfTheWhole(ImageFormat format)
    {
        var image = Noise(600, 640);
        using var pipe = new PipeLikeStream();
        using var writer = new ImageWriter(pipe, format, 600, 640);
        int top = 0;
        foreach (int rows in (int[])[1, 7, 283, 300, 49])
        {
            writer.Write(Texture.FromBytes(600, rows, image.Bytes.Slice(2400 * top, 2400 * rows), mipmaps: false));
            top += rows;
        }

        writer.Finish();
        Assert.True(Encode(image, format).AsSpan().SequenceEqual(pipe.ToArray()));
    }

    [Fact]
    public void PfmIsBottomUpAndUnclamped() => Assert.Equal(
        [.. "PF\n1 2\n-1.0\n"u8, .. MemoryMarshal.AsBytes<float>([-4, 5, 6, 1, 2, 300])],
        Encode(Texture.FromColors(1, 2, [new(1, 2, 300, 1), new(-4, 5, 6, 0)]), ImageFormat.Pfm));

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void ExrKeepsEveryBitAndPremultiplies(int width)
    {
        Vector4[] colors = [.. Enumerable.Range(0, width * 3).Select(i => new Vector4(i / 7f, -i, 1e20f, 0.5f))];
        byte[] exr = Encode(Texture.FromColors(width, 3, colors), ImageFormat.Exr, new() { Alpha = ImageAlpha.Straight });
        Assert.Equal(colors.Select(c => c * new Vector4(0.5f, 0.5f, 0.5f, 1)),
            MemoryMarshal.Cast<float, Vector4>(ImageFile.Load(new MemoryStream(exr)).Floats).ToArray());
    }

    [Fact]
    public void FloatsAreEncodedAndUnmultipliedOnRequest()
    {
        var image = Texture.Solid(new Vector4(0.25f, 0.1f, 2, 0.5f));
        Assert.Equal([64, 26, 255, 255], Decode(Encode(image, ImageFormat.Png)));
        Assert.Equal([137, 89, 255, 255], Decode(Encode(image, ImageFormat.Png, new() { Linear = true })));
        Assert.Equal([128, 51, 255, 128], Decode(Encode(image, ImageFormat.Png, new() { Alpha = ImageAlpha.Premultiplied })));
    }

    [Theory]
    [InlineData(ImageFormat.WebP, null, 0)]
    [InlineData(ImageFormat.WebP, 90, 4)]
    [InlineData(ImageFormat.Jpeg, null, 2)]
    [InlineData(ImageFormat.Gif, null, 0)]
    public void OtherFormatsKeepTheColour(ImageFormat format, int? quality, int tolerance)
    {
        var image = Texture.FromBytes(16, 16, [.. Enumerable.Repeat<byte[]>([200, 100, 50, 7], 256).SelectMany(pixel => pixel)]);
        byte[] decoded = Decode(Encode(image, format, new() { Quality = quality }));
        Assert.All(decoded[..4].Zip<byte, int>([200, 100, 50, 255]), pair =>
            Assert.InRange(pair.First - pair.Second, -tolerance, tolerance));
    }

    [Theory]
    [InlineData(ImageFormat.WebP, null)]
    [InlineData(ImageFormat.WebP, 80)]
    [InlineData(ImageFormat.Gif, null)]
    public void OtherFormatsKeepTransparency(ImageFormat format, int? quality)
    {
        var image = Texture.FromBytes(2, 1, [200, 100, 50, 255, 0, 0, 0, 0]);
        byte[] decoded = Decode(Encode(image, format, new() { Alpha = ImageAlpha.Straight, Quality = quality }));
        Assert.Equal((255, 0), (decoded[3], decoded[7]));
    }

    /// <summary>The colour is 200, 100, 50 with an alpha of 0.4. The sRGB case is multiplied in linear light.</summary>
    [Theory]
    [InlineData(PixelFormat.Rgba8, ImageAlpha.Straight, 80, 40, 20)]
    [InlineData(PixelFormat.RgbaFloat, ImageAlpha.Straight, 80, 40, 20)]
    [InlineData(PixelFormat.Rgba8Srgb, ImageAlpha.Straight, 132, 64, 30)]
    [InlineData(PixelFormat.Rgba8, ImageAlpha.Premultiplied, 200, 100, 50)]
    [InlineData(PixelFormat.RgbaFloat, ImageAlpha.Premultiplied, 200, 100, 50)]
    [InlineData(PixelFormat.Rgba8Srgb, ImageAlpha.Premultiplied, 200, 100, 50)]
    public void AJpegIsLaidOverBlack(PixelFormat format, ImageAlpha alpha, int red, int green, int blue)
    {
        var image = format == PixelFormat.RgbaFloat
            ? Texture.Solid(new Vector4(200, 100, 50, 102) / 255)
            : Texture.FromBytes(1, 1, [200, 100, 50, 102], srgb: format == PixelFormat.Rgba8Srgb);
        byte[] decoded = Decode(Encode(image, ImageFormat.Jpeg, new() { Alpha = alpha, Quality = 100 }));
        Assert.All(decoded.Zip<byte, int>([red, green, blue, 255]), pair => Assert.InRange(pair.First - pair.Second, -1, 1));
    }

    [Fact]
    public void APfmIsLaidOverBlack()
    {
        var floats = Texture.FromColors(3, 1, [new(8, 1, -2, 0.25f), new(float.PositiveInfinity, 1, 1, 0), new(1, 2, 3, 7)]);
        Assert.Equal([2, 0.25f, -0.5f, 0, 0, 0, 1, 2, 3], Values(floats, ImageAlpha.Straight));
        Assert.Equal([8, 1, -2], Values(floats, ImageAlpha.Premultiplied)[..3]);
        Assert.Equal(0.2, Values(Texture.FromBytes(1, 1, [255, 0, 0, 51]), ImageAlpha.Straight)[0], 1e-6);

        static float[] Values(Texture image, ImageAlpha alpha) => MemoryMarshal.Cast<byte, float>(
            Encode(image, ImageFormat.Pfm, new() { Alpha = alpha }).AsSpan()[^(12 * image.Width)..]).ToArray();
    }

    /// <summary>The chunks are those of the PNG specification, with the checksums that zlib's crc32 gives.</summary>
    [Fact]
    public void APngOfColoursIsMarkedAsSrgbAndOneOfDataIsNot()
    {
        byte[] marks = Convert.FromHexString("000000017352474200AECE1CE9" + "0000000467414D410000B18F0BFC6105");
        byte[] data = Encode(Noise(3, 2), ImageFormat.Png, new() { IsData = true });
        const int AfterHeader = 33;

        Assert.Equal([.. data[..AfterHeader], .. marks, .. data[AfterHeader..]], Encode(Noise(3, 2), ImageFormat.Png));
        Assert.Equal(-1, data.AsSpan().IndexOf("sRGB"u8));
        Assert.Equal(-1, Encode(new Texture(1, 1, PixelFormat.Float), ImageFormat.Png).AsSpan().IndexOf("sRGB"u8));
    }

    [Fact]
    public void AGifKeepsEachFramesColourAndTheTotalTime()
    {
        using var pipe = new PipeLikeStream();
        using var writer = new GifWriter(pipe, fps: 30);
        Rgba32[] colors = [new(255, 0, 0), new(0, 200, 0), new(0, 0, 0)];
        Array.ForEach(colors, color => writer.Write(Texture.FromBytes(1, 1, [color.R, color.G, color.B, 255])));
        writer.Finish();

        using var gif = Image.Load<Rgba32>(pipe.ToArray());
        Assert.Equal(colors, gif.Frames.Select<ImageFrame<Rgba32>, Rgba32>(frame => frame[0, 0]));
        Assert.Equal([3, 4, 3], gif.Frames.Select<ImageFrame<Rgba32>, int>(frame => frame.Metadata.GetGifMetadata().FrameDelay));
        Assert.Equal(0, gif.Metadata.GetGifMetadata().RepeatCount);
    }

    [Fact]
    public void AnUnfinishedFileLeavesTheEarlierOneWholeAndNothingElse()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out.PNG", "earlier");
        using (var writer = new ImageWriter(path, 4, 4))
        {
            writer.Write(Noise(4, 2));
            Assert.Throws<InvalidOperationException>(writer.Finish);
        }

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
        Noise(4, 4).Save(path);
        Assert.Equal(4, ImageFile.Load(Assert.Single(Directory.GetFiles(folder.Root))).Width);
    }

    private static Texture Noise(int width, int height)
    {
        var image = new Texture(width, height);
        new Random(width).NextBytes(image.Bytes);
        return image;
    }

    private static byte[] Encode(Texture image, ImageFormat format, ImageOptions? options = null)
    {
        using var stream = new MemoryStream();
        image.Save(stream, format, options);
        return stream.ToArray();
    }

    private static byte[] Decode(byte[] file)
    {
        using var image = Image.Load<Rgba32>(file);
        byte[] pixels = new byte[4 * image.Width * image.Height];
        image.CopyPixelDataTo(pixels);
        return pixels;
    }
}
