using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Raster.Tiles;

/// <summary>
/// Threads that share out numbered items in rising order. The caller works too, and a run allocates nothing. Whatever goes wrong,
/// a run does not end while any thread is still working, because the caller may then free the memory that they use.
/// </summary>
internal sealed class WorkerPool(int threads) : IDisposable
{
    // How often a sleeping caller looks for itself, in case the helper that should have woken it was interrupted.
    private const int LookAgainMilliseconds = 50;

    private readonly SemaphoreSlim wake = new(0);
    private readonly ManualResetEventSlim lastHelperLeft = new();
    private Action<int, int>? work;
    private Exception? failure;
    private int count, next, started = 1;

    // A helper counts itself in before it looks whether a run is open, and the caller closes the run before it looks at the count.
    private int helpersInside;
    private bool isOpen;
    private volatile bool isDisposed;

    /// <summary>Raised when a run is cancelled or has failed, so that long items can end early.</summary>
    public StopSignal Stop { get; } = new();

    /// <summary>Calls <c>work(thread, item)</c> for each item. The first exception stops the rest and reaches the caller.</summary>
    public void Run(int items, Action<int, int> action, CancellationToken cancellation)
    {
        work = action;
        count = items;
        next = 0;
        failure = null;
        using (Stop.Follow(cancellation))
        {
            try
            {
                Volatile.Write(ref isOpen, true);
                WakeHelpers(Math.Min(threads, items) - 1);
                TakeItems(thread: 0);
            }
            catch (Exception exception)
            {
                Fail(exception);
            }

            // A helper that has not woken yet will find the run closed, so it need not be waited for.
            Interlocked.Exchange(ref isOpen, false);
            AwaitHelpers();
        }

        // An idle thread must not keep its renderer alive.
        work = null;
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        cancellation.ThrowIfCancellationRequested();
    }

    public void Dispose()
    {
        isDisposed = true;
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

    private void WakeHelpers(int wanted)
    {
        // A number is used up even if starting its thread fails, so that no two threads ever share one.
        while (wanted > 0 && started < threads)
        {
            new Thread(Serve) { IsBackground = true, Name = "Raster" }.UnsafeStart(started++);
        }

        // Calls that no helper answered in the last run still stand.
        if (wanted - wake.CurrentCount is > 0 and int more)
        {
            wake.Release(more);
        }
    }

    private void AwaitHelpers()
    {
        long since = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref helpersInside) > 0)
        {
            try
            {
                if (!StayAwake(since))
                {
                    lastHelperLeft.Wait(LookAgainMilliseconds, CancellationToken.None);
                    lastHelperLeft.Reset();
                }
            }
            catch (Exception exception)
            {
                // Thread.Interrupt, or a synchronization context, can throw from any wait.
                Fail(exception);
            }
        }
    }

    private void Serve(object? thread)
    {
        while (!isDisposed)
        {
            try
            {
                long since = Stopwatch.GetTimestamp();
                while (wake.CurrentCount == 0 && StayAwake(since))
                {
                }

                wake.Wait();
                Help((int)thread!);
            }
            catch (ThreadInterruptedException)
            {
                // A shader's own C# ran on this thread, and may have left an interruption pending. It must not end the process.
            }
        }
    }

    private void Help(int thread)
    {
        Interlocked.Increment(ref helpersInside);
        try
        {
            if (Volatile.Read(ref isOpen))
            {
                TakeItems(thread);
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        if (Interlocked.Decrement(ref helpersInside) == 0)
        {
            lastHelperLeft.Set();
        }
    }

    private void TakeItems(int thread)
    {
        while (!Stop.IsRaised && Interlocked.Increment(ref next) - 1 is int item && item < count)
        {
            work!(thread, item);
        }
    }

    private void Fail(Exception exception)
    {
        // Work that only obeyed the signal is not the cause.
        if (exception is not StopSignal.StoppedException)
        {
            Interlocked.CompareExchange(ref failure, exception, null);
        }

        Stop.Raise();
    }
}
