namespace Raster.Tiles;

/// <summary>Tells every thread that the work in hand is no longer wanted. It is a word of memory, so kernels can read it too.</summary>
internal sealed class StopSignal
{
    /// <summary>A mask that is true while work should go on. It is pinned, and has a cache line to itself.</summary>
    private readonly int[] memory = GC.AllocateArray<int>(32, pinned: true);

    public Span<int> KeepGoing => memory.AsSpan(16, 1);

    public bool IsRaised => Volatile.Read(ref KeepGoing[0]) == 0;

    public void Raise() => Volatile.Write(ref KeepGoing[0], 0);

    /// <summary>Lowers the signal, and has a token raise it until the result is disposed.</summary>
    public CancellationTokenRegistration Follow(CancellationToken cancellation)
    {
        Volatile.Write(ref KeepGoing[0], -1);
        return cancellation.UnsafeRegister(static signal => ((StopSignal)signal!).Raise(), this);
    }

    public void ThrowIfRaised()
    {
        if (IsRaised)
        {
            throw new StoppedException();
        }
    }

    /// <summary>Leaves a tile or a job early. It never reaches the user, who is given the reason for the stop.</summary>
    public sealed class StoppedException : Exception;
}
