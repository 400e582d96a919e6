namespace Raster.Scenes;

/// <summary>Finds the member of an enum that a file's word stands for.</summary>
internal static class GltfConstants
{
    /// <summary>Letter case and underscores do not count, so TRIANGLE_FAN is TriangleFan. Null if none matches.</summary>
    public static T? Named<T>(string? name)
        where T : struct, Enum =>
        Enum.TryParse(typeof(T), name?.Replace("_", ""), ignoreCase: true, out object? member) ? (T)member : null;
}
