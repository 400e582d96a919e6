namespace Raster.Compiler;

/// <summary>Hands out an interpreted kernel's scratch memory, and collects the constants that go in it.</summary>
internal sealed class ScratchPlan(VectorShape shape)
{
    private readonly Dictionary<int, Place> constants = [];
    private readonly Dictionary<int, List<Place>> freedAt = [];
    private readonly Stack<Place> freeSlots = [];

    public int Bytes { get; private set; }

    public int SlotBytes => shape.ChunkLanes * sizeof(int);

    /// <summary>What the start of the memory must hold before any sweep runs.</summary>
    public List<int> InitialWords { get; } = [];

    public int Reserve(int bytes)
    {
        int start = Bytes;
        Bytes += bytes;
        return start;
    }

    /// <summary>A line of fixed words. All of these are asked for before any other memory, so that one copy fills them.</summary>
    public Place AddLine(Func<int, int> wordOfLane)
    {
        for (int lane = 0; lane < VectorShape.MaxLanes; lane++)
        {
            InitialWords.Add(wordOfLane(lane));
        }

        return Place.Line(Reserve(Place.LineBytes));
    }

    public Place Constant(int bits) => constants.TryGetValue(bits, out var place) ? place : constants[bits] = AddLine(_ => bits);

    /// <summary>The slot freed last is taken first, since it is the likeliest to be in the cache.</summary>
    public Place TakeSlot(int lastUse)
    {
        var slot = freeSlots.TryPop(out var free) ? free : Place.Slot(Reserve(SlotBytes));
        freedAt.TryAdd(lastUse, []);
        freedAt[lastUse].Add(slot);
        return slot;
    }

    /// <summary>Frees the slots that are last read by this step. A sweep reads each vector before it writes there.</summary>
    public void FreeAt(int step) => freedAt.GetValueOrDefault(step)?.ForEach(freeSlots.Push);
}
