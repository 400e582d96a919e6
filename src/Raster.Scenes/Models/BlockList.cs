namespace Raster.Scenes;

/// <summary>
/// A list that grows a block at a time. A large <see cref="List{T}"/> takes up to four times its content while it doubles.
/// </summary>
internal sealed class BlockList<T>
{
    private const int BlockBits = 16, BlockLength = 1 << BlockBits;

    // The first block starts small and doubles, because a model may have very many small lists.
    private T[][] blocks = [new T[4]];
    private int capacity = 4;

    public int Count { get; private set; }

    public ref T this[int index] => ref blocks[index >> BlockBits][index & (BlockLength - 1)];

    public void Add(T item)
    {
        if (Count == capacity)
        {
            Grow();
        }

        this[Count++] = item;
    }

    public T[] ToArray()
    {
        var all = GC.AllocateUninitializedArray<T>(Count);
        for (int block = 0, start = 0; start < Count; start += blocks[block++].Length)
        {
            Array.Copy(blocks[block], 0, all, start, Math.Min(BlockLength, Count - start));
        }

        return all;
    }

    private void Grow()
    {
        if (capacity < BlockLength)
        {
            Array.Resize(ref blocks[0], capacity *= 2);
            return;
        }

        int next = capacity >> BlockBits;
        if (next == blocks.Length)
        {
            Array.Resize(ref blocks, 2 * next);
        }

        // The count must stay an int, as a List's does.
        blocks[next] = capacity <= int.MaxValue - BlockLength ? new T[BlockLength] : throw new InsufficientMemoryException();
        capacity += BlockLength;
    }
}
