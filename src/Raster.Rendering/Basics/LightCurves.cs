namespace Raster.Scenes;

/// <summary>How light fades, as host code needs it for ranking lights and for filling lookup textures.</summary>
internal static class LightCurves
{
    /// <summary>The share of a spot's radius at which its edge starts to fade.</summary>
    public const float DefaultSpotEdge = 0.8f;

    /// <summary>The light that is left at (distance / range)². It is brought down to nothing over the last fifth of the range.</summary>
    public static float Falloff(float squaredShare, float constant, float factor) =>
        Math.Clamp((1 - squaredShare) / 0.36f, 0, 1) / (constant + factor * squaredShare);
}
