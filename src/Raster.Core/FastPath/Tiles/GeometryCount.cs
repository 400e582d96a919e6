namespace Raster.Tiles;

/// <summary>Counts, over the rounds of a pass, the triangles that reached tiles and the geometry that no tile wanted.</summary>
internal struct GeometryCount
{
    private int draw;
    private bool hasHidden, hasShown;

    public long Triangles { get; private set; }

    public long HiddenClusters { get; private set; }

    public long HiddenDraws { get; private set; }

    public void Add(ReadOnlySpan<GeometryJob> jobs, Cursor end)
    {
        for (int i = 0; i < jobs.Length; i++)
        {
            ref readonly var job = ref jobs[i];
            MoveTo(job.Start.Draw);
            if (job.IsLazy && !job.IsWanted)
            {
                // One that is off the screen is neither hidden nor shown.
                bool isHidden = !job.Bounds.Pixels.IsEmpty;
                HiddenClusters += isHidden ? 1 : 0;
                hasHidden |= isHidden;
                continue;
            }

            Triangles += job.Triangles;
            hasShown = true;

            // A job of several clusters may end within a later draw.
            var next = i + 1 < jobs.Length ? jobs[i + 1].Start : end;
            MoveTo(next.Draw);
            hasShown |= next.Instance > 0 || next.Cluster > 0;
        }

        MoveTo(end.Draw);
    }

    private void MoveTo(int next)
    {
        if (next != draw)
        {
            HiddenDraws += hasHidden && !hasShown ? 1 : 0;
            draw = next;
            hasHidden = false;
            hasShown = false;
        }
    }
}
