using System.Collections.Concurrent;
using Raster.Compiler;
using Raster.Graph;
using Raster.Textures;
using static Raster.Compiler.KernelOps;

namespace Raster.Kernels;

/// <summary>Chooses the code for a shader's reads of one texture: in line, by a shared kernel, or by a short cut.</summary>
internal sealed class TextureReads(SamplerKind kind, KernelBuffer texture, VectorShape shape)
{
    private static readonly ConcurrentDictionary<SharedRead, Kernel> SharedKernels = [];

    /// <summary>Whether a read is some hundreds of operations, so that it compiles sooner as a call of a shared kernel.</summary>
    public static bool IsCostly(SamplerKind kind, SampleMode mode) => mode is not (SampleMode.Size or SampleMode.Fetch)
        && !kind.IsSolid && (kind.HasMipmaps || kind.IsAnisotropic || kind.State.Filter != TextureFilter.Point);

    public Float4 Read(SampleMode mode, Node[] operands, bool inline)
    {
        // A picture of the screen is read so, mostly at the very centres of its texels. With bytes, the others then add nothing.
        bool mayBeAligned = mode == SampleMode.Level && Texels.IsEightBit(kind.Format)
            && kind is { HasMipmaps: false, IsCube: false } && IsCostly(kind, mode);
        if (!mayBeAligned)
        {
            return Filter(mode, operands, inline);
        }

        var filter = new FilterCode(kind, texture, levelPerQuad: true, shape);
        var level = filter.Level(0);
        FilterCode.Tap across = filter.Across(level, new Float(operands[0])), up = filter.Up(level, new Float(operands[1]));
        return Components.Make<Float4>(Either(
            (across.Weight | up.Weight) == 0,
            [Kind.Float, Kind.Float, Kind.Float, Kind.Float],
            () => filter.Texel(level, across.First, up.First).ToNodes(),
            () => Filter(mode, operands, inline).ToNodes()));
    }

    /// <summary>Compares a depth at each of the columns in each of the rows. The results go row by row.</summary>
    public Node[] CompareGrid(Node[] columns, Node[] rows, Node depth)
    {
        var read = new SharedRead(kind, SampleMode.Compare, LevelPerQuad: false, columns.Length + rows.Length + 1, shape)
        {
            Columns = columns.Length,
            Results = columns.Length * rows.Length,
        };
        return Call(read, [.. columns, .. rows, depth]);
    }

    private static Kernel SharedKernel(SharedRead read) => new("Sample", read.Shape, () =>
    {
        var operands = new Node[read.Operands];
        for (int i = 0; i < operands.Length; i++)
        {
            var kind = read.Mode == SampleMode.Fetch ? Kind.Int : Kind.Float;
            operands[i] = KernelCall.Exchange.Stream(kind, (read.Results + i) * read.Shape.ChunkLanes);
        }

        var texture = KernelCall.CalleeTexture;
        var results = read.Columns > 0
            ? new TextureReads(read.Kind, texture, read.Shape).TraceGrid(operands, read.Columns)
            : new SamplerCode(read.Kind, texture, read.Mode, read.LevelPerQuad, read.Shape).Read(operands).ToNodes();
        for (int i = 0; i < results.Length; i++)
        {
            KernelCall.Exchange.StoreStream(i * read.Shape.ChunkLanes, results[i]);
        }
    });

    private Node[] TraceGrid(Node[] operands, int columnCount)
    {
        Node[] columns = operands[..columnCount], rows = operands[columnCount..^1];
        var depth = operands[^1];
        var filter = new FilterCode(kind, texture, levelPerQuad: true, shape);
        var grid = new GridCode(filter, texture, columns, rows, new Float(depth));

        // There are three ways, each slower than the last and right in more places.
        var (agreed, isMixed) = grid.Survey();
        var results = new Node[columns.Length * rows.Length];
        Array.Fill(results, agreed.Node);
        return Redo(isMixed | !grid.IsRegular, results, _ => Redo(!grid.IsRegular, grid.Mix(), _ => ReadEach()));

        Node[] ReadEach()
        {
            var each = new Node[results.Length];
            for (int i = 0; i < each.Length; i++)
            {
                var (row, column) = Math.DivRem(i, columns.Length);
                each[i] = Filter(SampleMode.Compare, [columns[column], rows[row], depth], inline: false).X.Node;
            }

            return each;
        }
    }

    private Float4 Filter(SampleMode mode, Node[] operands, bool inline)
    {
        bool levelPerQuad = operands is [.., { Scope: null }]
            && (mode == SampleMode.Level || (mode == SampleMode.Automatic && !kind.IsCube));
        return inline || !IsCostly(kind, mode)
            ? new SamplerCode(kind, texture, mode, levelPerQuad, shape).Read(operands)
            : Components.Make<Float4>(Call(new SharedRead(kind, mode, levelPerQuad, operands.Length, shape), operands));
    }

    private Node[] Call(SharedRead read, Node[] operands)
    {
        var callee = new KernelCall(SharedKernels.GetOrAdd(read, SharedKernel), texture, read.Results);
        var call = Trace.Current.Add(Op.Call, Kind.Float, operands, payload: callee);
        var results = new Node[read.Results];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Trace.Current.Add(Op.Result, Kind.Float, [call], i);
        }

        return results;
    }

    private sealed record SharedRead(SamplerKind Kind, SampleMode Mode, bool LevelPerQuad, int Operands, VectorShape Shape)
    {
        /// <summary>Of a grid; zero for a single read.</summary>
        public int Columns { get; init; }

        public int Results { get; init; } = 4;
    }
}
