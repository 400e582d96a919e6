using Raster.Graph;

namespace Raster;

/// <summary>A shader variable. Assigning to it inside a branch or loop affects only the pixels that take that path.</summary>
/// <typeparam name="T">The type of its value.</typeparam>
public sealed class Var<T>
    where T : struct, IShaderValue<T>
{
    private readonly Variable[] components;

    internal Var(T initial)
    {
        components = Array.ConvertAll(initial.Nodes, Trace.Current.Declare);
        Trace.Current.Probe?.Name(null, Value.Nodes);
    }

    /// <summary>The value at this point of the shader.</summary>
    public T Value
    {
        get => T.FromNodes(Array.ConvertAll(components, Trace.Current.Load));
        set
        {
            var nodes = value.Nodes;
            for (int i = 0; i < nodes.Length; i++)
            {
                Trace.Current.Flow.Assign(components[i], nodes[i]);
            }

            Trace.Current.Probe?.Name(null, Value.Nodes);
        }
    }
}
