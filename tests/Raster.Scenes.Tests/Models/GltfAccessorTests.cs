using System.Numerics;
using static Raster.Scenes.Tests.GltfBuilder;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

/// <summary>The decoding of accessors. Expected values follow the formulas and layouts of the glTF specification.</summary>
public class GltfAccessorTests
{
    private const string Normalized = ",'normalized':true";

    [Fact]
    public void NormalizedIntegersSpanTheUnitRange()
    {
        Assert.Equal(new(-1, -1, 64 / 127f, 1), ColorOf<sbyte>(5120, [-128, -127, 64, 127], Normalized));
        Assert.Equal(new(0, 0.2f, 254 / 255f, 1), ColorOf<byte>(5121, [0, 51, 254, 255], Normalized));
        Assert.Equal(new(-1, -1, 5 / 32767f, 1), ColorOf<short>(5122, [-32768, -32767, 5, 32767], Normalized));
        Assert.Equal(new(0, 0.2f, 7 / 65535f, 1), ColorOf<ushort>(5123, [0, 13107, 7, 65535], Normalized));
        Assert.Equal(new(-2, 0, 1, 3), ColorOf<float>(5126, [-2, 0, 1, 3], Normalized));
    }

    [Fact]
    public void PlainIntegersKeepTheirValues()
    {
        Assert.Equal(new(-128, -1, 0, 127), ColorOf<sbyte>(5120, [-128, -1, 0, 127]));
        Assert.Equal(new(0, 1, 32768, 65535), ColorOf<ushort>(5123, [0, 1, 32768, 65535]));
        Assert.Equal(new(0, 1, 70_000, 3e9f), ColorOf<uint>(5125, [0, 1, 70_000, 3_000_000_000]));
    }

    [Fact]
    public void AStrideStepsOverOtherDataAndTheLastValueNeedsNoPadding()
    {
        string json = new GltfBuilder().Add<short>("VEC3", 5122, [9, 1, 2, 3, 9, 9, 4, 5, 6], ",'byteOffset':2,'count':2")
            .Json(Points("'POSITION':1")).Replace("\"byteLength\":18", "\"byteLength\":18,\"byteStride\":10");
        Assert.Equal([new(-1, 2, 3), new(-4, 5, 6)], Load("a.gltf", json).ToMesh().Positions);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void SparseValuesReplaceZerosWhereThereIsNoView(int count)
    {
        string json = new GltfBuilder().Add<uint>("SCALAR", 5125, [1]).Floats("VEC3", 7, 8, 9)
            .Add<float>("VEC3", 5126, new float[6], Sparse(count, 5125)).Json(Points("'POSITION':3"))
            .Replace("\"bufferView\":3,", "");
        Assert.Equal([default, new(-7, 8, 9)], Load("a.gltf", json).ToMesh().Positions);
    }

    [Fact]
    public void IndicesMayBeSparse()
    {
        var mesh = new GltfBuilder().Add<byte>("SCALAR", 5121, [1]).Add<ushort>("SCALAR", 5123, [2])
            .Add<ushort>("SCALAR", 5123, [1, 9], Sparse(1, 5121))
            .Load(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':3,'mode':0}]}]").ToMesh();
        Assert.Equal([new(-2, 0, 0), new(-1, 1, 0)], mesh.AtCorners(mesh.Positions));
    }

    [Theory]
    [InlineData(2, 5121, "accessors[3].sparse: its count is 2, but there are 2 indices and 1 values")]
    [InlineData(-1, 5121, "accessors[3].sparse: its count is -1")]
    [InlineData(1, 5121, "accessors[3].sparse.indices: there is no value 3")]
    [InlineData(1, 5122, "accessors[3].sparse.indices: its componentType must be an unsigned integer")]
    public void AFaultySparseAccessorIsLocated(int count, int indexType, string message)
    {
        string json = new GltfBuilder().Add<byte>("SCALAR", 5121, [3, 0]).Floats("VEC3", 7, 8, 9)
            .Add<float>("VEC3", 5126, new float[9], Sparse(count, indexType)).Json(Points("'POSITION':3"));
        Assert.Contains(message, Refusal("a.gltf", json).Message);
    }

    private static string Points(string attributes) =>
        $"{OneNode},'meshes':[{{'primitives':[{{'attributes':{{{attributes}}},'mode':0}}]}}]";

    /// <summary>Takes its indices from view 1 and its values from view 2.</summary>
    private static string Sparse(int count, int indexType) =>
        $",'sparse':{{'count':{count},'indices':{{'bufferView':1,'componentType':{indexType}}},'values':{{'bufferView':2}}}}";

    private static Vector4 ColorOf<T>(int componentType, T[] color, string more = "")
        where T : struct => new GltfBuilder().Floats("VEC3", 0, 0, 0).Add("VEC4", componentType, color, more)
            .Load(Points("'POSITION':1,'COLOR_0':2")).ToMesh().Colors![0];
}
