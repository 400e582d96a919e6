using Raster.Compiler;
using Raster.Graph;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>
/// Depth comparisons on a grid, as soft shadows make them. When they are one texel apart, each shares its texels with the next, so
/// nine reads need sixteen texels in four rows, not thirty-six.
/// </summary>
internal sealed class GridCode
{
    /// <summary>One gather brings four neighbouring texels, which have three gaps.</summary>
    public const int MaxSide = 3;

    private readonly KernelBuffer texture;
    private readonly Float depth;
    private readonly FilterCode.Tap[] across, up;
    private readonly Bool isAtEdge;

    // Where each row's texels start, from the bottom.
    private readonly Int[] starts;

    public GridCode(FilterCode filter, KernelBuffer texture, Node[] columns, Node[] rows, Float depth)
    {
        this.texture = texture;
        this.depth = depth;
        var level = filter.Level(0);
        across = Array.ConvertAll(columns, u => filter.Across(level, new Float(u)));
        up = Array.ConvertAll(rows, v => filter.Up(level, new Float(v)));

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

        isAtEdge = spread == 0;
        IsRegular = (gaps == 0 | isAtEdge) & breaks == 0;
        starts = new Int[up.Length + 1];
        for (int row = 0; row < starts.Length; row++)
        {
            starts[row] = level.Origin + left + (row == 0 ? up[0].First : up[row - 1].Second) * level.Stride;
        }
    }

    /// <summary>The other members are right only in these lanes.</summary>
    public Bool IsRegular { get; }

    /// <summary>
    /// Away from a shadow's edge, all the texels of a quad agree. That is seen without sorting them into lanes, and gives every
    /// read's result. It is right unless some lane of the vector is mixed.
    /// </summary>
    public (Float Result, Bool IsMixed) Survey()
    {
        var depths = Spread(depth);
        Bool allPass = true, anyPasses = false;
        foreach (var start in starts)
        {
            for (int lane = 0; lane < 4; lane++)
            {
                var passes = depths[lane] <= texture.LoadQuads(start, lane);
                allPass &= passes;
                anyPasses |= passes;
            }
        }

        // Each lane now speaks for one column of texels.
        Float least = Select<Float>(allPass, 1, 0), greatest = Select<Float>(anyPasses, 1, 0);
        return (least, least != greatest | least != InQuad(least, 0, 0, 0, 0));
    }

    /// <summary>Mixes along each row of texels, and then from row to row. The results go row by row.</summary>
    public Node[] Mix()
    {
        var results = new Node[up.Length * across.Length];
        var below = MixRow(starts[0]);
        for (int row = 0; row < up.Length; row++)
        {
            var above = MixRow(starts[row + 1]);
            for (int column = 0; column < across.Length; column++)
            {
                results[row * across.Length + column] = Lerp(below[column], above[column], (Float)up[row].Weight / 256).Node;
            }

            below = above;
        }

        return results;
    }

    private Float[] MixRow(Int start)
    {
        var texels = texture.Gather(start);
        var passes = Step(new Float4(depth), Select(isAtEdge, new Float4(texels.X), texels));
        var mixed = new Float[across.Length];
        for (int i = 0; i < mixed.Length; i++)
        {
            mixed[i] = Lerp(passes[i], passes[i + 1], (Float)across[i].Weight / 256);
        }

        return mixed;
    }
}
