using System.Runtime.ExceptionServices;

namespace Raster.Scenes;

/// <summary>Runs numbered jobs on all cores, or on as many as the enclosing <see cref="Within"/> allows.</summary>
internal static class Workers
{
    [ThreadStatic]
    private static (int Threads, CancellationToken Cancellation) allowed;

    /// <summary>The most threads that the work in hand may use; 0 for one on each core.</summary>
    public static int Threads => allowed.Threads;

    public static CancellationToken Cancellation => allowed.Cancellation;

    /// <summary>Does some work, and holds every loop in it, however deep, to a number of threads and a token.</summary>
    public static T Within<T>(int threads, Func<T> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var outer = allowed;
        allowed = (threads, cancellation);
        try
        {
            return work();
        }
        finally
        {
            allowed = outer;
        }
    }

    /// <summary>For each turn of a long loop on one thread: now and then, it looks whether the work has been cancelled.</summary>
    public static void Poll(int turn)
    {
        if (turn % 4096 == 0)
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Waits for a lock that may be held for long, and gives up if cancelled.</summary>
    public static void Enter(Lock gate, CancellationToken cancellation)
    {
        while (!gate.TryEnter(millisecondsTimeout: 10))
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>If jobs fail, the exception of the lowest number is thrown, as if they had run in order.</summary>
    public static void For(int count, Action<int> job)
    {
        var faults = new ExceptionDispatchInfo?[count];
        var outer = allowed;
        var helpers = new Thread[Math.Max(Math.Min(count, Threads > 0 ? Threads : Environment.ProcessorCount) - 1, 0)];
        int next = -1;
        for (int i = 0; i < helpers.Length; i++)
        {
            // Plain threads start sooner than the thread pool does in a cold process.
            (helpers[i] = new Thread(Work) { IsBackground = true }).Start();
        }

        Work();
        allowed = outer;
        JoinAll();
        Array.Find(faults, fault => fault is not null)?.Throw();

        // An interruption is thrown only once the jobs in hand are over.
        void JoinAll()
        {
            foreach (var helper in helpers)
            {
                while (helper.IsAlive)
                {
                    try
                    {
                        helper.Join();
                    }
                    catch (ThreadInterruptedException e)
                    {
                        faults[0] = ExceptionDispatchInfo.Capture(e);
                    }
                }
            }
        }

        void Work()
        {
            // Loops within the jobs share the threads out.
            allowed = outer with { Threads = outer.Threads / (helpers.Length + 1) };
            for (int i; (i = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
                    Cancellation.ThrowIfCancellationRequested();
                    job(i);
                }
                catch (Exception e)
                {
                    faults[i] = ExceptionDispatchInfo.Capture(e);
                    Interlocked.Exchange(ref next, count);
                }
            }
        }
    }
}
