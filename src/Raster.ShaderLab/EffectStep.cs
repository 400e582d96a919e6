namespace Raster.ShaderLab;

/// <summary>One line of the script that a C# image effect would be in Unity: some passes, drawn from one picture to another.</summary>
public sealed record EffectStep
{
    /// <summary>The name of the picture that the effect starts from.</summary>
    public const string Source = "source";

    /// <summary>The name of what the effect gave one frame earlier. In the first frame it is the source.</summary>
    public const string History = "history";

    /// <summary>
    /// The passes, by name or by number from 0. Each reads what the one before drew. With none, the input is copied.
    /// </summary>
    public IReadOnlyList<string> Passes { get; init; } = [];

    /// <summary>
    /// The picture that is <c>_MainTex</c>: <see cref="Source"/>, <see cref="History"/> or an earlier output. By default, the
    /// last result.
    /// </summary>
    public string? Input { get; init; }

    /// <summary>A name for the result. Later steps can take it as their input, or read it as the texture of that name.</summary>
    public string? Output { get; init; }

    /// <summary>If set, every pass reads the input and is drawn over a copy of the picture of this name, blending with it.</summary>
    public string? Onto { get; init; }

    /// <summary>How many times smaller than the picture the result is, in width and in height.</summary>
    public int Downsample { get; init; } = 1;

    /// <summary>How many times the passes run.</summary>
    public int Repeat { get; init; } = 1;

    /// <summary>What is added to a number property with each repeat after the first, as a blur widens.</summary>
    public IReadOnlyDictionary<string, float>? Increase { get; init; }
}

/// <summary>A matrix of the camera's that an image effect can be given.</summary>
public enum CameraMatrix
{
    /// <summary>World to view.</summary>
    View,

    /// <summary>View to world.</summary>
    InverseView,

    /// <summary>View to clip.</summary>
    Projection,

    /// <summary>Clip to view.</summary>
    InverseProjection,

    /// <summary>World to clip.</summary>
    ViewProjection,

    /// <summary>Clip to world.</summary>
    InverseViewProjection,

    /// <summary>World to clip, one frame earlier.</summary>
    PreviousViewProjection,

    /// <summary>
    /// Rows are the world-space rays to the bottom left, bottom right, top right and top left, each with an eye depth of 1.
    /// </summary>
    FrustumRays,
}
