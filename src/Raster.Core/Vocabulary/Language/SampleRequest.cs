using Raster.Graph;

namespace Raster;

/// <summary>How a texture read picks its texels, and so what follows the coordinates among its operands.</summary>
internal enum SampleMode
{
    /// <summary>From the quad's derivatives. One more operand: the bias.</summary>
    Automatic,

    /// <summary>One more operand: the level.</summary>
    Level,

    /// <summary>Two more vectors: the coordinates' change along x and along y.</summary>
    Gradient,

    /// <summary>Whole texel coordinates, then the level.</summary>
    Fetch,

    /// <summary>One more operand: the depth to compare each texel with.</summary>
    Compare,

    /// <summary>No operands; gives the width, height and number of levels.</summary>
    Size,
}

/// <summary>The payload of <see cref="Op.Sample"/>.</summary>
internal sealed record SampleRequest(Uniform Texture, SampleMode Mode)
{
    public Float4 Record(params ReadOnlySpan<IShaderValue> arguments)
    {
        List<Node> operands = [];
        foreach (var argument in arguments)
        {
            operands.AddRange(argument.Nodes);
        }

        return Results.Of(Trace.Current.Add(Op.Sample, Kind.Float, [.. operands], payload: this));
    }
}

/// <summary>Reads the four components of a texture read or a call.</summary>
internal static class Results
{
    public static Float4 Of(Node source) => new(Part(source, 0), Part(source, 1), Part(source, 2), Part(source, 3));

    private static Float Part(Node source, int index) => new(Trace.Current.Add(Op.Result, Kind.Float, [source], index));
}
