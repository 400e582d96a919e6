namespace Raster.Scenes;

/// <summary>A scene's four pictures, from <see cref="SceneRenderer.RenderBuffers"/>. They are the caller's to keep.</summary>
public sealed class SceneBuffers
{
    internal SceneBuffers(Texture color, Texture depth, Texture normal, Texture id)
    {
        Color = color;
        Depth = depth;
        Normal = normal;
        Id = id;
    }

    /// <inheritdoc cref="ImageBuffer.Color"/>
    public Texture Color { get; }

    /// <inheritdoc cref="ImageBuffer.Depth"/>
    public Texture Depth { get; }

    /// <inheritdoc cref="ImageBuffer.Normal"/>
    public Texture Normal { get; }

    /// <inheritdoc cref="ImageBuffer.Id"/>
    public Texture Id { get; }
}
