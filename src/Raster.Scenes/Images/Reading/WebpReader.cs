namespace Raster.Scenes;

/// <summary>
/// A still WebP image. ImageSharp decodes its two kinds of bitstream, but misreads some of the alpha that goes with the lossy
/// kind, so the file is taken apart here.
/// </summary>
internal static class WebpReader
{
    private const int FirstChunk = 12;
    private const int Raw = 0, Lossless = 1;
    private const int Unfiltered = 0, Horizontal = 1, Vertical = 2;
    private const byte LosslessSignature = 0x2F;

    public static Texture Read(byte[] bytes, string name, ImageRequest request)
    {
        var reader = new ByteReader(bytes, name).At(FirstChunk);
        ByteReader alpha = default;
        while (true)
        {
            var type = reader.Take(4);
            var chunk = reader.Part(reader.Int32());
            if (type.SequenceEqual("VP8 "u8) || type.SequenceEqual("VP8L"u8))
            {
                var image = ImageSharpReader.ReadWebp(Wrap(type, chunk.Rest), name, request);
                if (!alpha.Rest.IsEmpty && type.SequenceEqual("VP8 "u8))
                {
                    AddAlpha(alpha, image, name);
                }

                return image;
            }

            if (type.SequenceEqual("ANIM"u8))
            {
                throw new InputException(name, "animated WebP cannot be read; save one frame of it");
            }

            alpha = type.SequenceEqual("ALPH"u8) ? chunk : alpha;
            reader.Take(chunk.Rest.Length % 2);
        }
    }

    /// <summary>A file of one bitstream alone.</summary>
    private static byte[] Wrap(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] padding = new byte[data.Length % 2];
        return
        [
            .. "RIFF"u8, .. BitConverter.GetBytes(12 + data.Length + padding.Length), .. "WEBP"u8,
            .. type, .. BitConverter.GetBytes(data.Length), .. data, .. padding,
        ];
    }

    private static void AddAlpha(ByteReader chunk, Texture image, string name)
    {
        int flags = chunk.Byte();
        byte[] alphas = (flags & 3) switch
        {
            Raw => chunk.Take(image.Width * image.Height).ToArray(),
            Lossless => Greens(chunk.Rest, image.Width, image.Height, name),
            _ => throw chunk.Error("the alpha is corrupt: WebP has no such compression"),
        };
        var texels = image.Bytes;
        for (int y = 0, i = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++, i++)
            {
                alphas[i] += (byte)Predict(flags >> 2 & 3, alphas, x, y, image.Width);
                texels[4 * i + 3] = alphas[i];
            }
        }
    }

    /// <summary>Compressed alpha is the green of a lossless image, less the header that gives its size.</summary>
    private static byte[] Greens(ReadOnlySpan<byte> data, int width, int height, string name)
    {
        byte[] stream = [LosslessSignature, .. BitConverter.GetBytes((width - 1) | (height - 1) << 14), .. data];
        var texels = ImageSharpReader.ReadWebp(Wrap("VP8L"u8, stream), name, default).Bytes;
        byte[] greens = new byte[width * height];
        for (int i = 0; i < greens.Length; i++)
        {
            greens[i] = texels[4 * i + 1];
        }

        return greens;
    }

    /// <summary>Along the top and the left, every filter takes the one neighbour there is. The last is a gradient.</summary>
    private static int Predict(int filter, byte[] alphas, int x, int y, int width)
    {
        int at = y * width + x;
        return filter switch
        {
            _ when filter == Unfiltered || at == 0 => 0,
            _ when y == 0 => alphas[at - 1],
            _ when x == 0 => alphas[at - width],
            Horizontal => alphas[at - 1],
            Vertical => alphas[at - width],
            _ => Math.Clamp(alphas[at - 1] + alphas[at - width] - alphas[at - width - 1], 0, 255),
        };
    }
}
