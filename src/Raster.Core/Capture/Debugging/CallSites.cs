using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Raster.Capture;

/// <summary>A line of source, reached through one chain of calls. Equal chains are the same object.</summary>
internal sealed class SourceLine(SourceLine? caller, string file, int number)
{
    private readonly Dictionary<(string, int), SourceLine> callees = [];

    public SourceLine? Caller { get; } = caller;

    public string File { get; } = file;

    public int Number { get; } = number;

    public int Depth { get; } = caller is null ? -1 : caller.Depth + 1;

    /// <summary>Tells the chain from every other, in any run of the same shader.</summary>
    public string Key => field ??= $"{Caller?.Key}>{File}:{Number}";

    public SourceLine Callee(string file, int number) =>
        callees.TryGetValue((file, number), out var line) ? line : callees[(file, number)] = new SourceLine(this, file, number);
}

/// <summary>Finds the lines of the user's C# that are on the stack.</summary>
internal sealed class CallSites
{
    private readonly Dictionary<(MethodBase, int), (string? File, int Line)> known = [];

    /// <summary>Calls a shader's delegate. The frames beyond this one are not the shader's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.NoOptimization)]
    public static T Enter<T>(Func<T> stage) => stage();

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata only loses its line.")]
    public SourceLine Current(SourceLine root)
    {
        // Reading symbols is the slow part, so it is done only for a call site that is new.
        StackTrace frames = new(fNeedFileInfo: false);
        StackTrace? withLines = null;
        Stack<(string File, int Line)> lines = [];
        for (int i = 1; i < frames.FrameCount; i++)
        {
            var frame = frames.GetFrame(i)!;
            var method = frame.GetMethod();
            if (method?.DeclaringType == typeof(CallSites))
            {
                break;
            }

            if (method is null || method.Module == typeof(CallSites).Module)
            {
                continue;
            }

            if (!known.TryGetValue((method, frame.GetILOffset()), out var site))
            {
                var detailed = (withLines ??= new StackTrace(fNeedFileInfo: true)).GetFrame(i);
                known[(method, frame.GetILOffset())] = site = (detailed?.GetFileName(), detailed?.GetFileLineNumber() ?? 0);
            }

            // A lambda on the line that calls it is not another step.
            if (site.File is not null && !(lines.TryPeek(out var inner) && inner == site!))
            {
                lines.Push(site!);
            }
        }

        return lines.Count == 0 ? root.Callee("", 0) : lines.Aggregate(root, (caller, site) => caller.Callee(site.File, site.Line));
    }
}
