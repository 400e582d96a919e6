namespace Raster.ShaderLab.Text;

/// <summary>Collects each warning once, however many variants meet it. Variants may be compiled on any thread.</summary>
internal sealed class Warnings(Action<ShaderDiagnostic>? listener = null)
{
    public const int Most = 100;

    private readonly List<ShaderDiagnostic> found = [];

    public void Add(Location at, string message, string? suggestion = null)
    {
        lock (found)
        {
            if (!at.File.IsBuiltIn && found.Count < Most && at.Warning(message, suggestion) is var warning && !found.Contains(warning))
            {
                found.Add(warning);
                listener?.Invoke(warning);
            }
        }
    }

    public ShaderDiagnostic[] ToArray()
    {
        lock (found)
        {
            return [.. found.OrderBy(warning => warning.File, StringComparer.Ordinal).ThenBy(warning => warning.Line)];
        }
    }
}
