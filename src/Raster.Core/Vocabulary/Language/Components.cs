using Raster.Graph;

namespace Raster;

/// <summary>Takes shader values apart and puts them together, so that each intrinsic is written once for all sizes.</summary>
internal static class Components
{
    public static T Make<T>(Node[] nodes)
        where T : struct, IShaderValue<T> => T.FromNodes(nodes);

    public static Node[] Join(params ReadOnlySpan<IShaderValue> values)
    {
        List<Node> nodes = [];
        foreach (var value in values)
        {
            nodes.AddRange(value.Nodes);
        }

        return [.. nodes];
    }

    public static Float At(IShaderValue value, int index) => (uint)index < value.Nodes.Length
        ? new Float(value.Nodes[index])
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The vector has {value.Nodes.Length} components.");

    public static T Swizzle<T>(IShaderValue value, string names, int count)
        where T : struct, IShaderValue<T>
    {
        var nodes = value.Nodes;
        int[] picks = [.. names.Select(name => "xyzwrgba".IndexOf(char.ToLowerInvariant(name), StringComparison.Ordinal) % 4)];
        return picks.Length == count && picks.All(pick => (uint)pick < nodes.Length)
            ? T.FromNodes([.. picks.Select(pick => nodes[pick])])
            : throw new ShaderException($"The swizzle \"{names}\" must be {count} letters from \"{"xyzw"[..nodes.Length]}\".");
    }

    public static T Map<T>(T a, Func<Float, Float> f)
        where T : struct, IFloats<T> => T.FromNodes(Map(a.Nodes, f));

    public static T Map<T>(T a, T b, Func<Float, Float, Float> f)
        where T : struct, IFloats<T> => T.FromNodes(Map(a.Nodes, b.Nodes, f));

    public static T Map<T>(T a, T b, T c, Func<Float, Float, Float, Float> f)
        where T : struct, IFloats<T> => T.FromNodes(Map(a.Nodes, b.Nodes, c.Nodes, f));

    private static Node[] Map(Node[] a, Func<Float, Float> f) => Map(a, a, a, (x, _, _) => f(x));

    private static Node[] Map(Node[] a, Node[] b, Func<Float, Float, Float> f) => Map(a, b, b, (x, y, _) => f(x, y));

    private static Node[] Map(Node[] a, Node[] b, Node[] c, Func<Float, Float, Float, Float> f)
    {
        var results = new Node[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            results[i] = f(new Float(a[i]), new Float(b[i]), new Float(c[i])).Node;
        }

        return results;
    }
}
