namespace Raster;

// Intrinsics of integer vectors. C# cannot overload on constraints alone, so `in` tells these from those of floats.
public static partial class Hlsl
{
    /// <summary>The smaller of each pair of integers.</summary>
    public static T Min<T>(in T a, in T b)
        where T : struct, IInts<T> => MapInts(a, b, Min);

    /// <summary>The larger of each pair of integers.</summary>
    public static T Max<T>(in T a, in T b)
        where T : struct, IInts<T> => MapInts(a, b, Max);

    /// <summary><c>Min(Max(x, low), high)</c>.</summary>
    public static T Clamp<T>(in T x, in T low, in T high)
        where T : struct, IInts<T> => Min(Max(x, low), high);

    /// <summary>Each integer's magnitude.</summary>
    public static T Abs<T>(in T x)
        where T : struct, IInts<T> => MapInts(x, x, static (a, _) => Abs(a));

    private static T MapInts<T>(T a, T b, Func<Int, Int, Int> f)
        where T : struct, IInts<T> => T.FromNodes([.. a.Nodes.Zip(b.Nodes, (x, y) => f(new Int(x), new Int(y)).Node)]);
}
