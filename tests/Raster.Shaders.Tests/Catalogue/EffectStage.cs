using System.Numerics;
using Raster.Scenes;

namespace Raster.Shaders.Tests;

/// <summary>A wall of random colours with a small panel in front of it, seen square on, before and after an effect.</summary>
internal sealed class EffectStage
{
    public const int Size = 32;
    public const float WallDistance = 4, PanelDistance = 2, EyeHeight = 1, Seconds = 0.75f;

    private readonly Texture before;

    public EffectStage(Action<Scene>? arrange = null)
    {
        var (random, wall) = (new Random(1), new Material("unlit"));
        wall.Set("_MainTex", CataloguePoint.RandomImage(2 * Size, 2 * Size, random.NextSingle), new(TextureFilter.Point));
        Scene = new Scene
        {
            Image = new() { Width = Size, Height = Size, Samples = 1, Hdr = true },
            Camera = new() { Position = new(0, EyeHeight, 0), FieldOfView = 90, Near = 1, Far = 10 },
            Time = Seconds,
            Objects =
            {
                new(BuiltInMeshes.Quad, wall) { Position = new(0, EyeHeight, WallDistance), Scale = new(16) },
                new(BuiltInMeshes.Quad, wall) { Position = new(0, EyeHeight, PanelDistance) },
            },
        };
        arrange?.Invoke(Scene);
        before = Render(null);
    }

    public static IEnumerable<(int X, int Y)> Pixels => Enumerable.Range(0, Size * Size).Select(i => (i % Size, i / Size));

    public Scene Scene { get; }

    /// <summary>The picture without the effect, with y up, clamped at its edges.</summary>
    public Vector3 this[int x, int y] => At(before, x, y);

    public static Vector3 At(Texture picture, int x, int y) =>
        picture.GetPixel(Math.Clamp(x, 0, Size - 1), Size - 1 - Math.Clamp(y, 0, Size - 1)).AsVector3();

    /// <summary>The panel covers the middle eight pixels each way.</summary>
    public static double Depth(int x, int y) => x is >= 12 and < 20 && y is >= 12 and < 20 ? PanelDistance : WallDistance;

    public static Double3 World(int x, int y) =>
        new Double3((2 * x + 1.0) / Size - 1, (2 * y + 1.0) / Size - 1, 1) * Depth(x, y) + new Double3(0, EyeHeight, 0);

    public Texture Render(Effect? effect, PixelRect? region = null)
    {
        Scene.Effects.Clear();
        if (effect is not null)
        {
            Scene.Effects.Add(effect);
        }

        using var renderer = new SceneRenderer(threads: 1);
        return renderer.Render(Scene, region);
    }

    /// <summary>Holds every pixel to a formula; a bound of 0 asks for its very bits.</summary>
    public void Check(Effect effect, double bound, Func<int, int, Double3> formula)
    {
        var after = Render(effect);
        Assert.Contains(Pixels, pixel => At(after, pixel.X, pixel.Y) != this[pixel.X, pixel.Y]);
        foreach (var (x, y) in Pixels)
        {
            Double3 expected = formula(x, y), actual = At(after, x, y);
            Assert.True(
                (expected - actual).Largest <= bound,
                $"At {x}, {y}, '{effect}' gave {At(after, x, y):G9}, not {new Vector3((float)expected.X, (float)expected.Y, (float)expected.Z):G9}.");
        }
    }
}
