namespace Raster.Compiler;

/// <summary>
/// Marks a loop of the shader's own in which no lane looks at its neighbours. A lane that has left it never comes back, so
/// those that remain may be moved together by a <see cref="LaneCompactor"/>.
/// </summary>
internal sealed class SeparateLanes
{
    public static readonly SeparateLanes Mark = new();
}
