namespace Raster.Scenes;

/// <summary>
/// A file's points, lines and polygons, from parsing until assembly. An attribute that a primitive lacks takes no room.
/// </summary>
internal sealed class PrimitiveList
{
    private const int HasUvs = 1, HasNormals = 2, FlagBits = 2;

    // For each primitive, its number of corners above the flags, and then the indices of each corner.
    private readonly BlockList<int> words = new();

    public int Count { get; private set; }

    public void Add(ReadOnlySpan<Corner> corners)
    {
        int flags = 0;
        foreach (var corner in corners)
        {
            flags |= (corner.Uv >= 0 ? HasUvs : 0) | (corner.Normal >= 0 ? HasNormals : 0);
        }

        Count++;
        words.Add(corners.Length << FlagBits | flags);
        foreach (var corner in corners)
        {
            words.Add(corner.Position);
            if ((flags & HasUvs) != 0)
            {
                words.Add(corner.Uv);
            }

            if ((flags & HasNormals) != 0)
            {
                words.Add(corner.Normal);
            }
        }
    }

    public Reader Read() => new(words);

    /// <summary>Gives the primitives in order.</summary>
    public sealed class Reader(BlockList<int> words)
    {
        private Corner[] corners = new Corner[4];
        private int at;

        /// <summary>A copy of the next primitive's corners, which is good until the next call.</summary>
        public Span<Corner> Next()
        {
            int header = words[at++];
            int count = header >> FlagBits;
            corners = corners.Length >= count ? corners : new Corner[2 * count];
            for (int i = 0; i < count; i++)
            {
                corners[i].Position = words[at++];
                corners[i].Uv = (header & HasUvs) != 0 ? words[at++] : -1;
                corners[i].Normal = (header & HasNormals) != 0 ? words[at++] : -1;
            }

            return corners.AsSpan(0, count);
        }
    }
}
