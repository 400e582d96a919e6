using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Graph;
using Raster.Pipeline;
using Raster.Textures;

namespace Raster.Output;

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

        if (clear.Depth is not null || !loadSamples)
        {
            Planes(TileLayout.DepthPlane).Fill(ScalarOps.Bits(clear.Depth ?? 1));
        }

        if (needsStencil && (clear.Stencil is not null || !loadSamples))
        {
            Planes(TileLayout.StencilPlane).Fill(clear.Stencil ?? 0);
        }

        Span<int> words = stackalloc int[4];
        for (int color = 0; color < layout.ColorCount; color++)
        {
            Texels.Encode(layout.Format(color), clear.Color.GetValueOrDefault(), words);
            for (int word = 0; word < Texels.Words(layout.Format(color)); word++)
            {
                if (clear.Color is not null)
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
    public void Resolve()
    {
        for (int color = 0; color < layout.ColorCount; color++)
        {
            var texture = target.ColorTextures[color];
            for (int word = 0; word < Texels.Words(texture.Format); word++)
            {
                var planes = Planes(layout.ColorPlane(color) + word);
                SampleAverage.IntoFirstPlane(texture.Format, planes, layout.Samples);
                Write(planes, texture, word);
            }
        }

        if (target.StencilValues is { } stencil)
        {
            Write(Planes(TileLayout.DepthPlane), target.Depth, 0);
            WriteStencil(stencil);
        }

        TileRows.Finish();
    }

    /// <summary>The whole job for a tile that nothing is drawn in, where the result is plain. False where it is not.</summary>
    public bool TryResolveCleared(Vector4 clearColor)
    {
        if (layout.ColorCount != 1 || !Texels.IsEightBit(layout.Format(0)) || target.StencilValues is not null)
        {
            return false;
        }

        int word = 0;
        Texels.Encode(layout.Format(0), clearColor, new Span<int>(ref word));
        var pixels = target.Color.TopLevel;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            TileRows.Fill(word, pixels.Slice(RowStart(y), area.Width), pixels.Length);
        }

        TileRows.Finish();
        return true;
    }

    private Span<int> Planes(int plane) => tile.Slice(layout.Offset(plane, 0), layout.Samples * TileLayout.PlaneWords);

    private int RowStart(int y) => (y - target.Region.Y) * target.Region.Width + area.X - target.Region.X;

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
                planes[TileLayout.IndexOf(x, y)] = isFloat ? ScalarOps.StoredBits(BitConverter.Int32BitsToSingle(pixels[at])) : pixels[at];
            }
        }

        for (int sample = 1; sample < layout.Samples; sample++)
        {
            planes[..TileLayout.Pixels].CopyTo(planes[(sample * TileLayout.PlaneWords)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(Span<int> plane, Texture texture, int word)
    {
        var pixels = texture.TopLevel;
        int words = Texels.Words(texture.Format);
        for (int y = area.Y, start = RowStart(y); y < area.Bottom; y++, start += texture.Width)
        {
            var output = pixels.Slice(start * words, area.Width * words);
            var input = plane[TileLayout.IndexOf(0, y)..];
            if (words == 1 && area.Width == TileLayout.Size)
            {
                TileRows.Copy(input, output, pixels.Length);
                continue;
            }

            for (int x = area.X, at = word; at < output.Length; x++, at += words)
            {
                output[at] = input[TileLayout.IndexOf(x, 0)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteStencil(byte[] stencil)
    {
        var plane = Planes(TileLayout.StencilPlane);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X, at = RowStart(y); x < area.Right; x++)
            {
                stencil[at++] = (byte)plane[TileLayout.IndexOf(x, y)];
            }
        }
    }
}
