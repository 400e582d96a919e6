using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Raster.Tiles;

/// <summary>Threads that share out numbered items in rising order. The caller works too, and a run allocates nothing.</summary>
internal sealed class WorkerPool(int threads) : IDisposable
{
    private readonly SemaphoreSlim wake = new(0);
    private readonly CountdownEvent finished = new(0);
    private Action<int, int>? work;
    private CancellationToken cancellation;
    private ExceptionDispatchInfo? failure;
    private int count, next, started = 1;
    private volatile bool stopping;

    /// <summary>Calls <c>work(thread, item)</c> for each item. The first exception stops the rest and reaches the caller.</summary>
    public void Run(int items, Action<int, int> action, CancellationToken token)
    {
        int helpers = Math.Max(Math.Min(threads, items) - 1, 0);
        for (; helpers > 0 && started < threads; started++)
        {
            new Thread(Serve) { IsBackground = true, Name = "Raster" }.UnsafeStart(started);
        }

        work = action;
        count = items;
        next = 0;
        cancellation = token;
        failure = null;
        finished.Reset(helpers);
        if (helpers > 0)
        {
            wake.Release(helpers);
        }

        TakeItems(0);

        // Call off the threads that have not woken yet, instead of waiting for them to find nothing left.
        while (wake.Wait(0, CancellationToken.None))
        {
            finished.Signal();
        }

        long since = Stopwatch.GetTimestamp();
        while (!finished.IsSet && StayAwake(since))
        {
        }

        finished.Wait(CancellationToken.None);

        // An idle thread must not keep its renderer alive.
        work = null;
        failure?.Throw();
        token.ThrowIfCancellationRequested();
    }

    public void Dispose()
    {
        stopping = true;
        wake.Release(threads);
    }

    /// <summary>
    /// Most waits are over within two milliseconds. A thread that sleeps through one is often woken on its waker's core, and the
    /// two then share it until the system moves one of them.
    /// </summary>
    private static bool StayAwake(long since)
    {
        Thread.SpinWait(20);
        Thread.Yield();
        return Stopwatch.GetElapsedTime(since).TotalMilliseconds < 2;
    }

    private void Serve(object? thread)
    {
        while (true)
        {
            long since = Stopwatch.GetTimestamp();
            while (wake.CurrentCount == 0 && StayAwake(since))
            {
            }

            wake.Wait();
            if (stopping)
            {
                return;
            }

            TakeItems((int)thread!);
            finished.Signal();
        }
    }

    private void TakeItems(int thread)
    {
        try
        {
            int item;
            while (failure is null && !cancellation.IsCancellationRequested && (item = Interlocked.Increment(ref next) - 1) < count)
            {
                work!(thread, item);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }
}
