using System.Numerics;
using System.Runtime.InteropServices;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

/// <summary>The forms that save memory must behave as plain arrays and lists do.</summary>
public class LargeModelTests
{
    [Theory]
    [InlineData(1, Backend.Auto)]
    [InlineData(1029, Backend.Auto)]
    [InlineData(1029, Backend.Reference)]
    public void AnStlModelLooksTheSameWhetherOrNotItsArraysWereAskedFor(int triangles, Backend backend)
    {
        var packed = Scattered(triangles);
        var unpacked = Scattered(triangles);
        Assert.Equal(Enumerable.Range(0, 3 * triangles), unpacked.ToMesh().Indices);
        Assert.Equal(Picture(unpacked, backend), Picture(packed, backend));
        Assert.Equal(unpacked.ToMesh().BoundsMax, packed.ToMesh().BoundsMax);
        Assert.Equal(unpacked.Info, packed.Info);
    }

    [Fact]
    public void AnStlMeshIsDrawnFromACopyAsAnyOtherIs()
    {
        var early = Scattered(50);
        Flatten(early.ToMesh());

        var late = Scattered(50);
        byte[] before = Picture(late);
        Flatten(late.ToMesh());
        Assert.Equal(before, Picture(late));

        late.ToMesh().Update();
        Assert.Equal(Picture(early), Picture(late));
        Assert.NotEqual(before, Picture(late));

        static void Flatten(Mesh mesh)
        {
            Array.Fill(mesh.Normals!, Vector3.UnitY);
            Array.Reverse(mesh.Positions, 0, 3);
        }
    }

    [Fact]
    public void DrawingAnStlModelDoesNotCopyItsVertices()
    {
        using var renderer = new SceneRenderer(threads: 1);
        renderer.RenderInPlace(Staged(Scattered(10)));

        // The clusters take 24 bytes to a triangle. The positions alone would take 36 more.
        const int Triangles = 100_000;
        var model = Scattered(Triangles);
        long before = GC.GetAllocatedBytesForCurrentThread();
        renderer.RenderInPlace(Staged(model));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 40 * Triangles);
    }

    [Fact]
    public void ThePartsOfAnStlModelAreJoinedAsOthersAre()
    {
        var unpacked = Scattered(270_000);
        Assert.All(unpacked.Parts, part => Assert.NotNull(part.Mesh.Normals));
        Mesh expected = unpacked.ToMesh(), actual = Scattered(270_000).ToMesh();
        Assert.Equal((expected.BoundsMin, expected.BoundsMax), (actual.BoundsMin, actual.BoundsMax));
        Assert.Equal(expected.Indices, actual.Indices);
        Assert.Equal(MemoryMarshal.AsBytes<Vector3>(expected.Positions), MemoryMarshal.AsBytes<Vector3>(actual.Positions));
        Assert.Equal(MemoryMarshal.AsBytes<Vector3>(expected.Normals), MemoryMarshal.AsBytes<Vector3>(actual.Normals));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(65_536)]
    [InlineData(200_001)]
    public void ABlockListKeepsItsItemsAcrossBlocks(int count)
    {
        var list = new BlockList<int>();
        for (int i = 0; i < count; i++)
        {
            list.Add(i);
        }

        Assert.Equal(Enumerable.Range(0, count), list.ToArray());
        Assert.Equal(Enumerable.Range(0, count), Enumerable.Range(0, list.Count).Select(i => list[i]));
    }

    [Fact]
    public void APrimitiveListGivesBackEveryKindOfCorner()
    {
        Corner[][] primitives =
        [
            [new(1)], [new(2, Uv: 0), new(3)], [new(4), new(5, Normal: 0), new(6)],
            [.. Enumerable.Range(0, 30_000).Select(i => new Corner(i, i + 1, i + 2))], [new(7)],
        ];
        var list = new PrimitiveList();
        Array.ForEach(primitives, corners => list.Add(corners));
        var reader = list.Read();
        Assert.All(primitives, corners => Assert.Equal(corners, reader.Next().ToArray()));
    }

    /// <summary>A binary STL file of small triangles, anywhere in a box.</summary>
    private static Model Scattered(int triangles)
    {
        var random = new Random(triangles);
        byte[] file = StlTests.Binary("", triangles, triangles);
        for (int i = 0; i < triangles; i++)
        {
            var middle = Next() * MathF.Sqrt(triangles);
            MemoryMarshal.AsBytes<Vector3>([middle + Next(), middle + Next(), middle + Next()]).CopyTo(file.AsSpan(96 + 50 * i));
        }

        return Load("a.stl", file);

        Vector3 Next() => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
    }

    private static Scene Staged(Model model)
    {
        var scene = model.ToScene();
        scene.Image = scene.Image with { Width = 64, Height = 64 };
        return scene;
    }

    private static byte[] Picture(Model model, Backend backend = Backend.Auto)
    {
        using var renderer = new SceneRenderer(backend);
        return renderer.Render(Staged(model)).Bytes.ToArray();
    }
}
