using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

public class SceneTests
{
    [Fact]
    public void ObjectsAreDrawnByQueueThenDistanceThenSceneOrder()
    {
        var (random, scene) = (new Random(5), Flat());
        int[] queues = [-5, 1000, 2000, 2500, 2501, 3000, 70_000];
        for (int i = 0; i < 500; i++)
        {
            scene.Objects.Add(
                Card(new Material("color") { Queue = queues[random.Next(queues.Length)] }, 1, z: random.Next(-20, 20) / 3f));
        }

        var expected = scene.Objects.OrderBy(o => o.Material!.Queue).ThenBy(
            o => o.Material!.Queue <= 2500 ? o.Position.Z : -o.Position.Z);
        Assert.Equal(expected, Observe(scene).Draws.Select(draw => draw.Object));
    }

    [Fact]
    public void ObserverHearsWhyEachPassAndDrawIsThere()
    {
        var scene = Flat(Card(Matte()), Card(Matte(), 1, x: 100), Card(Matte()), Card(Matte()));
        (scene.Objects[2].Visible, scene.Objects[3].Layer, scene.Camera.Layers) = (false, 1, 1);
        scene.Lights.Add(new Light { Type = LightType.Spot, Position = new(0, 0, -3), Shadows = ShadowMode.Hard });
        scene.Effects.Add(new Effect("invert"));
        var heard = Observe(scene);
        Assert.Equal([PassPurpose.ShadowMap, PassPurpose.Camera, PassPurpose.Effect], heard.Passes);
        Assert.Equal([LightMode.ShadowCaster, LightMode.ForwardBase, LightMode.ForwardAdd, LightMode.Always],
            heard.Draws.Select(d => d.Pass.LightMode));
        Assert.Equal([scene.Lights[0], null, scene.Lights[0], null], heard.Draws.Select(draw => draw.Light));
        Assert.Equal([CullReason.OutsideFrustum, CullReason.Layer, CullReason.Hidden], heard.Reasons);
    }

    [Fact]
    public void ChildrenMoveWithTheirParents()
    {
        var group = new SceneObject { Position = new(1, 0, 0), Rotation = new(0, 0, 90), Scale = new(2) };
        group.Children.Add(Card(Matte(), 0.2f, x: 1));
        group.Children.Add(new Light { Color = Green });
        AssertColor(Green, Flat(group).Render().At(1, 2));
        Assert.Throws<ArgumentException>(() => group.Children[0].Children.Add(group));
        Assert.Throws<ArgumentException>(() => new SceneObject().Children.Add(group.Children[0]));
    }

    [Fact]
    public void VeryDeepHierarchyRenders()
    {
        SceneObject leaf = Card(Color(Red)), root = leaf;
        for (int i = 0; i < 100_000; i++)
        {
            root = new SceneObject { Children = { root } };
        }

        AssertColor(Red, Flat(root).Render().At(0, 0));
        Assert.Equal(leaf.LocalMatrix, leaf.WorldMatrix);
    }

    [Fact]
    public void RotationAndScaleAreReadBackFromAMatrix()
    {
        var node = new SceneObject { LocalMatrix = Matrices.Model(new(1, 2, 3), new Vector3(20, -140, 75), new Vector3(-2, 3, 4)) };
        AssertColor(new(20, -140, 75), node.Rotation.AsVector4(), 1e-4f);
        AssertColor(new(-2, 3, 4), node.Scale.AsVector4());
    }

    [Fact]
    public void WorldToObjectUndoesAnyAffineTransform()
    {
        var random = new Random(3);
        for (int i = 0; i < 200; i++)
        {
            var model = Matrices.Model(Next(10), Next(180), Next(1) + new Vector3(2)).Then(
                Matrices.Model(Next(10), Next(180), new Vector3(-1, 2, 3)));
            var point = Next(5);
            AssertColor(point, Vector4.Transform(Vector3.Transform(point, model), AffineInverse.Of(model)), 1e-4f);
        }

        Vector3 Next(float reach) =>
            new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * 2 * reach - new Vector3(reach);
    }

    [Fact]
    public void MirroredObjectKeepsItsFront()
    {
        var scene = Flat(Card(Color(Red)));
        scene.Objects[0].Scale = new(-3, 3, 3);
        AssertColor(Red, scene.Render().At(0, 0));
    }

    [Theory]
    [InlineData(1e-6f, 0, false)]
    [InlineData(1, 500, false)]
    [InlineData(1e7f, 0, false)]
    [InlineData(3, 10, true)]
    public void SceneWithNoCameraOrLightIsFramedAndLit(float size, float offset, bool orthographic)
    {
        var scene = new Scene { Image = { Width = 60, Height = 100, Transparent = true } };
        if (orthographic)
        {
            // Only a camera that is asked to frame has its size chosen for it.
            scene.Camera.AutoFrame = true;
            scene.Camera.OrthographicSize = 1;
        }

        scene.Objects.Add(new SceneObject(BuiltInMeshes.Knot) { Scale = new(size), Position = new(offset) });
        var covered =
            scene.Render().Pixels().Select((color, i) => (Color: color, X: i % 60, Y: i / 60)).Where(p => p.Color.W > 0).ToList();
        Assert.InRange(covered.Min(p => p.X), 1, 6);
        Assert.InRange(covered.Max(p => p.X), 53, 58);
        Assert.InRange(covered.Min(p => p.Y) + covered.Max(p => p.Y), 93, 105);
        Assert.InRange(covered.Average(p => p.Color.X), 0.5, 0.85);
    }

    [Fact]
    public void EngineVariablesHaveUnitysValues()
    {
        Float4[] variables = [Engine.Time, Engine.SinTime, Engine.ProjectionParams, Engine.ZBufferParams, Engine.ScreenParams];
        Vector3[] expected = [new(0.1f, 2, 4), new(MathF.Sin(0.25f), MathF.Sin(0.5f), MathF.Sin(1)), new(1, 1, 21),
            new(-20, 21, -20f / 21), new(81, 81, 82f / 81)];
        var scene = Flat([.. variables.Select((variable, i) => Card(Custom(Pass(() => variable)), 0.5f, x: i - 2))]);
        scene.Time = 2;
        var picture = scene.Render();
        Assert.All(expected, (value, i) => AssertColor(value, picture.At(i - 2, 0)));
    }

    [Fact]
    public void PassIsCompiledOnlyForWhatItAsksAbout()
    {
        int compiled = 0;
        var shader = new MaterialShader("counted", [], new ShaderPass(LightMode.ForwardBase, variant =>
        {
            compiled++;
            return Shader.Create(v => Engine.ObjectToClip(v.Position), () => variant.HasKeyword("ON") ? 1 : 0.5f);
        }));
        var scene = Flat(Card(new Material(shader)), Card(new Material(shader), 1, z: -1));
        scene.Objects[1].Material!.SetKeyword("OTHER");
        scene.Render();
        (scene.Fog, scene.Image.ColorSpace) = (new Fog(), ColorSpace.Linear);
        Assert.Equal((0.5f, 1), (scene.Render().At(0, 0).X, compiled));
        scene.Objects[1].Material!.SetKeyword("ON");
        Assert.Equal((1, 2), (scene.Render().At(0, 0).X, compiled));
    }

    [Fact]
    public void ChangesShowInTheNextFrameAndAFailureLeavesTheRendererUsable()
    {
        var scene = Flat(Card(Color(Red)));
        using var renderer = new SceneRenderer();
        var first = renderer.Render(scene);
        scene.Effects.Add(new Effect(new EffectShader("broken", [], _ => throw new TimeoutException())));
        Assert.Throws<TimeoutException>(() => renderer.Render(scene));
        Assert.ThrowsAny<OperationCanceledException>(() => renderer.Render(scene, cancellation: new CancellationToken(true)));
        scene.Effects.Clear();
        scene.Objects[0].Material!.Set("_Color", Green);
        AssertColor(Green, renderer.Render(scene).At(0, 0));
        AssertColor(Red, first.At(0, 0));
    }

    [Fact]
    public void MistakesAreNamed()
    {
        Assert.Contains("_Color", Assert.Throws<ArgumentException>(() => new Material("color").Set("_Colour", 1)).Message);
        Assert.Contains("Color property", Assert.Throws<ArgumentException>(() => new Material("color").Set("_Color", 1)).Message);
        Assert.Contains("mask", Assert.Throws<ArgumentException>(() => new Material("pbr").Set("_AlphaMode", "cut")).Message);
        Assert.Contains("toon", Assert.Throws<ArgumentException>(() => new Material("tone")).Message);
        var lost = new SceneObject(BuiltInMeshes.Cube) { Name = "lost", Position = new(float.NaN) };
        Assert.Contains("lost", Assert.Throws<InvalidOperationException>(() => Flat(lost).Render()).Message);
        Assert.Throws<ArgumentException>(() => Flat().Render(new PixelRect(80, 0, 2, 2)));
    }

    [Fact]
    public void SteadyFrameAllocatesNothing()
    {
        var scene = Still(Pbr);
        scene.Objects[1].Children.Add(Card(new Material("toon")));
        (scene.Skybox, scene.PixelLights) = (new Material("skybox"), 2);
        scene.Effects.Add(new Effect("invert"));
        using var renderer = new SceneRenderer(threads: 1);
        long least = long.MaxValue;
        for (int i = 0; i < 5; i++)
        {
            GC.Collect();
            long before = GC.GetAllocatedBytesForCurrentThread();
            renderer.RenderInPlace(scene);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    private static Listener Observe(Scene scene)
    {
        var listener = new Listener();
        using var renderer = new SceneRenderer { Observer = listener };
        renderer.Render(scene);
        Assert.Equal(renderer.Statistics.Draws, listener.Draws.Count);
        return listener;
    }

    private sealed class Listener : IFrameObserver
    {
        public List<PassPurpose> Passes { get; } = [];

        public List<DrawInfo> Draws { get; } = [];

        public List<CullReason> Reasons { get; } = [];

        public void BeginPass(in PassInfo pass) => Passes.Add(pass.Purpose);

        public void Draw(in DrawInfo draw) => Draws.Add(draw);

        public void EndPass(in PassInfo pass) => Assert.Equal(Passes[^1], pass.Purpose);

        public void Culled(Camera camera, SceneObject culled, CullReason reason) => Reasons.Add(reason);
    }
}
