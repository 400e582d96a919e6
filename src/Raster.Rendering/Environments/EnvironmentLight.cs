using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// Light from a cube texture. When first drawn it is prefiltered for rough reflections and reduced to spherical harmonics for
/// diffuse light, so do not change the texture afterwards. An 8-bit texture is taken as sRGB, and a float one as it is.
/// </summary>
public sealed class EnvironmentLight
{
    internal const int Levels = 6;

    private static FilteredEnvironment? studio;

    private readonly FilteredEnvironment filtered;

    /// <summary>Makes one; see <see cref="CubeMaps"/>.</summary>
    public EnvironmentLight(Texture cube) => filtered = cube is { IsCube: true }
        ? new(cube)
        : throw new ArgumentException("An environment needs a cube texture.", nameof(cube));

    private EnvironmentLight(FilteredEnvironment shared) => filtered = shared;

    /// <summary>The surroundings.</summary>
    public Texture Cube => filtered.Cube;

    /// <summary>Multiplies the light.</summary>
    public float Intensity { get; set; } = 1;

    /// <summary>A neutral photographic studio: a grey room, brighter above, with three soft lamps.</summary>
    public static EnvironmentLight Studio() =>
        // A cube cannot be written to, so all studios share one, and it is filtered once.
        new(LazyInitializer.EnsureInitialized(ref studio, static () => new(CubeMaps.FromFunction(32, StudioColor))));

    internal (Texture Reflections, Harmonics Diffuse) Prepare(ColorSpace space, int threads, CancellationToken cancellation) =>
        filtered.Prepare(space, threads, cancellation);

    /// <summary>A stand-in that is ready at once. Its light is wrong, but shaders read it with the same code.</summary>
    internal EnvironmentLight Unfiltered() => new(FilteredEnvironment.Skipped(Cube));

    private static Vector4 StudioColor(Vector3 d)
    {
        float level = 0.3f + 0.2f * d.Y + Lamp(d, new(0.6f, 0.7f, -0.5f), 3.5f)
            + Lamp(d, new(-0.8f, 0.3f, -0.2f), 1.5f) + Lamp(d, new(0, 0.5f, 0.9f), 2.5f);
        return new Vector4(level, level, level, 1);
    }

    private static float Lamp(Vector3 d, Vector3 toward, float power) =>
        power * Math.Clamp((Vectors.Dot(d, Vectors.Normalize(toward)) - 0.88f) * 14, 0, 1);
}
