using System.Runtime.CompilerServices;

namespace Raster.Targets;

/// <summary>
/// How a tile's samples lie in memory. A plane is one word for each of its 64x64 pixels, in 4x4 blocks of 2x2 quads, so that a
/// vector of any width holds whole quads. Each sample has a plane for depth, one for stencil, and one for each word of colour.
/// </summary>
internal sealed record TileLayout(int Samples, int PackedFormats, int ColorCount)
{
    public const int SizeBits = 6, Size = 1 << SizeBits, Pixels = Size * Size;

    public const int BlockPixels = 16, Blocks = Pixels / BlockPixels, BlocksAcross = Size / 4;

    /// <summary>Planes are a cache line longer than they need be, or all of a pixel's words would share one cache set.</summary>
    public const int PlaneWords = Pixels + 16;

    public const int DepthPlane = 0, StencilPlane = 1;

    public int Planes => ColorPlane(ColorCount);

    public int Words => Planes * Samples * PlaneWords;

    public static TileLayout Of(int samples, Texture[] colors) =>
        new(samples, colors.Select((color, i) => (int)color.Format << (4 * i)).Sum(), colors.Length);

    /// <summary>A pixel's place in a plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(int x, int y) => (y & 60) << 6 | (x & 60) << 2 | (y & 2) << 2 | (x & 2) << 1 | (y & 1) << 1 | (x & 1);

    public PixelFormat Format(int color) => (PixelFormat)(PackedFormats >> (4 * color) & 15);

    /// <summary>The first of a colour's planes.</summary>
    public int ColorPlane(int color)
    {
        int plane = StencilPlane + 1;
        for (int i = 0; i < color; i++)
        {
            plane += Textures.Texels.Words(Format(i));
        }

        return plane;
    }

    public int Offset(int plane, int sample) => (plane * Samples + sample) * PlaneWords;
}
