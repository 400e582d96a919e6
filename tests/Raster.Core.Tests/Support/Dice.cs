using System.Numerics;

namespace Raster.Core.Tests;

/// <summary>Seeded random choices, so that a failure names the seed that reproduces it.</summary>
internal sealed class Dice(int seed) : Random(seed)
{
    private static readonly float[] Awkward =
        [0, -0f, 1, -1, 0.5f, float.NaN, float.PositiveInfinity, float.NegativeInfinity, 1e30f, -1e30f, 1e-30f, 1e-40f, 3e9f];

    /// <summary>Set RASTER_TEST_SEEDS to a multiplier for a longer hunt.</summary>
    public static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(0, count * (int.TryParse(Environment.GetEnvironmentVariable("RASTER_TEST_SEEDS"), out int times) ? times : 1));

    public bool OneIn(int count) => Next(count) == 0;

    public float Between(float low, float high) => low + (high - low) * NextSingle();

    public float AwkwardNumber() => Pick(Awkward);

    public Vector4 Color() => new(Between(-0.2f, 1.2f), NextSingle(), NextSingle(), Between(-0.1f, 1.1f));

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Next(choices.Count)];

    public T Any<T>()
        where T : struct, Enum => Pick(Enum.GetValues<T>());

    public Texture Image(int width, int height, PixelFormat format)
    {
        var image = new Texture(width, height, format);
        for (int i = 0; i < width * height; i++)
        {
            image.SetPixel(i % width, i / width, Color());
        }

        return image;
    }
}
