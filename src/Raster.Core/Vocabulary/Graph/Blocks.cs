namespace Raster.Graph;

/// <summary>Questions about the structure of a list of steps.</summary>
internal static class Blocks
{
    /// <summary>The scope of every per-lane step that the optimiser outputs; such steps are only ever replayed.</summary>
    public static readonly Scope Optimized = new(null) { IsClosed = true };

    /// <summary>The index of the marker that closes the branch or loop opened at <paramref name="start"/>.</summary>
    public static int End(IReadOnlyList<Node> steps, int start)
    {
        int depth = 0;
        for (int i = start; ; i++)
        {
            depth += steps[i].Op switch { Op.If or Op.Loop => 1, Op.EndIf or Op.EndLoop => -1, _ => 0 };
            if (depth == 0)
            {
                return i;
            }
        }
    }

    /// <summary>Whether the step reads a buffer that the same kernel also writes, so that it must stay in its place.</summary>
    public static bool ReadsChangingMemory(Node node) => node.Payload is KernelBuffer { IsWritten: true };
}
