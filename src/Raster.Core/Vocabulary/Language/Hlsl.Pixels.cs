using System.Numerics;
using Raster.Graph;

namespace Raster;

// What a pixel can learn from its neighbours and its triangle, and the way out to plain C#.
public static partial class Hlsl
{
    /// <summary>The right pixel's value minus the left's, in this pixel's row of its 2x2 quad.</summary>
    public static T Ddx<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => InQuad(a, 1, 1, 3, 3) - InQuad(a, 0, 0, 2, 2));

    /// <summary>The upper pixel's value minus the lower's, in this pixel's column of its 2x2 quad.</summary>
    public static T Ddy<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => InQuad(a, 0, 1, 0, 1) - InQuad(a, 2, 3, 2, 3));

    /// <summary><c>Abs(Ddx(x)) + Abs(Ddy(x))</c>: about how much x changes from one pixel to the next.</summary>
    public static T Fwidth<T>(T x)
        where T : struct, IFloats<T> => Components.Map(x, static a => Abs(Ddx(a)) + Abs(Ddy(a)));

    /// <summary>
    /// Marks a vertex-stage value so that the whole primitive gets its first vertex's value, with no interpolation.
    /// <see cref="Int"/> and <see cref="Bool"/> values are always passed that way.
    /// </summary>
    public static T Flat<T>(T value)
        where T : struct, IShaderValue<T> => Trace.Current.Stage == Stage.Vertex
        ? T.FromNodes([.. value.Nodes.Select(static node => Trace.Current.Add(Op.Copy, node.Kind, [node]))])
        : throw new ShaderException("Flat marks a value that the vertex stage returns; call it there.");

    /// <summary>
    /// Calls ordinary C# once for each vertex or pixel. This is many times slower than the shading language. The function
    /// is called from several threads, also for helper pixels, and must give the same result for the same arguments.
    /// </summary>
    public static Float4 CallSlow(Func<Vector4, Vector4, Vector4> function, Float4 first, Float4 second = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        var trace = Trace.Current;
        var arguments = Components.Join(first, second, new Bool(trace.Flow.ActiveLanes));
        return Results.Of(trace.Add(Op.Call, Kind.Float, arguments, payload: function));
    }

    /// <summary>Each lane takes the value of the named one: 0 and 1 are a quad's top row, 2 and 3 its bottom row.</summary>
    internal static Float InQuad(Float x, int a, int b, int c, int d) =>
        new(Trace.InFragmentStage("A derivative").Add(Op.QuadSwizzle, Kind.Float, [x.Node], a | b << 2 | c << 4 | d << 6));
}
