using System.Runtime.ExceptionServices;

namespace Raster.Scenes;

/// <summary>Runs numbered jobs on all cores.</summary>
internal static class Workers
{
    /// <summary>If jobs fail, the exception of the lowest number is thrown, as if they had run in order.</summary>
    public static void For(int count, Action<int> job)
    {
        var faults = new ExceptionDispatchInfo?[count];
        var helpers = new Thread[Math.Max(Math.Min(count, Environment.ProcessorCount) - 1, 0)];
        int next = -1;
        for (int i = 0; i < helpers.Length; i++)
        {
            // Plain threads start sooner than the thread pool does in a cold process.
            (helpers[i] = new Thread(Work) { IsBackground = true }).Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        Array.Find(faults, fault => fault is not null)?.Throw();

        void Work()
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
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
