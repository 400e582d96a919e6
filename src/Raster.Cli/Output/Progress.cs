using System.Diagnostics;
using static System.FormattableString;

namespace Raster.Cli.Output;

/// <summary>A bar with the time remaining on a terminal, and plain lines elsewhere.</summary>
/// <param name="terminal">Where it is shown.</param>
/// <param name="total">The number of files to write.</param>
/// <param name="quiet">Whether to show nothing.</param>
internal sealed class Progress(Terminal terminal, long total, bool quiet) : IDisposable
{
    private const int BarWidth = 30;

    private readonly long start = Stopwatch.GetTimestamp();
    private long finished, skipped, failed;
    private TimeSpan lastShown;

    /// <summary>Reports how much of the present file is done, from 0 to 1.</summary>
    public void Partly(string path, double fraction)
    {
        var elapsed = Stopwatch.GetElapsedTime(start);
        if (quiet || (elapsed - lastShown).TotalSeconds < (terminal.IsInteractive ? 0.1 : 2))
        {
            return;
        }

        lastShown = elapsed;
        double done = (finished + skipped + failed + fraction) / total;
        if (terminal.IsInteractive)
        {
            string bar = new string('#', (int)(done * BarWidth)).PadRight(BarWidth, '-');
            terminal.ShowStatus(Invariant($"[{bar}] {done * 100,3:F0}%  {Remaining(fraction)}"));
        }
        else
        {
            terminal.Say(Invariant($"{path}: {fraction * 100:F0}%, {Remaining(fraction)}"));
        }
    }

    public void Wrote(string path, bool announce)
    {
        finished++;
        if (quiet)
        {
            return;
        }

        if (total == 1)
        {
            if (announce)
            {
                terminal.Say($"Wrote {path}");
            }
        }
        else if (terminal.IsInteractive)
        {
            Partly(path, 0);
        }
        else
        {
            terminal.Say($"[{finished + skipped + failed}/{total}] {path}, {Remaining(0)}");
        }
    }

    public void Skipped(long count = 1) => skipped += count;

    /// <summary>Counts every file up to this many that was neither written nor skipped as failed.</summary>
    public void FailedUpTo(long count) => failed = count - finished - skipped;

    public void Dispose()
    {
        terminal.ShowStatus("");
        if (!quiet && (total != 1 || skipped > 0))
        {
            terminal.Say($"Wrote {finished} of {total} files in {Duration(Stopwatch.GetElapsedTime(start).TotalSeconds)}"
                + (skipped > 0 ? $"; {skipped} already there" : "") + (failed > 0 ? $"; {failed} failed" : "") + ".");
        }
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 10 => Invariant($"{seconds:F1} s"),
        < 100 => Invariant($"{seconds:F0} s"),
        < 6000 => Invariant($"{seconds / 60:F0} min"),
        _ => Invariant($"{seconds / 3600:F1} h"),
    };

    private string Remaining(double fraction)
    {
        double secondsEach = Stopwatch.GetElapsedTime(start).TotalSeconds / (finished + fraction);
        return Duration(secondsEach * (total - finished - skipped - failed - fraction)) + " left";
    }
}
