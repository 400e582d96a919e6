using System.IO.Compression;

namespace Raster.Scenes.Tests;

/// <summary>Finds and loads image files, and has the pieces from which tests make their own.</summary>
internal static class TestImages
{
    public static string PathOf(string folder, string name = "") => Path.Join(AppContext.BaseDirectory, "Images", folder, name);

    public static IEnumerable<string> NamesIn(string folder) =>
        Directory.GetFiles(PathOf(folder)).Select(path => Path.GetFileName(path)).Order();

    public static byte[] Pattern(string name) => File.ReadAllBytes(PathOf("Patterns", name));

    public static Texture Load(byte[] bytes) => ImageFile.Load(new MemoryStream(bytes), mipmaps: false);

    public static float[] Heights(byte[] bytes) => ImageFile.LoadHeights(new MemoryStream(bytes)).Floats.ToArray();

    public static byte[] Texels(byte[] bytes) => Load(bytes).Bytes.ToArray();

    public static byte[] Reds(byte[] bytes) => [.. Texels(bytes).Chunk(4).Select(texel => texel[0])];

    public static InputException Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Load(bytes));

    public static byte[] LittleEndian(int size, params long[] numbers) =>
        [.. numbers.SelectMany(number => BitConverter.GetBytes(number)[..size])];

    public static byte[] BigEndian(int size, params long[] numbers) =>
        [.. numbers.SelectMany(number => Enumerable.Reverse(BitConverter.GetBytes(number)[..size]))];

    public static byte[] Deflate(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }
}
