namespace Raster.Scenes;

internal sealed class PreparedMaterial
{
    public float Padding { get; init; }
}
