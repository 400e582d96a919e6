using System.Numerics;

namespace Raster.Scenes.Tests;

public class MeshToolTests
{
    [Fact]
    public void NormalsAreWeightedByArea()
    {
        // A wall of area 1.5 facing -z and a floor of area 2 facing +y share an edge; the last vertex is unused.
        var mesh = new Mesh(
            [new(0, 0, 0), new(1, 0, 0), new(0, 3, 0), new(0, 0, -4), new(9, 9, 9)], [0, 2, 1, 0, 1, 3]).WithNormals();

        Assert.Equal([new(0, 0.8f, -0.6f), new(0, 0.8f, -0.6f), -Vector3.UnitZ, Vector3.UnitY, Vector3.UnitY], mesh.Normals!);
    }

    [Fact]
    public void MirroredUvsSplitTheirSharedVertices()
    {
        Vector4[] colors = [new(0), new(1), new(2), new(3)];
        var source = new Mesh([new(0, 0, 0), new(0, 1, 0), new(1, 0, 0), new(-1, 0, 0)], [0, 1, 2, 0, 3, 1])
        {
            Uvs = [new(0, 0), new(0, 1), new(1, 0), new(1, 0)],
            Colors = colors,
        };
        var mesh = source.WithTangents();

        Assert.Equal(6, mesh.Positions.Length);
        Assert.All(mesh.Indices[..3], i => Assert.Equal(new(1, 0, 0, -1), mesh.Tangents![i]));
        Assert.All(mesh.Indices[3..], i => Assert.Equal(new(-1, 0, 0, 1), mesh.Tangents![i]));
        Assert.Equal(source.Indices.Select(i => colors[i]), mesh.Indices.Select(i => mesh.Colors![i]));
    }

    [Fact]
    public void TangentsDoNotDependOnWhetherVerticesAreShared()
    {
        var knot = BuiltInMeshes.Knot.WithTangents();
        T[] Unshared<T>(T[]? values) => [.. knot.Indices.Select(i => values![i])];
        var soup = new Mesh(Unshared(knot.Positions)) { Normals = Unshared(knot.Normals), Uvs = Unshared(knot.Uvs) }.WithTangents();

        Assert.Equal(Unshared(knot.Tangents), soup.Tangents!);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WithoutUsableUvsTangentsAreStillAtRightAngles(bool zeroUvs)
    {
        var cube = BuiltInMeshes.Cube;
        var mesh = new Mesh(cube) { Uvs = zeroUvs ? new Vector2[cube.Positions.Length] : null }.WithTangents();

        Assert.All(mesh.Tangents!.Zip(mesh.Normals!), pair =>
            Assert.Equal(1, Vector3.Cross(pair.First.AsVector3(), pair.Second).Length(), 1e-6));
    }

    [Fact]
    public void ACubesSmoothNormalsPointAlongItsDiagonals()
    {
        var cube = BuiltInMeshes.Cube.WithSmoothNormals();

        Assert.All(cube.Positions.Zip(cube.Extras[MeshTools.SmoothNormal]), pair =>
            Assert.Equal(0, Vector3.Distance(Vector3.Normalize(pair.First), pair.Second.AsVector3()), 1e-6));
    }
}
