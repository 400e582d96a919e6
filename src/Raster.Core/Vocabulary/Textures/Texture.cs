using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Textures;

namespace Raster;

/// <summary>An image that shaders can read: 2D or a cube, with or without mipmaps. Spans and pixels run from the top left.</summary>
public sealed partial class Texture
{
    /// <summary>The longest side of a texture or target.</summary>
    public const int MaxSize = 32_768;

    /// <summary>Kernels read four words at a time, so every buffer has this many to spare at its end.</summary>
    internal const int SlackWords = 4;

    /// <summary>Where the header holds the number of levels, after the levels themselves.</summary>
    internal const int LevelCountWord = 16 * MipLevel.Words;

    private const int HeaderWords = LevelCountWord + 4, CacheLineWords = 16;

    private readonly int firstTexel;

    /// <summary>A 2D texture of transparent black, to be filled through <see cref="Bytes"/> or <see cref="Floats"/>.</summary>
    public Texture(int width, int height, PixelFormat format = PixelFormat.Rgba8)
        : this(width, height, format, 1, isCube: false)
    {
    }

    private Texture(int width, int height, PixelFormat format, int levels, bool isCube)
    {
        Width = Checked.InRange(width, 1, MaxSize, nameof(width));
        Height = Checked.InRange(height, 1, MaxSize, nameof(height));
        Format = Checked.Defined(format, nameof(format));
        Levels = levels;
        IsCube = isCube;

        Span<MipLevel> table = stackalloc MipLevel[levels];
        long end = PlaceLevels(table, HeaderWords + CacheLineWords);
        Storage = end + SlackWords <= Array.MaxLength
            ? GC.AllocateArray<int>((int)end + SlackWords, pinned: true)
            : throw new ArgumentException($"A {width}x{height} {format} texture needs {end >> 18} MB; the limit is 8191 MB.");

        // Level 0 starts on a cache line, so that tiles can be written to it in whole lines.
        firstTexel = HeaderWords
            + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(Storage, HeaderWords) / sizeof(int) & (CacheLineWords - 1));
        PlaceLevels(table, firstTexel);
        MemoryMarshal.Cast<MipLevel, int>(table).CopyTo(Storage);
        Storage[LevelCountWord] = levels;
    }

    /// <summary>The width in texels.</summary>
    public int Width { get; }

    /// <summary>The height in texels.</summary>
    public int Height { get; }

    /// <summary>How texels are stored.</summary>
    public PixelFormat Format { get; }

    /// <summary>The number of mip levels; 1 without mipmaps.</summary>
    public int Levels { get; }

    /// <summary>Whether it has six faces.</summary>
    public bool IsCube { get; }

    /// <summary>A <see cref="MipLevel"/> for each level, then the texels. Pinned, so kernels may hold its address.</summary>
    internal int[] Storage { get; }

    /// <summary>The texels of every level and face. Where they start in <see cref="Storage"/> differs between equal textures.</summary>
    internal Span<int> AllTexels => Storage.AsSpan(firstTexel, Storage.Length - HeaderWords - CacheLineWords - SlackWords);

    internal Span<int> TopLevel => IsCube
        ? throw new InvalidOperationException("A cube texture has six images; take one with Extract.")
        : Storage.AsSpan(firstTexel, Width * Height * Texels.Words(Format));

    /// <summary>A 2D texture from RGBA bytes, top row first.</summary>
    public static Texture FromBytes(int width, int height, ReadOnlySpan<byte> rgba, bool srgb = false, bool mipmaps = true) =>
        FromMemory(width, height, srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8, rgba, mipmaps);

    /// <summary>A 2D texture of floats from colours, top row first.</summary>
    public static Texture FromColors(int width, int height, ReadOnlySpan<Vector4> colors, bool mipmaps = true) =>
        FromMemory(width, height, PixelFormat.RgbaFloat, MemoryMarshal.AsBytes(colors), mipmaps);

    /// <summary>A texture of one texel, which costs a shader no more than a uniform.</summary>
    public static Texture Solid(Vector4 color) => FromColors(1, 1, [color]);

    /// <summary>A cube from six square faces, each as seen from inside, in the order +x, -x, +y, -y, +z, -z.</summary>
    public static Texture Cube(IReadOnlyList<Texture> faces, bool mipmaps = true)
    {
        var cube = FromLevels([faces]);
        return cube.IsCube
            ? (mipmaps ? cube.WithMipmaps() : cube)
            : throw new ArgumentException("A cube has six faces.", nameof(faces));
    }

    /// <summary>
    /// A texture from mip levels made elsewhere, each half the size of the last: one image per level, or six for a cube.
    /// </summary>
    public static Texture FromLevels(IReadOnlyList<IReadOnlyList<Texture>> levels)
    {
        ArgumentNullException.ThrowIfNull(levels);
        var first = levels is [[var image, ..], ..] ? image : throw new ArgumentException("There is no image.", nameof(levels));
        int faces = levels[0].Count;
        if (faces != 1 && (faces != 6 || first.Width != first.Height))
        {
            throw new ArgumentException("A level is one image, or six square faces.", nameof(levels));
        }

        Checked.InRange(levels.Count, 1, FullChain(first.Width, first.Height), "levels.Count");
        var texture = new Texture(first.Width, first.Height, first.Format, levels.Count, faces == 6) { HasGivenLevels = true };
        for (int level = 0; level < levels.Count; level++)
        {
            var place = texture.Level(level);
            if (levels[level].Count != faces
                || levels[level].Any(f => (f.Width, f.Height, f.Format, f.IsCube) != (place.Width, place.Height, first.Format, false)))
            {
                throw new ArgumentException($"Level {level} must be {faces} {first.Format} image(s) of {place.Width}x{place.Height}.",
                    nameof(levels));
            }

            for (int face = 0; face < faces; face++)
            {
                CopyImage(levels[level][face], 0, 0, texture, level, face);
            }

            CubeFaces.FillBorders(texture, level);
        }

        return texture;
    }

    /// <summary>A copy with a full chain of box-filtered mipmaps, made from level 0.</summary>
    public Texture WithMipmaps()
    {
        var copy = new Texture(Width, Height, Format, FullChain(Width, Height), IsCube);
        for (int face = 0; face < (IsCube ? 6 : 1); face++)
        {
            CopyImage(this, 0, face, copy, 0, face);
        }

        Mipmaps.Generate(copy);
        return copy;
    }

    /// <summary>A copy of one level of one face, as a 2D texture.</summary>
    public Texture Extract(int level = 0, int face = 0)
    {
        var place = Level(Checked.InRange(level, 0, Levels - 1, nameof(level)));
        var image = new Texture(place.Width, place.Height, Format);
        if (level > 0)
        {
            RenewStaleMipmaps();
        }

        CopyImage(this, level, Checked.InRange(face, 0, IsCube ? 5 : 0, nameof(face)), image, 0, 0);
        return image;
    }

    /// <summary>
    /// An empty 2D texture whose mipmaps, if it has any, are made once they are needed, from what level 0 then holds.
    /// </summary>
    internal static Texture Blank(int width, int height, PixelFormat format, bool mipmaps) =>
        new(width, height, format, mipmaps ? FullChain(width, height) : 1, isCube: false) { mayHaveStaleMipmaps = mipmaps };

    internal Texture Clone()
    {
        var copy = new Texture(Width, Height, Format, Levels, IsCube);
        AllTexels.CopyTo(copy.AllTexels);
        return copy;
    }

    internal MipLevel Level(int level) => MemoryMarshal.Cast<int, MipLevel>(Storage.AsSpan(0, HeaderWords))[level];

    /// <summary>One row of an image, counted from the top.</summary>
    internal Span<int> Row(int level, int face, int y)
    {
        var place = Level(level);
        return Storage.AsSpan(place.IndexOf(0, IsCube ? y : place.Height - 1 - y, face, 0), place.Width * Texels.Words(Format));
    }

    private static int FullChain(int width, int height) => int.Log2(Math.Max(Math.Max(width, height), 1)) + 1;

    private static Texture FromMemory(int width, int height, PixelFormat format, ReadOnlySpan<byte> pixels, bool mipmaps)
    {
        long needed = 4L * Texels.Words(format) * width * height;
        if (width > 0 && height > 0 && pixels.Length != needed)
        {
            throw new ArgumentException($"A {width}x{height} {format} texture needs {needed} bytes, but {pixels.Length} were given.");
        }

        var texture = new Texture(width, height, format, mipmaps ? FullChain(width, height) : 1, isCube: false);
        pixels.CopyTo(MemoryMarshal.AsBytes(texture.TopLevel));
        Mipmaps.Generate(texture);
        return texture;
    }

    private static void CopyImage(Texture source, int sourceLevel, int sourceFace, Texture destination, int level, int face)
    {
        source.ThrowIfAwaitingFirstPass();
        for (int y = 0; y < destination.Level(level).Height; y++)
        {
            source.Row(sourceLevel, sourceFace, y).CopyTo(destination.Row(level, face, y));
        }
    }

    private long PlaceLevels(Span<MipLevel> table, long at)
    {
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = MipLevel.Place(ref at, Math.Max(Width >> i, 1), Math.Max(Height >> i, 1), Texels.Words(Format), IsCube);
        }

        return at;
    }
}
