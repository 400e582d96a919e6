using Raster.Graph;

namespace Raster.Compiler;

/// <summary>A stage, with the stages of the branch or loop that it opens, if it opens one.</summary>
/// <param name="Stage">Its number.</param>
/// <param name="Body">Empty for a plain stage.</param>
/// <param name="Size">Of the stage and its body together.</param>
/// <param name="LeavesLoop">Whether it jumps out of the loop around it, and so must stay in that loop's method.</param>
internal sealed record Piece(int Stage, List<Piece> Body, int Size, bool LeavesLoop);

/// <summary>
/// Shares a kernel's stages out among methods. The JIT's time grows faster than a method does, and beyond some 2,900 operations it
/// stops optimising. Stages meet only in scratch memory, so a cut between them costs no more than a call for each chunk.
/// </summary>
internal static class Outline
{
    /// <summary>In the units of <see cref="SizeOf(Node, VectorShape)"/>.</summary>
    public const int LargestMethod = 800;

    /// <summary>Roughly the instructions of a step.</summary>
    public static int SizeOf(Node step, VectorShape shape) => step.Op switch
    {
        Op.LoadQuads => shape.Lanes / 4,
        Op.StoreQuads => shape.Lanes / 2,
        Op.LookUpBytes => 4,
        Op.LookUpWords => shape.Lanes + 3,
        Op.Fma when !VectorShape.HasFma => 16,
        _ when Staging.EndsStage(step) => 8,
        _ => 1,
    };

    public static int SizeOf(List<Piece> pieces)
    {
        int size = 0;
        foreach (var piece in pieces)
        {
            size += piece.Size;
        }

        return size;
    }

    public static List<Piece> Of(List<Node[]> stages, VectorShape shape)
    {
        int next = 0;
        return ReadBlock();

        // Takes stages up to the one that closes the present block, or to the kernel's end.
        List<Piece> ReadBlock()
        {
            List<Piece> pieces = [];
            for (bool isClosed = false; !isClosed && next < stages.Count;)
            {
                int stage = next++;
                var marker = stages[stage][^1].Op;
                var body = marker is Op.If or Op.Loop ? ReadBlock() : [];
                int size = SizeOf(body);
                foreach (var step in stages[stage])
                {
                    size += SizeOf(step, shape);
                }

                pieces.Add(new Piece(stage, body, size, LeavesLoop: marker == Op.ExitUnless));
                isClosed = marker is Op.EndIf or Op.EndLoop;
            }

            return pieces;
        }
    }

    /// <summary>Runs of pieces that each fit a method. One that is too large, or that leaves a loop, is a run by itself.</summary>
    public static List<List<Piece>> Divide(List<Piece> pieces)
    {
        List<List<Piece>> runs = [];
        int room = 0;
        foreach (var piece in pieces)
        {
            if (piece.Size > room || piece.LeavesLoop)
            {
                runs.Add([]);
                room = piece.LeavesLoop ? 0 : LargestMethod;
            }

            runs[^1].Add(piece);
            room -= piece.Size;
        }

        return runs;
    }
}
