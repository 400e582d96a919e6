using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>How a model is put into a scene.</summary>
public sealed record ModelOptions
{
    /// <summary>The file's axis that points up. By default it is y, but z for an STL file in <see cref="Model.ToScene"/>.</summary>
    public UpAxis? Up { get; init; }

    /// <summary>Replaces every material that <see cref="Materials"/> does not.</summary>
    public Material? Material { get; init; }

    /// <summary>Replacements for some of <see cref="Model.MaterialNames"/>.</summary>
    public IReadOnlyDictionary<string, Material>? Materials { get; init; }

    /// <summary>
    /// The name or number of the animation that loops with the scene's time: by default the first, and "none" for the rest
    /// pose.
    /// </summary>
    public string? Animation { get; init; }

    /// <summary>The name or number of a camera in the file, which becomes the scene's.</summary>
    public string? Camera { get; init; }

    /// <summary>Whether the file's own lights shine.</summary>
    public bool Lights { get; init; } = true;
}
