using System.Numerics;

namespace Raster.Scenes.Tests;

public class BuiltInMeshTests
{
    public static TheoryData<string> Names => [.. BuiltInMeshes.Names];

    [Theory]
    [InlineData("quad", 1, 1, 0, 1, 0)]
    [InlineData("plane", 10, 0, 10, 100, 0)]
    [InlineData("cube", 1, 1, 1, 6, 1)]
    [InlineData("sphere", 1, 1, 1, Math.PI, Math.PI / 6)]
    [InlineData("capsule", 1, 2, 1, 2 * Math.PI, Math.PI / 6 + Math.PI / 4)]
    [InlineData("cylinder", 1, 2, 1, 2.5 * Math.PI, Math.PI / 2)]
    public void PrimitivesHaveUnitysSizes(string name, float x, float y, float z, double area, double volume)
    {
        var mesh = BuiltInMeshes.Find(name)!;
        var triangles = mesh.Indices.Select(i => mesh.Positions[i]).Chunk(3).ToList();

        Assert.Equal((new Vector3(x, y, z) / -2, new Vector3(x, y, z) / 2), (mesh.BoundsMin, mesh.BoundsMax));
        Assert.Equal(area, triangles.Sum(t => Vector3.Cross(t[1] - t[0], t[2] - t[0]).Length() / 2), area * 0.01);
        Assert.Equal(volume, triangles.Sum(t => Vector3.Dot(t[0], Vector3.Cross(t[1], t[2])) / 6), volume * 0.02);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NormalsAndTangentsAgreeWithTheTrianglesAndUvs(string name)
    {
        var mesh = BuiltInMeshes.Find(name)!;
        var computed = new Mesh(mesh.Positions, mesh.Indices) { Uvs = mesh.Uvs }.WithTangents();

        Assert.Equal(mesh.Positions.Length, computed.Positions.Length);
        Assert.All(mesh.Indices.Distinct(), i =>
        {
            Assert.InRange(Vector3.Dot(mesh.Normals![i], computed.Normals![i]), 0.98f, 1.0001f);
            Assert.InRange(Vector3.Dot(mesh.Tangents![i].AsVector3(), computed.Tangents![i].AsVector3()), 0.98f, 1.0001f);
            Assert.Equal(mesh.Tangents[i].W, computed.Tangents[i].W);
        });
    }

    [Theory]
    [InlineData("cube")]
    [InlineData("sphere")]
    [InlineData("capsule")]
    [InlineData("cylinder")]
    [InlineData("knot")]
    public void SolidsAreClosedToTheBit(string name)
    {
        var mesh = BuiltInMeshes.Find(name)!;
        var edges = mesh.Indices.Select(i => mesh.Positions[i]).Chunk(3).SelectMany(t =>
            new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) }).ToHashSet();

        Assert.Equal(mesh.Indices.Length, edges.Count);
        Assert.All(edges, edge => Assert.Contains((edge.Item2, edge.Item1), edges));
    }

    [Fact]
    public void TheQuadAndPlaneAreTurnedAsInUnity()
    {
        var (quad, plane) = (BuiltInMeshes.Quad, BuiltInMeshes.Plane);

        Assert.Equal((new(-0.5f, -0.5f, 0), -Vector3.UnitZ, Vector2.Zero), (quad.Positions[0], quad.Normals![0], quad.Uvs![0]));
        Assert.Equal((new(5, 0, 5), Vector3.UnitY, Vector2.Zero), (plane.Positions[0], plane.Normals![0], plane.Uvs![0]));
        Assert.Equal(200, plane.PrimitiveCount);
    }
}
