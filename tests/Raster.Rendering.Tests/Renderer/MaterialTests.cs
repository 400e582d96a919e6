using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.Tests.Stage;

namespace Raster.Scenes.Tests;

/// <summary>What a single shaded point cannot show of <c>toon</c> and <c>pbr</c>.</summary>
public class MaterialTests
{
    [Fact]
    public void ToonOutlineIsAsWideAsItsFlattenedNormalReaches()
    {
        // At the rim the normal (1, 0, -0.5) is normalised, so a width of 1 adds 0.894 to the radius.
        var toon = new Material("toon") { ["_Outline"] = 1, ["_OutlineColor"] = Red, ["_Color"] = Green };
        var ball = new Mesh([.. BuiltInMeshes.Sphere.Positions.Select(p => p * 4)], BuiltInMeshes.Sphere.Indices)
        {
            Normals = BuiltInMeshes.Sphere.Normals,
        };
        var scene = Flat(new SceneObject(ball, toon));
        scene.Ambient = Vector3.One;
        var picture = scene.Render();
        AssertColor(Green, picture.At(1.9f, 0));
        AssertColor(Red, picture.At(2.8f, 0));
        AssertColor(Vector3.Zero, picture.At(3, 0));
    }

    [Theory]
    [InlineData(81)]
    [InlineData(324)]
    public void ToonHighlightsEdgeIsAFewPixelsWideAtAnySize(int side)
    {
        var toon = new Material("toon") { ["_Color"] = Vector3.Zero, ["_SpecularScale"] = 0.1f };
        var scene = Flat(new SceneObject(BuiltInMeshes.Sphere, toon) { Scale = new(8) });
        (scene.Image.Width, scene.Image.Height) = (side, side);
        scene.Lights.Add(new Light());
        var picture = scene.Render();
        Assert.InRange(Enumerable.Range(0, side / 2).Count(x => picture.GetPixel(x, side / 2).X is > 0 and < 1), 3, 5);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, -1)]
    [InlineData(false, 1)]
    [InlineData(false, -1)]
    public void NormalMapLeansTowardGrowingUAndV(bool hasTangents, float mirror)
    {
        var lean = Vector3.Normalize(new(0.5f, 0.3f, 1));
        var mapped = Card(new Material("pbr") { ["_BumpMap"] = Texture.Solid(new Vector4(lean * 0.5f + new Vector3(0.5f), 1)) });
        (mapped.Scale, mapped.Mesh) =
            (new(5 * mirror, 5, 5), hasTangents ? mapped.Mesh : new Mesh(mapped.Mesh!) { Tangents = null });
        var turned = Card(new Material("pbr"));
        turned.LookAt(new(-lean.X * mirror, -lean.Y, lean.Z));
        AssertColor(Shaded(turned).AsVector3(), Shaded(mapped), 1e-4f);
    }

    [Fact]
    public void BackFacesAndMeshesWithNoNormalsAreLitLikeTheFront()
    {
        var back = Card(new Material("pbr") { ["_DoubleSided"] = 1 });
        back.Rotation = new(0, 180, 0);
        var bare = new Mesh(BuiltInMeshes.Quad.Positions, BuiltInMeshes.Quad.Indices);
        var front = Shaded(Card(new Material("pbr"))).AsVector3();
        AssertColor(front, Shaded(back), 1e-4f);
        AssertColor(front, Shaded(new SceneObject(bare, new Material("pbr"))), 1e-4f);
        Assert.Equal(Shaded(new SceneObject(BuiltInMeshes.Quad, Matte())), Shaded(new SceneObject(bare, Matte())));
    }

    [Fact]
    public void UnlitColourIsTheProductOfFactorVertexColourAndTransformedTexture()
    {
        // The second UV, (0.1, 0.3), is tiled to (0.2, 0.9), turned to (-0.9, 0.2) and moved to (0.1, 0.7): the top left texel.
        var texture = Texture.FromColors(
            2, 2, [new(1, 0.5f, 0.25f, 0.5f), Vector4.Zero, Vector4.Zero, Vector4.Zero], mipmaps: false);
        var card = Card(new Material("pbr")
        {
            ["_Unlit"] = 1,
            ["_AlphaMode"] = "blend",
            ["_BaseColor"] = new Vector3(0.5f),
            ["_MainTex"] = new MaterialTexture(texture)
            {
                UvSet = 1,
                Tiling = new(2, 3),
                Rotation = 90,
                Offset = new(1, 0.5f),
                Sampler = new(TextureFilter.Point),
            },
        });
        card.Mesh = new Mesh(card.Mesh!)
        {
            Uvs2 = [.. Enumerable.Repeat(new Vector2(0.1f, 0.3f), 4)],
            Colors = [.. Enumerable.Repeat(new Vector4(1, 1, 0.5f, 1), 4)],
        };
        AssertColor(new(0.25f, 0.125f, 0.03125f), Shaded(card));
    }

    [Fact]
    public void SpecularWorkflowAgreesWithTheMetallicOne()
    {
        var metal = new Material("pbr") { ["_BaseColor"] = new Vector3(0.9f, 0.6f, 0.2f), ["_Metallic"] = 1 };
        var specular = new Material("pbr")
        {
            ["_Workflow"] = "specular",
            ["_BaseColor"] = Vector3.Zero,
            ["_SpecColor"] = new Vector3(0.9f, 0.6f, 0.2f),
        };
        AssertColor(Shaded(Card(metal)).AsVector3(), Shaded(Card(specular)));
    }

    [Fact]
    public void OcclusionDimsAmbientLightAndIsNeverDecoded()
    {
        var scene = Flat(Card(new Material("pbr")
        {
            ["_OcclusionMap"] = Texture.FromBytes(1, 1, [51, 0, 0, 255], srgb: true),
            ["_OcclusionStrength"] = 0.5f
        }));
        (scene.Ambient, scene.Image.ColorSpace) = (Vector3.One, ColorSpace.Linear);
        AssertColor(new(0.6f), scene.Render().At(0, 0));
    }

    private static Vector4 Shaded(SceneObject card)
    {
        var scene = Flat(card);
        scene.Lights.Add(new Light { Rotation = new(25, -40, 0) });
        return scene.Render().At(0, 0);
    }
}
