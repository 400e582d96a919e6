namespace Raster.Scenes;

/// <summary>
/// One entry's reference to another. It is checked only when it is followed, because exporters leave stale references in entries
/// that nothing uses.
/// </summary>
internal sealed class GltfIndex(int number, GltfPath path)
{
    public int Number => number;

    /// <summary>The entry that is meant, from its list or from a list made of it one for one.</summary>
    public T In<T>(T[] list) => list[Below(list.Length)];

    /// <summary>The number, once it is known to fit a list of this length.</summary>
    public int Below(int count)
    {
        if ((uint)number < count)
        {
            return number;
        }

        string choice = count == 0 ? "the list that it refers to is empty" : $"it must be from 0 to {count - 1}";
        throw path.Owner.Error($"an index is out of range: {path.Step} is {number}, but {choice}");
    }
}
