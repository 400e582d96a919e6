using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Raster.Draws;
using Raster.Targets;
using Raster.Textures;

namespace Raster.Tiles;

/// <summary>Fills a tile before it is drawn, and resolves it into the target's textures afterwards.</summary>
internal readonly ref struct TileTransfer(RenderTarget target, int column, int row, Span<int> tile)
{
    private readonly Span<int> tile = tile;
    private readonly TileLayout layout = target.Store.Layout;

    /// <summary>The pixels of the tile that the target stores, in the image's coordinates.</summary>
    private readonly PixelRect area =
        new PixelRect(column * TileLayout.Size, row * TileLayout.Size, TileLayout.Size, TileLayout.Size).Intersect(target.Region);

    public void Start(in ClearValues clear, bool loadSamples, bool needsStencil)
    {
        if (loadSamples)
        {
            target.Store.Tile(column, row).CopyTo(tile);
        }

        // What is neither cleared nor loaded starts at depth 1, stencil 0, and the colours of the textures.
        if (clear.Depth is not null || !loadSamples)
        {
            Planes(TileLayout.DepthPlane).Fill(Binary32.Bits(clear.Depth ?? 1));
        }

        if (needsStencil && (clear.Stencil is not null || !loadSamples))
        {
            Planes(TileLayout.StencilPlane).Fill(clear.Stencil ?? 0);
        }

        Span<int> words = stackalloc int[4];
        for (int color = 0; color < layout.ColorCount; color++)
        {
            Texels.Encode(layout.Format(color), clear.Colors[color].GetValueOrDefault(), words);
            for (int word = 0; word < Texels.Words(layout.Format(color)); word++)
            {
                if (clear.Colors[color] is not null)
                {
                    Planes(layout.ColorPlane(color) + word).Fill(words[word]);
                }
                else if (!loadSamples)
                {
                    Spread(target.ColorTextures[color], word, Planes(layout.ColorPlane(color) + word));
                }
            }
        }
    }

    public void Keep() => tile.CopyTo(target.Store.Tile(column, row));

    /// <summary>Averages the samples in place, so it comes after <see cref="Keep"/>.</summary>
    /// <param name="hasStencil">False if every stencil value is zero. The plane then need not have been filled.</param>
    public void Resolve(bool hasStencil)
    {
        for (int color = 0; color < layout.ColorCount; color++)
        {
            var texture = target.ColorTextures[color];
            for (int word = 0; word < Texels.Words(texture.Format); word++)
            {
                SampleAverage.IntoFirstPlane(texture.Format, Planes(layout.ColorPlane(color) + word), layout.Samples);
            }

            Write(layout.ColorPlane(color), texture);
        }

        if (target.StencilValues is { } stencil)
        {
            Write(TileLayout.DepthPlane, target.Depth);
            if (hasStencil)
            {
                WriteStencil(stencil);
            }
            else
            {
                FillStencil(stencil, 0);
            }
        }

        TileRows.Finish();
    }

    /// <summary>The whole job for a tile that nothing is drawn in, where the result is plain. False where it is not.</summary>
    public bool TryResolveCleared(in ClearValues clear, bool loadSamples)
    {
        bool loadsDepth = loadSamples && target.StencilValues is not null && (clear.Depth is null || clear.Stencil is null);
        if (loadsDepth || clear.KeepsAnyColorOf(target))
        {
            return false;
        }

        for (int color = 0; color < layout.ColorCount; color++)
        {
            Fill(target.ColorTextures[color], Resolved(layout.Format(color), clear.Colors[color].GetValueOrDefault()));
        }

        if (target.StencilValues is { } stencil)
        {
            Fill(target.Depth, Vector128.Create(Binary32.Bits(clear.Depth ?? 1)));
            FillStencil(stencil, clear.Stencil ?? 0);
        }

        TileRows.Finish();
        return true;
    }

    /// <summary>The words of a pixel whose samples all have one colour, repeated to fill four.</summary>
    private Vector128<int> Resolved(PixelFormat format, Vector4 color)
    {
        // Equal samples average to themselves, unless they are floats whose sum overflows.
        Span<int> words = [0, 0, 0, 0];
        Texels.Encode(format, layout.Samples > 1 && !Texels.IsEightBit(format) ? (color + color) * 0.5f : color, words);
        return Texels.Words(format) == 1 ? Vector128.Create(words[0]) : Vector128.Create<int>(words);
    }

    private void Fill(Texture texture, Vector128<int> pattern)
    {
        var pixels = texture.TopLevel;
        int words = Texels.Words(texture.Format);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            TileRows.Fill(pattern, pixels.Slice(RowStart(y) * words, area.Width * words), pixels.Length);
        }
    }

    /// <summary>A shadow map's stencil is never anything but zero, and so is never written.</summary>
    private void FillStencil(byte[] stencil, byte value)
    {
        if (value != 0)
        {
            target.MayHoldStencil = true;
        }

        for (int y = area.Y; target.MayHoldStencil && y < area.Bottom; y++)
        {
            stencil.AsSpan(RowStart(y), area.Width).Fill(value);
        }
    }

    private Span<int> Planes(int plane) => tile.Slice(layout.Offset(plane, 0), layout.Samples * TileLayout.PlaneWords);

    private int RowStart(int y) => (y - target.Region.Y) * target.Region.Width + area.X - target.Region.X;

    /// <summary>Copies one word of each of a texture's pixels to all of that pixel's samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Texture texture, int word, Span<int> planes)
    {
        var pixels = texture.TopLevel;
        int words = Texels.Words(texture.Format);
        bool isFloat = !Texels.IsEightBit(texture.Format);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X, at = RowStart(y) * words + word; x < area.Right; x++, at += words)
            {
                planes[TileLayout.IndexOf(x, y)] = isFloat
                    ? Binary32.StoredBits(BitConverter.Int32BitsToSingle(pixels[at]))
                    : pixels[at];
            }
        }

        for (int sample = 1; sample < layout.Samples; sample++)
        {
            planes[..TileLayout.Pixels].CopyTo(planes[(sample * TileLayout.PlaneWords)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int firstPlane, Texture texture)
    {
        var pixels = texture.TopLevel;
        var planes = tile[layout.Offset(firstPlane, 0)..];
        int words = Texels.Words(texture.Format);
        int planeStep = layout.Offset(1, 0);
        for (int y = area.Y, start = RowStart(y); y < area.Bottom; y++, start += texture.Width)
        {
            var input = planes[TileLayout.IndexOf(0, y)..];
            var output = pixels.Slice(start * words, area.Width * words);
            if (area.Width < TileLayout.Size)
            {
                // A tile at the image's edge goes word by word.
                for (int at = 0; at < output.Length; at++)
                {
                    output[at] = words == 1
                        ? input[TileLayout.IndexOf(area.X + at, 0)]
                        : input[at % 4 * planeStep + TileLayout.IndexOf(area.X + at / 4, 0)];
                }
            }
            else if (words == 1)
            {
                TileRows.Copy(input, output, pixels.Length);
            }
            else
            {
                TileRows.Interleave(input, planeStep, output, pixels.Length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteStencil(byte[] stencil)
    {
        // Most tiles that are asked for their depth never had their stencil changed.
        var plane = Planes(TileLayout.StencilPlane)[..TileLayout.Pixels];
        if (!plane.ContainsAnyExcept(plane[0]))
        {
            FillStencil(stencil, (byte)plane[0]);
            return;
        }

        target.MayHoldStencil = true;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            var output = stencil.AsSpan(RowStart(y), area.Width);
            for (int x = 0; x < output.Length; x++)
            {
                output[x] = (byte)plane[TileLayout.IndexOf(area.X + x, y)];
            }
        }
    }
}
