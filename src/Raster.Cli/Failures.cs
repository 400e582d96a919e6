using Raster.Scenes;
using Raster.ShaderLab;

namespace Raster.Cli;

/// <summary>A wrong command line, which ends the command with status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Turns exceptions into messages.</summary>
internal static class Failures
{
    public const int BadInput = 1, BadUsage = 2;

    /// <summary>Does the work for one input. A failure is reported and gives false, so that other inputs can go on.</summary>
    public static bool Attempt(string input, Terminal terminal, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception e) when (e is not (UsageException or OperationCanceledException))
        {
            terminal.Say(Describe(e, input));
            return false;
        }
    }

    public static string Describe(Exception e, string? input = null)
    {
        string about = input is null ? "error: " : $"error: {input}: ";
        return e switch
        {
            _ when Environment.GetEnvironmentVariable("RASTER_DEBUG") is { Length: > 0 } => about + e,
            ShaderLabException => e.Message,
            InputException => $"error: {e.Message}",
            OutOfMemoryException => about + "there is not enough memory",
            ShaderException or ArgumentException or IOException or UnauthorizedAccessException => about + e.Message,
            _ => $"{about}{e.Message} ({e.GetType().Name}; this may be a fault in Raster, and RASTER_DEBUG=1 shows where)",
        };
    }
}
