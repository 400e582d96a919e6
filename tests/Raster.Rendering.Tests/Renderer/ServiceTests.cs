using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>The renderer as a server uses it.</summary>
public class ServiceTests
{
    [Fact]
    public async Task ThreadsThatShareARendererEachGetTheirOwnPicture()
    {
        using var renderer = new SceneRenderer(threads: 2);
        await Task.WhenAll(new[] { Red, Green, Blue }.Select(color => Task.Factory.StartNew(() =>
        {
            var scene = Flat(Card(Color(color)));
            scene.Animation = _ => Thread.Sleep(1);
            for (int i = 0; i < 20; i++)
            {
                AssertColor(color, renderer.Render(scene).At(0, 0));
            }
        }, TaskCreationOptions.LongRunning)));
    }

    [Fact]
    public void WaitingForABusyRendererCanBeCancelled()
    {
        using var renderer = new SceneRenderer(threads: 1);
        var (scene, stopped) = (Flat(), default(Exception));
        scene.Animation = _ =>
        {
            Assert.Throws<InvalidOperationException>(() => renderer.Render(Flat()));
            using var soon = new CancellationTokenSource(20);
            var waiter = new Thread(() => stopped = Record.Exception(() => renderer.Render(Flat(), cancellation: soon.Token)));
            waiter.Start();
            waiter.Join();
        };
        renderer.Render(scene);
        Assert.IsType<OperationCanceledException>(stopped);
    }

    [Theory]
    [InlineData("_Color", "Vector3")]
    [InlineData("_MainTex", "ImageFile.Load")]
    public void TextAsInASceneFileIsToldWhatToUse(string property, string advice) =>
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => new Material("unlit") { [property] = "text" }).Message);
}
