using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>What the renderer makes from a mesh or a texture must follow changes to it.</summary>
public class ChangingSceneTests
{
    [Theory]
    [InlineData("blinn-phong")]
    [InlineData("normal-map-world")]
    [InlineData("fighter-toon")]
    public void AnUpdatedMeshIsDrawnAsANewOneWouldBe(string shader)
    {
        var mesh = BareSphere();
        var scene = Flat(new SceneObject(mesh, new Material(shader)));
        scene.DefaultLight = true;
        using var renderer = new SceneRenderer();

        // It leaves the view and comes back larger, so that stale bounds would cull it.
        foreach (var (scale, offset) in new[] { (1f, 0f), (1, 50), (5, -250) })
        {
            for (int i = 0; i < mesh.Positions.Length; i++)
            {
                mesh.Positions[i] = mesh.Positions[i] * new Vector3(scale, 2, 1) + new Vector3(offset, 0, 0);
            }

            mesh.Update();
            var fresh = Flat(new SceneObject(new Mesh([.. mesh.Positions], mesh.Indices), new Material(shader)));
            fresh.DefaultLight = true;
            Assert.Equal(fresh.Render().Floats.ToArray(), renderer.Render(scene).Floats.ToArray());
        }

        Assert.NotEqual(Vector4.UnitW, renderer.Render(scene).At(2, 0));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ClothMakesNoGarbage(bool hasNormals)
    {
        var mesh = hasNormals ? BareSphere().WithNormals() : BareSphere();
        var scene = Flat(new SceneObject(mesh, new Material("blinn-phong")));
        using var renderer = new SceneRenderer(threads: 1);
        Action update = hasNormals ? mesh.UpdateWithNormals : mesh.Update;
        long allocated = 0;
        for (int frame = 0; frame < 4; frame++)
        {
            GC.Collect();
            long before = GC.GetAllocatedBytesForCurrentThread();
            mesh.Positions[100].Z += 0.1f;
            update();
            renderer.RenderInPlace(scene);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
        Assert.Equal(hasNormals ? mesh.WithNormals().Normals : null, mesh.Normals);
    }

    [Theory]
    [InlineData(ColorSpace.Gamma, false)]
    [InlineData(ColorSpace.Gamma, true)]
    [InlineData(ColorSpace.Linear, false)]
    [InlineData(ColorSpace.Linear, true)]
    public void AMaterialsTextureCanChangeInEitherColourSpace(ColorSpace space, bool srgb)
    {
        var target = new RenderTarget(4, 4, format: srgb ? PixelFormat.Rgba8Srgb : PixelFormat.Rgba8);
        var scene = Flat(Card(new Material("unlit") { ["_MainTex"] = target.Color }));
        scene.Image.ColorSpace = space;
        using var renderer = new SceneRenderer();
        AssertColor(Vector3.Zero, renderer.Render(scene).At(0, 0));

        target.Color.Bytes.Fill(255);
        AssertColor(Vector3.One, renderer.Render(scene).At(0, 0));

        using var core = new Renderer();
        core.Begin(target);
        core.Clear(new Vector4(Red, 1));
        core.End();
        AssertColor(Red, renderer.Render(scene).At(0, 0));
    }

    [Fact]
    public void AMeshThatIsFilledInBeforeItsFirstDrawNeedsNoUpdate()
    {
        var sphere = BareSphere();
        var filledLater = new Mesh([.. sphere.Positions.Select(position => position + new Vector3(500, 0, 0))], sphere.Indices);
        sphere.Positions.CopyTo(filledLater.Positions, 0);

        Assert.Equal(Vector3.UnitX, Centre(filledLater.WithNormals()));
        Assert.Equal(Vector3.UnitX, Centre(filledLater));

        static Vector3 Centre(Mesh mesh) => Flat(new SceneObject(mesh, Color(Red))).Render().At(0, 0).AsVector3();
    }

    [Fact]
    public void WorkingOutTangentsCanBeCancelled()
    {
        var sphere = new Mesh(BareSphere()) { Uvs = BuiltInMeshes.Sphere.Uvs };
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Workers.Within(1, CancelAndAddTangents, source.Token));

        Mesh CancelAndAddTangents()
        {
            source.Cancel();
            return sphere.WithTangents();
        }
    }

    private static Mesh BareSphere() => new([.. BuiltInMeshes.Sphere.Positions], BuiltInMeshes.Sphere.Indices);
}
