using Raster.Graph;

namespace Raster;

/// <summary>An array of uniforms, made by <see cref="Uniform.Array"/>.</summary>
/// <typeparam name="T">The type of an element.</typeparam>
public sealed class UniformArray<T>
    where T : struct, IShaderValue<T>
{
    internal UniformArray(Uniform uniform) => Uniform = uniform;

    /// <summary>The uniform behind the array.</summary>
    public Uniform Uniform { get; }

    /// <summary>The number of elements.</summary>
    public int Length => Uniform.Length;

    /// <summary>An element. The index may differ per pixel, and is clamped to the array.</summary>
    public T this[Int index]
    {
        get
        {
            var clamped = Hlsl.Clamp(index, 0, Length - 1);
            if (clamped.Constant is { } known)
            {
                return Uniform.Element<T>(known);
            }

            var first = (clamped * Uniform.ElementWords).Node;
            return T.FromNodes(
                [.. default(T).Nodes.Select((part, i) => Trace.Current.Add(Op.UniformElement, part.Kind, [first], i, Uniform))]);
        }
    }
}
