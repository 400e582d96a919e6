using System.Runtime.CompilerServices;
using Raster.Targets;

namespace Raster.Tiles;

/// <summary>Says which jobs may touch a tile. Each column and row has a bit for each job, and a tile's jobs are in both.</summary>
internal sealed class JobIndex
{
    private ulong[] bits = [];
    private PixelRect grid;

    /// <summary>The length of one column's or row's set of jobs.</summary>
    public int Words { get; private set; }

    public void Build(ReadOnlySpan<GeometryJob> jobs, PixelRect tiles)
    {
        grid = tiles;
        Words = (jobs.Length + 63) / 64;
        int length = (grid.Width + grid.Height) * Words;
        if (bits.Length < length)
        {
            bits = new ulong[2 * length];
        }

        bits.AsSpan(0, length).Clear();
        for (int job = 0; job < jobs.Length; job++)
        {
            var box = TilesOf(jobs[job]).Intersect(grid);
            for (int column = box.X; column < box.Right; column++)
            {
                bits[(column - grid.X) * Words + job / 64] |= 1UL << job;
            }

            for (int row = box.Y; row < box.Bottom; row++)
            {
                bits[(grid.Width + row - grid.Y) * Words + job / 64] |= 1UL << job;
            }
        }
    }

    /// <summary>A bit for each of 64 jobs.</summary>
    public ulong At(int column, int row, int word) =>
        bits[(column - grid.X) * Words + word] & bits[(grid.Width + row - grid.Y) * Words + word];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PixelRect TilesOf(in GeometryJob job)
    {
        if (!job.IsLazy)
        {
            int shift = job.BinShift;
            return new PixelRect(job.Bins.X << shift, job.Bins.Y << shift, job.Bins.Width << shift, job.Bins.Height << shift);
        }

        var pixels = job.Bounds.Pixels;
        int left = pixels.X >> TileLayout.SizeBits, right = (pixels.Right - 1) >> TileLayout.SizeBits;
        int top = pixels.Y >> TileLayout.SizeBits, bottom = (pixels.Bottom - 1) >> TileLayout.SizeBits;
        return pixels.IsEmpty ? default : new PixelRect(left, top, right - left + 1, bottom - top + 1);
    }
}
