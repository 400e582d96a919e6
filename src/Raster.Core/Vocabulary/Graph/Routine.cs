namespace Raster.Graph;

/// <summary>A finished straight list of steps, each after its operands, and the nodes that hold its results.</summary>
internal sealed record Routine(IReadOnlyList<Node> Steps, IReadOnlyList<Node> Results);
