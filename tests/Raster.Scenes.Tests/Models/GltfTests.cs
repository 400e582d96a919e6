using System.Numerics;
using System.Text;
using static Raster.Scenes.Tests.GltfBuilder;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

public class GltfTests
{
    private const string Plain = $"{OneMesh},{OneNode}", QuarterTurnAboutZ = "[0,0,0.70710678,0.70710678]";

    [Fact]
    public void ReadsEveryContainer()
    {
        using var folder = new ScratchFolder();
        var gltf = new GltfBuilder();
        folder.Write("data/My Buffer.bin", gltf.Buffer);
        Model[] models =
        [
            Load("upload", gltf.Glb(Plain)),
            Load("upload", gltf.Json(Plain)),
            Load("a.gltf", Encoding.Unicode.GetBytes("\uFEFF" + gltf.Json(Plain))),
            Model.Load(folder.Write("a.gltf", gltf.Json(Plain, "data/My%20Buffer.bin"))),
            Model.Load(folder.Write("b.GLTF", "\uFEFF" + gltf.Json(Plain, @"C:\\work\\Data\\my buffer.bin"))),
        ];
        Assert.All(models, model =>
            Assert.Equal([new(-1, 0, 0), new(-1, 1, 0), new(-2, 0, 0)], model.ToMesh().AtCorners(model.ToMesh().Positions)));
        Assert.All(models, model => Assert.Equal(Vector3.UnitZ, model.ToMesh().Normals![0]));
    }

    [Fact]
    public void NodesComposeAndOnlyTheChosenSceneIsShown()
    {
        var model = new GltfBuilder().Load($"{OneMesh},'scene':1,'scenes':[{{'nodes':[2]}},{{'nodes':[1]}}],'nodes':["
            + $"{{'mesh':0,'scale':[2,2,2],'rotation':{QuarterTurnAboutZ}}},{{'children':[0],"
            + $"'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,10,20,30,1]}},{{'mesh':0}}]");
        Assert.Equal(1, model.Info.Triangles);
        AssertNear(new(10, 22, 30), FirstCorner(model.Parts[0]));
    }

    [Theory]
    [InlineData(0, Topology.Points, "0123")]
    [InlineData(1, Topology.Lines, "0123")]
    [InlineData(2, Topology.Lines, "01122330")]
    [InlineData(3, Topology.Lines, "011223")]
    [InlineData(4, Topology.Triangles, "021")]
    [InlineData(5, Topology.Triangles, "021123")]
    [InlineData(6, Topology.Triangles, "102203")]
    public void ReadsEveryPrimitiveMode(int mode, Topology topology, string corners)
    {
        var mesh = new GltfBuilder().Floats("VEC3", 0, 3, 0, 0, 2, 0, 0, 1, 0, 0, 0, 0).Add<byte>("SCALAR", 5121, [3, 2, 1, 0])
            .Load($"{OneNode},'meshes':[{{'primitives':[{{'attributes':{{'POSITION':1}},'indices':2,'mode':{mode}}}]}}]").ToMesh();
        Assert.Equal((topology, corners), (mesh.Topology, string.Concat(mesh.AtCorners(mesh.Positions).Select(p => (int)p.Y))));
    }

    [Fact]
    public void ReadsSparseAndQuantisedData()
    {
        var mesh = new GltfBuilder().Add<ushort>("SCALAR", 5123, [2]).Add<short>("VEC3", 5122, [7, 8, -9])
            .Add<short>("VEC3", 5122, new short[9],
                ",'sparse':{'count':1,'indices':{'bufferView':1,'componentType':5123},'values':{'bufferView':2}}")
            .Add<byte>("VEC4", 5121, [255, 51, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0], ",'normalized':true")
            .Add<ushort>("VEC2", 5123, [65535, 0, 0, 0, 0, 0], ",'normalized':true")
            .Load(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':3,'COLOR_0':4,'TEXCOORD_1':5},'mode':0}]}]")
                .ToMesh();
        Assert.Equal([default, default, new(-7, 8, -9)], mesh.Positions);
        Assert.Equal((new Vector4(1, 0.2f, 0, 1), new Vector2(1, 1)), (mesh.Colors![0], mesh.Uvs2![0]));
    }

    [Theory]
    [InlineData("LINEAR", 0.5, 0)]
    [InlineData("LINEAR", 1.5, 2)]
    [InlineData("LINEAR", 3, 8)]
    [InlineData("LINEAR", 5, 4)]
    [InlineData("STEP", 2.9, 0)]
    [InlineData("CUBICSPLINE", 2, 5)]
    public void InterpolatesAndLoops(string mode, double time, float z)
    {
        // Halfway along a Hermite span of 2 seconds, the value is the mean plus 2 * (out - in) / 8.
        float[] keys = mode == "CUBICSPLINE" ? [9, 9, 9, 0, 0, 0, 0, 0, 5, 0, 0, 1, 0, 0, 8, 9, 9, 9] : [0, 0, 0, 0, 0, 8];
        var model = new GltfBuilder().Floats("SCALAR", 1, 3).Floats("VEC3", keys).Load($"{Plain},{Animation("translation", mode)}");
        AssertNear(new(1, 0, z), FirstCorner(model.Rig!.Pose(0, time).Parts[0]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void RotationsTakeTheShortWayAtAnEvenSpeed(float sign)
    {
        float half = sign * MathF.Sqrt(0.5f);
        var model = new GltfBuilder().Floats("SCALAR", 0, 3).Floats("VEC4", 0, 0, 0, 1, 0, 0, half, half)
            .Load($"{Plain},{Animation("rotation")}");
        AssertNear(new(MathF.Sqrt(0.75f), 0.5f, 0), FirstCorner(model.Rig!.Pose(0, 1).Parts[0]));
    }

    [Fact]
    public void MorphsByDefaultAndAnimatedWeights()
    {
        var model = new GltfBuilder().Floats("SCALAR", 0, 1).Floats("SCALAR", 0, 0, 1, 0.5f)
            .Floats("VEC3", 4, 0, 0, 0, 0, 0, 0, 0, 0).Load(
            OneNode + ",'meshes':[{'weights':[0.25,0],'primitives':[{'attributes':{'POSITION':0},"
                + "'targets':[{'POSITION':3},{'POSITION':0}]}]}]," + Animation("weights"));
        AssertNear(new(2, 0, 0), FirstCorner(model.Parts[0]));
        AssertNear(new(1 + 2 + 0.25f, 0, 0), FirstCorner(model.Rig!.Pose(0, 0.5).Parts[0]));
    }

    [Fact]
    public void ASkinBlendsItsJointsAndIgnoresItsOwnNode()
    {
        // The first corner is half on a joint at rest, and half on one that was bound at x = 3 and has turned there.
        var model = new GltfBuilder().Add<byte>("VEC4", 5121, [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])
            .Floats("VEC4", 0.5f, 0.5f, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
            .Floats("MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -3, 0, 0, 1)
            .Load("'meshes':[{'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':1,'WEIGHTS_0':2}}]}],'skins':[{'joints':[1,2],"
                + "'inverseBindMatrices':3}],"
                + $"'nodes':[{{'mesh':0,'skin':0,'translation':[9,9,9]}},{{'children':[2]}},{{'translation':[3,0,0],"
                + $"'rotation':{QuarterTurnAboutZ}}}]");
        AssertNear(new(2, -1, 0), FirstCorner(model.Parts[0]));
    }

    [Fact]
    public void StoredTangentsAgreeWithComputedOnes()
    {
        // u runs along +x and the image's up along +y, so glTF's tangent is +x, and normal x tangent is that up.
        var mesh = new GltfBuilder().Floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1).Floats("VEC2", 0, 1, 1, 1, 0, 0)
            .Floats("VEC4", 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1)
            .Load(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1,'TEXCOORD_0':2,'TANGENT':3}}]}]")
                .ToMesh();
        Assert.Equal(new Mesh(mesh) { Tangents = null }.WithTangents().Tangents, mesh.Tangents);
    }

    [Fact]
    public void InstancesShareOneMesh()
    {
        var parts = new GltfBuilder().Floats("VEC3", 0, 0, 0, 5, 0, 0)
            .Load(OneMesh + ",'nodes':[{'mesh':0,'scale':[2,2,2],"
                + "'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':1}}}}]").Parts;
        Assert.Equal([new(2, 0, 0), new(12, 0, 0)], parts.Select(FirstCorner));
        Assert.Same(parts[0].Mesh, parts[1].Mesh);
    }

    [Fact]
    public void CamerasAndLightsPointAlongTheFilesMinusZ()
    {
        var pose = new GltfBuilder().Load(OneMesh + ",'cameras':[{'type':'perspective','perspective':{'yfov':0.5,'znear':0.1}}],"
            + "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'spot','color':[1,0.5,0],"
            + "'intensity':4,'spot':{'outerConeAngle':0.25}}]}},"
            + "'nodes':[{'mesh':0},{'camera':0,'translation':[1,2,3],'rotation':[0,0.70710678,0,0.70710678],"
            + "'extensions':{'KHR_lights_punctual':{'light':0}}}]").Rig!.Pose();
        var (camera, light) = (pose.Cameras.Single(), pose.Lights.Single());

        // A quarter turn about y takes -z to the file's -x, which is +x here.
        AssertNear(Vector3.UnitX, camera.Transform.Z.AsVector3());
        Assert.Equal((new Vector3(-1, 2, 3), camera.Transform, new Vector3(4, 2, 0)),
            (camera.Transform.Translation, light.Transform, light.Color));
        Assert.All([camera.FieldOfView, light.SpotAngle!.Value], degrees => Assert.Equal(28.6479, degrees, 1e-3));
    }

    [Fact]
    public void ReadsAMaterialWithItsExtensions()
    {
        var files = new InputFiles();
        string png = Convert.ToBase64String(ImageReadingTests.Fixture("color-palette.png"));
        var material = new GltfBuilder().Load(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'material':0}]}],"
            + $"'images':[{{'uri':'data:image/png;base64,{png}'}},{{'uri':'gone.png'}}],"
            + $"'samplers':[{{'magFilter':9728,'minFilter':9729,'wrapS':33648,'wrapT':33071}}],"
            + "'textures':[{'source':0,'sampler':0},{'source':1}],"
            + "'materials':[{'alphaMode':'MASK','alphaCutoff':0.25,'emissiveFactor':[1,0.5,0],"
            + "'normalTexture':{'index':1,'scale':2},'occlusionTexture':{'index':0,'texCoord':1,'strength':0.5},"
            + "'pbrMetallicRoughness':{'roughnessFactor':0.75,"
            + "'baseColorTexture':{'index':0,'extensions':{'KHR_texture_transform':{'offset':[0.1,0.2],"
            + "'rotation':0.3,'scale':[2,3]}}}},"
            + "'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':4},'KHR_materials_unlit':{}}}]", files)
                .Parts[0].Material;
        Assert.Equal((ModelAlpha.Mask, 0.25f, new Vector3(4, 2, 0), true, false),
            (material.Alpha, material.Cutoff, material.Emission, material.Unlit, material.DoubleSided));
        Assert.Equal((1, 0.75f, 2, 0.5f, 1), (material.Metallic, material.Roughness, material.NormalScale,
            material.OcclusionStrength, material.OcclusionMap!.UvSet));

        var map = material.BaseColorMap!;
        Assert.Equal(new SamplerState
        {
            Filter = TextureFilter.Point,
            IgnoreMipmaps = true,
            WrapU = TextureWrap.Mirror,
            WrapV = TextureWrap.Clamp
        }, map.Sampler);
        Assert.Equal((16, null), (map.Image.Load()!.Width, material.NormalMap!.Image.Load()));
        Assert.Contains("gone.png", Assert.Single(files.Warnings).Cause);

        // The extension's formula on the file's UV (0.5, 0.25), which is (0.5, 0.75) here.
        var (sin, cos) = MathF.SinCos(0.3f);
        var moved = Vector2.Transform(new Vector2(0.5f, 0.75f) * map.Scale, Matrix3x2.CreateRotation(map.Rotation)) + map.Offset;
        AssertNear(new(0.1f + cos * 1 + sin * 0.75f, 1 - (0.2f - sin * 1 + cos * 0.75f), 0), new(moved, 0));
    }

    [Fact]
    public void AnOptionalExtensionIsNamedAndGlassIsSeenThrough()
    {
        var files = new InputFiles();
        var material = new GltfBuilder().Load(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'material':0}]}],"
            + "'extensionsUsed':['KHR_materials_transmission'],"
            + "'materials':[{'extensions':{'KHR_materials_transmission':{'transmissionFactor':1}}}]", files).Parts[0].Material;
        Assert.True(material is { Alpha: ModelAlpha.Blend, BaseColor.W: > 0 and < 0.5f });
        Assert.Contains("KHR_materials_transmission", Assert.Single(files.Warnings).Cause);
    }

    [Fact]
    public void AFarModelIsRecentred()
    {
        var model = new GltfBuilder()
            .Load(OneMesh + ",'nodes':[{'mesh':0,'scale':[0.01,0.01,0.01],'translation':[4000000,0,5000000]}]");
        Assert.Equal(new Point3(4e6, 0, 5e6), model.Origin);
        Assert.Equal(4_000_000.02, model.Info.Max.X, 1e-6);
    }

    [Theory]
    [InlineData(Plain + ",'extensionsRequired':['KHR_draco_mesh_compression']", "requires KHR_draco_mesh_compression")]
    [InlineData(OneMesh + ",'nodes':[{'mesh':0,'children':[1]},{'children':[0]}]", "nodes[0]: its ancestors form a cycle")]
    [InlineData(OneMesh + ",'nodes':[{'children':[2]},{'children':[2]},{'mesh':0}]", "nodes[2]: it is a child of two")]
    [InlineData(OneMesh + ",'nodes':[{'mesh':0},{'mesh':4}]", "nodes[1]: an index")]
    [InlineData(
        OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':1}]}]", "meshes[0]: there is no vertex 3")]
    [InlineData(OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':1}}]}]", "accessors[1]: it is SCALAR")]
    [InlineData(Plain + ",,", "a.gltf:4:")]
    public void AFaultIsLocated(string body, string message) =>
        Assert.Contains(message, Refusal("a.gltf", new GltfBuilder().Add<byte>("SCALAR", 5121, [0, 1, 3]).Json(body)).Message);

    [Theory]
    [InlineData("\"count\":3", "\"count\":2000000000", "promises 2000000000 values in accessors[0]")]
    [InlineData("\"byteOffset\":0", "\"byteOffset\":9", "bufferViews[0]")]
    [InlineData("\"2.0\"", "\"1.0\"", "glTF 1.0")]
    [InlineData("data:application/octet-stream;base64,", "gone.bin?", "cannot find 'gone.bin")]
    public void ABrokenPromiseIsRefused(string right, string wrong, string message) =>
        Assert.Contains(message, Refusal("a.gltf", new GltfBuilder().Json(Plain).Replace(right, wrong)).Message);

    [Fact]
    public void AGlbCutShortAnywhereIsRefused()
    {
        byte[] whole = new GltfBuilder().Glb(Plain);
        Assert.All(Enumerable.Range(4, whole.Length - 4), length =>
            Assert.Contains("cut short", Assert.Throws<InputException>(() => Load("a.glb", whole[..length])).Cause));
    }

    private static string Animation(string path, string mode = "LINEAR") =>
        $"'animations':[{{'samplers':[{{'input':1,'output':2,'interpolation':'{mode}'}}],"
            + $"'channels':[{{'sampler':0,'target':{{'node':0,'path':'{path}'}}}}]}}]";

    /// <summary>Where the first corner is, in the file's coordinates.</summary>
    private static Vector3 FirstCorner(ModelPart part) =>
        Vector3.Transform(part.Mesh.Positions[part.Mesh.Indices[0]], part.Transform) * new Vector3(-1, 1, 1);
}
