using System.Runtime.InteropServices;

namespace Raster.Cli;

/// <summary>The command's way to the outside: results, messages and Ctrl-C. Tests give it streams of their own.</summary>
internal sealed class Terminal : IDisposable
{
    private readonly CancellationTokenSource interrupted = new();
    private int statusLength;

    /// <summary>Results as bytes.</summary>
    public Stream Bytes { get => field ??= Console.OpenStandardOutput(); init; }

    /// <summary>Results as text.</summary>
    public TextWriter Out { get => field ??= Console.Out; init; }

    /// <summary>Messages and progress.</summary>
    public TextWriter Error { get => field ??= Console.Error; init; }

    /// <summary>Whether a person is watching the messages.</summary>
    public bool IsInteractive =>
        Error == Console.Error && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Whether results would land on a screen.</summary>
    public bool OutIsScreen => Out == Console.Out && !Console.IsOutputRedirected;

    /// <summary>Set by Ctrl-C, a hang-up or a request to terminate, within <see cref="CatchInterrupts"/>.</summary>
    public CancellationToken Cancellation => interrupted.Token;

    /// <summary>The exit status that shells expect after the signal that came.</summary>
    public int InterruptStatus { get; private set; } = 130;

    /// <summary>Replaces control characters, so that a name from a file cannot steer the terminal.</summary>
    public static string Safe(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));

    public void Say(string message)
    {
        lock (interrupted)
        {
            ShowStatus("");
            Tell(error => error.WriteLine(Safe(message)));
        }
    }

    /// <summary>Shows a line that the next one overwrites.</summary>
    public void ShowStatus(string line)
    {
        if (statusLength + line.Length > 0)
        {
            Tell(error => error.Write($"\r{new string(' ', Math.Max(statusLength, line.Length))}\r{line}"));
            statusLength = line.Length;
        }
    }

    /// <summary>
    /// Until the result is disposed, the first Ctrl-C cancels the work, so that it can tidy up. Otherwise it ends the process.
    /// </summary>
    /// <remarks>The runtime leaves a signal ignored if the process began so, which is how nohup works.</remarks>
    public IDisposable CatchInterrupts() => new Registrations(
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal));

    /// <summary>Holds a signal back until a short piece of writing is over, so that no temporary file is left.</summary>
    public void Uninterrupted(Action write)
    {
        using var interrupts = CatchInterrupts();
        write();
        Cancellation.ThrowIfCancellationRequested();
    }

    public void Interrupt() => interrupted.Cancel();

    public void Dispose() => interrupted.Dispose();

    private void Tell(Action<TextWriter> write)
    {
        try
        {
            write(Error);
        }
        catch (IOException)
        {
            // The terminal has hung up. That must spoil neither the tidying up nor a job that is meant to go on.
        }
    }

    private void OnSignal(PosixSignalContext context)
    {
        // Schedulers repeat a request to terminate, and shells a hang-up; only a person's second Ctrl-C means "now".
        context.Cancel = !interrupted.IsCancellationRequested || context.Signal != PosixSignal.SIGINT;
        InterruptStatus = context.Signal switch
        {
            PosixSignal.SIGHUP => 129,
            PosixSignal.SIGTERM => 143,
            _ => 130,
        };
        Interrupt();
    }

    private sealed class Registrations(params IDisposable[] all) : IDisposable
    {
        public void Dispose() => Array.ForEach(all, registration => registration.Dispose());
    }
}
