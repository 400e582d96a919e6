using Raster.Graph;

namespace Raster.Kernels;

/// <summary>A shader's comparisons of one depth with one texture at a few columns and rows, for <see cref="GridCode"/>.</summary>
internal sealed class ReadGrid
{
    private const int FewestReads = 4;

    public List<Node> Reads { get; } = [];

    /// <summary>The different values of u, in the order in which the shader uses them.</summary>
    public List<Node> Columns { get; } = [];

    public List<Node> Rows { get; } = [];

    /// <summary>
    /// The grid that starts with a step, if there is one. Its later reads are done early, so their coordinates must follow by
    /// arithmetic alone from what is known at that step.
    /// </summary>
    public static ReadGrid? StartingAt(IReadOnlyList<Node> steps, int first, Func<Node, bool> isKnown)
    {
        var grid = new ReadGrid();
        HashSet<Node> computable = [];
        for (int i = first; i < steps.Count && !steps[i].Op.IsControlFlow(); i++)
        {
            var step = steps[i];
            bool hasOperands = Array.TrueForAll(step.Operands, operand => isKnown(operand) || computable.Contains(operand));
            if (hasOperands && step.Op.IsArithmetic())
            {
                computable.Add(step);
            }
            else if (Equals(step.Payload, steps[first].Payload) && step.Operands[2] == steps[first].Operands[2])
            {
                // A wider filter has no such short cut.
                if (!hasOperands || !grid.TryAdd(step))
                {
                    return null;
                }
            }
        }

        return grid.Reads.Count >= FewestReads ? grid : null;
    }

    /// <summary>A read's place among the grid's results.</summary>
    public int PlaceOf(Node read) => Rows.IndexOf(read.Operands[1]) * Columns.Count + Columns.IndexOf(read.Operands[0]);

    private static bool TryAdd(List<Node> axis, Node coordinate)
    {
        if (!axis.Contains(coordinate))
        {
            axis.Add(coordinate);
        }

        return axis.Count <= GridCode.MaxSide;
    }

    private bool TryAdd(Node read)
    {
        Reads.Add(read);
        return TryAdd(Columns, read.Operands[0]) && TryAdd(Rows, read.Operands[1]);
    }
}
