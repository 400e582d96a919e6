using Raster.Compiler;
using Raster.Graph;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>
/// Depth comparisons on a grid, as soft shadows make them. When they are one texel apart, each shares its texels with the next, so
/// nine reads need sixteen texels in four rows, not thirty-six.
/// </summary>
internal static class GridCode
{
    /// <summary>One gather brings four neighbouring texels, which have three gaps.</summary>
    public const int MaxSide = 3;

    /// <summary>The results go row by row. They are right only in the lanes where the grid is regular.</summary>
    public static (Node[] Results, Bool IsRegular) Compare(
        FilterCode filter, KernelBuffer texture, Node[] columns, Node[] rows, Float depth)
    {
        var level = filter.Level(0);
        var across = Array.ConvertAll(columns, u => filter.Across(level, new Float(u)));
        var up = Array.ConvertAll(rows, v => filter.Up(level, new Float(v)));

        // The columns must follow one another in memory, or else all be the one at the texture's edge.
        var left = across[0].First;
        Int gaps = 0, spread = 0;
        for (int i = 0; i < across.Length; i++)
        {
            gaps |= across[i].First ^ (left + i) | across[i].Second ^ (left + (i + 1));
            spread |= across[i].First ^ left | across[i].Second ^ left;
        }

        // Rows are read one by one, so each read need only start on the row where the last ended.
        Int breaks = 0;
        for (int i = 1; i < up.Length; i++)
        {
            breaks |= up[i].First ^ up[i - 1].Second;
        }

        var isAtEdge = spread == 0;
        var isRegular = (gaps == 0 | isAtEdge) & breaks == 0;

        // Mix along each row of texels, and then from row to row.
        var results = new Node[rows.Length * columns.Length];
        var below = MixRow(up[0].First);
        for (int row = 0; row < rows.Length; row++)
        {
            var above = MixRow(up[row].Second);
            for (int column = 0; column < columns.Length; column++)
            {
                results[row * columns.Length + column] = Lerp(below[column], above[column], (Float)up[row].Weight / 256).Node;
            }

            below = above;
        }

        return (results, isRegular);

        Float[] MixRow(Int y)
        {
            var texels = texture.Gather(level.Origin + y * level.Stride + left);
            var passes = Step(new Float4(depth), Select(isAtEdge, new Float4(texels.X), texels));
            var mixed = new Float[columns.Length];
            for (int i = 0; i < mixed.Length; i++)
            {
                mixed[i] = Lerp(passes[i], passes[i + 1], (Float)across[i].Weight / 256);
            }

            return mixed;
        }
    }
}
