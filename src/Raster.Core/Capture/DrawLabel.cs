using System.Numerics;

namespace Raster.Capture;

/// <summary>What the application knows about a draw and the pipeline does not. Give it to <see cref="Renderer.Label"/>.</summary>
/// <param name="Name">What is drawn.</param>
public sealed record DrawLabel(string Name)
{
    /// <summary>Takes object space to world space.</summary>
    public Matrix4x4? Model { get; init; }

    /// <summary>Takes world space to view space.</summary>
    public Matrix4x4? View { get; init; }

    /// <summary>Takes view space to clip space.</summary>
    public Matrix4x4? Projection { get; init; }

    /// <summary>Whether the draw's pass is the <see cref="FrameCapture.MainPass"/>. The last pass so marked is.</summary>
    public bool IsMain { get; init; }

    /// <summary>Anything else: why the draw is there.</summary>
    public object? Reason { get; init; }
}
