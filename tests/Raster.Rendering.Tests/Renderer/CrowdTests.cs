using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>Hundreds of objects are placed, culled and recorded by all threads, where a few are done by one.</summary>
public class CrowdTests
{
    private const int Columns = 20, Count = Columns * Columns;
    private const float Spacing = 0.4f;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void EachObjectLooksAsItDoesInASmallScene(int threads)
    {
        var (scene, cards) = Crowd();
        using var renderer = new SceneRenderer(threads: threads);

        // The first frame meets each shader for the first time, and the second finds them all made.
        Texture[] frames = [renderer.Render(scene), renderer.Render(scene)];
        for (int row = 0; row < Columns; row++)
        {
            for (int i = 0; i < Count; i++)
            {
                cards[i].Visible = i / Columns == row;
            }

            var alone = scene.Render();
            foreach (var (x, y) in Enumerable.Range(row * Columns, Columns).Select(PlaceOf))
            {
                Assert.NotEqual(scene.Camera.Background, alone.At(x, y));
                Assert.All(frames, frame => Assert.Equal(alone.At(x, y), frame.At(x, y)));
            }
        }
    }

    [Fact]
    public void IdsFollowTheOrderOfTheScene()
    {
        var (scene, _) = Crowd();
        scene.Image.Buffer = ImageBuffer.Id;
        using var renderer = new SceneRenderer(threads: 3);
        var ids = renderer.Render(scene);
        Assert.Equal(Enumerable.Range(1, Count), Enumerable.Range(0, Count).Select(PlaceOf).Select(at => (int)ids.At(at.X, at.Y).X));
    }

    [Fact]
    public void ShadersAreTracedOnTheCallersThread()
    {
        HashSet<int> tracers = [];
        var scene = Flat([.. Enumerable.Range(0, Count).Select(i => Card(Custom(Pass(Color)), 0.3f, PlaceOf(i).X, PlaceOf(i).Y))]);
        scene.Image.Width = scene.Image.Height = 1;
        using var renderer = new SceneRenderer(Backend.Interpreter, threads: 3);
        renderer.Render(scene);
        Assert.Equal([System.Environment.CurrentManagedThreadId], tracers);

        Float4 Color()
        {
            lock (tracers)
            {
                tracers.Add(System.Environment.CurrentManagedThreadId);
            }

            return 1;
        }
    }

    [Fact]
    public void AnObjectThatIsNotFiniteIsNamed()
    {
        var (scene, cards) = Crowd();
        cards[333].Name = "stray";
        cards[333].Position = new Vector3(float.NaN);
        using var renderer = new SceneRenderer(threads: 3);
        Assert.Contains("'stray'", Assert.Throws<InvalidOperationException>(() => renderer.Render(scene)).Message);
    }

    [Fact]
    public void ObjectsBehindAWallAreCountedAsHidden()
    {
        var (scene, _) = Crowd();
        scene.Lights.Clear();
        scene.Objects.Add(Card(Color(Red), z: -5));
        using var renderer = new SceneRenderer(threads: 3);
        var picture = renderer.Render(scene);
        Assert.All(picture.Pixels(), pixel => AssertColor(Red, pixel));
        Assert.Equal((Count + 1, Count), (renderer.Statistics.Draws, renderer.Statistics.DrawsHidden));
        Assert.Equal(2, renderer.Statistics.TrianglesBinned);
    }

    private static (float X, float Y) PlaceOf(int card) =>
        ((card % Columns - 9.5f) * Spacing, (card / Columns - 9.5f) * Spacing);

    /// <summary>Separate cards under several lights: opaque and blended, some mirrored, in rows that are nodes.</summary>
    private static (Scene Scene, SceneObject[] Cards) Crowd()
    {
        Material[] materials = [Matte(), Pbr(new Vector3(0.9f, 0.4f, 0.2f)), Color(Green), Blended(Blue, 0.75f)];
        var random = new Random(1);
        var scene = Flat();
        var cards = new SceneObject[Count];
        for (int i = 0; i < Count; i++)
        {
            var (x, y) = PlaceOf(i);
            if (i % Columns == 0)
            {
                scene.Objects.Add(new SceneObject { Position = new(0, y, 0) });
            }

            cards[i] = Card(materials[random.Next(materials.Length)], 0.3f, x, z: random.NextSingle());
            cards[i].Scale *= new Vector3(random.Next(3) == 0 ? -1 : 1, 1, 1);
            scene.Objects[^1].Children.Add(cards[i]);
        }

        // There are more lights than may be per pixel, so objects have minor lights of their own.
        scene.Ambient = new Vector3(0.1f);
        scene.PixelLights = 2;
        scene.Lights.Add(new Light { Rotation = new(20, 30, 0), Intensity = 0.4f });
        for (int i = 0; i < 6; i++)
        {
            scene.Lights.Add(new Light { Type = LightType.Point, Position = new(1.2f * i - 3, i % 3 * 2 - 2, -1), Range = 4 });
        }

        return (scene, cards);
    }
}
