using Raster.Scenes;

namespace Raster.Cli.Output;

/// <summary>One of the files that each frame gets.</summary>
/// <param name="Buffer">What it shows; null for whatever the scene asks.</param>
/// <param name="Format">Its format; null for that of the output's name.</param>
internal sealed record BufferChoice(ImageBuffer? Buffer = null, ImageFormat? Format = null)
{
    /// <summary>In the order of <see cref="ImageBuffer"/>.</summary>
    public static readonly string[] Names = ["color", "depth", "normal", "id"];

    /// <summary>Null until the scene has said which buffer it is.</summary>
    public string? Name => Buffer is { } buffer ? Names[(int)buffer] : null;
}
