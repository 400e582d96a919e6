namespace Raster.Scenes;

/// <summary>Subsampled YCbCr, in which each cell of a few pixels shares one Cb and one Cr.</summary>
internal static class TiffChroma
{
    public static int StoredBytes(TiffLayout layout, int plane, int rows)
    {
        int cells = CellsAcross(layout) * ((rows + layout.ChromaStepY - 1) / layout.ChromaStepY);
        return layout.Planes == 1 ? cells * CellBytes(layout) : plane == 0 ? rows * layout.BlockWidth : cells;
    }

    /// <summary>The rows as they would be stored without subsampling.</summary>
    public static byte[] Spread(byte[] stored, TiffLayout layout, int plane, int rows)
    {
        if (layout.Planes > 1 && plane == 0)
        {
            return stored;
        }

        byte[] spread = new byte[rows * layout.RowBytes(plane)];
        int next = 0;
        for (int y = 0; y < rows; y++)
        {
            for (int x = 0; x < layout.BlockWidth; x++)
            {
                int cell = y / layout.ChromaStepY * CellsAcross(layout) + x / layout.ChromaStepX;
                if (layout.Planes > 1)
                {
                    spread[next++] = stored[cell];
                    continue;
                }

                // A cell holds its lumas row by row, and then its two chromas.
                var samples = stored.AsSpan(cell * CellBytes(layout), CellBytes(layout));
                spread[next++] = samples[y % layout.ChromaStepY * layout.ChromaStepX + x % layout.ChromaStepX];
                spread[next++] = samples[^2];
                spread[next++] = samples[^1];
            }
        }

        return spread;
    }

    private static int CellsAcross(TiffLayout layout) => (layout.BlockWidth + layout.ChromaStepX - 1) / layout.ChromaStepX;

    private static int CellBytes(TiffLayout layout) => layout.ChromaStepX * layout.ChromaStepY + 2;
}
