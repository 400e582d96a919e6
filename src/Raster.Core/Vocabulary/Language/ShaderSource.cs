using Raster.Graph;

namespace Raster;

/// <summary>Labels for the step-through. They change no result, and cost nothing in ordinary rendering.</summary>
public static class ShaderSource
{
    /// <summary>Says that what is traced next comes from this line, for shaders compiled from another language.</summary>
    public static void MarkLine(string file, int line) => Trace.Active?.Probe?.MarkLine(file, line);

    /// <summary>Gives a value a name under which it can be inspected, and returns it.</summary>
    public static T Name<T>(string name, T value)
        where T : struct, IShaderValue<T>
    {
        Trace.Active?.Probe?.Name(name, value.Nodes);
        return value;
    }

    /// <summary>Names a value of any shape, given as its scalars.</summary>
    public static void Name(string name, IEnumerable<IShaderValue> parts) =>
        Trace.Active?.Probe?.Name(name, Components.Join([.. parts]));
}
