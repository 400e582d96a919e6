using System.Runtime.InteropServices;

namespace Raster.Scenes.Tests;

public class BytePixelsTests
{
    [Theory]
    [InlineData(1, ChannelOrder.Rgba)]
    [InlineData(2, ChannelOrder.Rgba)]
    [InlineData(3, ChannelOrder.Rgba)]
    [InlineData(4, ChannelOrder.Rgba)]
    [InlineData(1, ChannelOrder.Bgra)]
    [InlineData(2, ChannelOrder.Bgra)]
    [InlineData(3, ChannelOrder.Bgra)]
    [InlineData(4, ChannelOrder.Bgra)]
    public void RowsOfEveryLengthAreExpanded(int channels, ChannelOrder order)
    {
        for (int pixels = 0; pixels < 40; pixels++)
        {
            byte[] stored = new byte[pixels * channels];
            new Random(pixels).NextBytes(stored);
            uint[] texels = new uint[pixels];
            BytePixels.Expand(stored, channels, order, texels);
            Assert.Equal(stored.Chunk(channels).SelectMany(Expected), MemoryMarshal.AsBytes(texels.AsSpan()).ToArray());
        }

        byte[] Expected(byte[] pixel) => pixel switch
        {
            [var grey] => [grey, grey, grey, 255],
            [var grey, var alpha] => [grey, grey, grey, alpha],
            _ when order == ChannelOrder.Bgra => [pixel[2], pixel[1], pixel[0], channels == 4 ? pixel[3] : byte.MaxValue],
            _ => [pixel[0], pixel[1], pixel[2], channels == 4 ? pixel[3] : byte.MaxValue],
        };
    }
}
