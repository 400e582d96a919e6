using System.Numerics;
using System.Text.RegularExpressions;
using static Raster.Scenes.Tests.GltfBuilder;
using static Raster.Scenes.Tests.TestModels;

namespace Raster.Scenes.Tests;

/// <summary>The reading of glTF's JSON: the specification's defaults, what is forgiven, and where faults are.</summary>
public partial class GltfSchemaTests
{
    private const string Plain = $"{OneMesh},{OneNode}";
    private const string Painted = OneNode + ",'meshes':[{'primitives':[{'attributes':{'POSITION':0},'material':0}]}]";

    [Fact]
    public void AnEmptyMaterialIsRoughWhiteMetal()
    {
        var material = MaterialOf("'materials':[{}]");
        Assert.Equal(("0", Vector4.One, Vector3.Zero), (material.Name, material.BaseColor, material.Emission));
        Assert.Equal((1, 1, 0.5f), (material.Metallic, material.Roughness, material.Cutoff));
        Assert.True(material is { Alpha: ModelAlpha.Opaque, DoubleSided: false, Unlit: false, BaseColorMap: null });
    }

    [Fact]
    public void SpecularGlossinessComesBeforeItsFallback()
    {
        var material = MaterialOf("'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[1,0,0,1]},'extensions':"
            + "{'KHR_materials_pbrSpecularGlossiness':{'diffuseFactor':[0,1,0,1],'glossinessFactor':0.75}}}]");
        Assert.Equal((new Vector4(0, 1, 0, 1), 0, 0.25f), (material.BaseColor, material.Metallic, material.Roughness));
    }

    [Fact]
    public void LooseSpellingsAreUnderstood()
    {
        var material = MaterialOf("'materials':[{'name':12,'alphaMode':'blend','doubleSided':1,'extensions':null}]");
        Assert.True(material is { Name: "12", Alpha: ModelAlpha.Blend, DoubleSided: true });
    }

    [Theory]
    [InlineData("'source':0,", "plain.png")]
    [InlineData("", "small.webp")]
    public void AWebPImageIsUsedWhereThereIsNoOther(string source, string wanted)
    {
        var files = new InputFiles();
        var material = MaterialOf("'images':[{'uri':'plain.png'},{'uri':'small.webp'}],"
            + $"'textures':[{{{source}'extensions':{{'EXT_texture_webp':{{'source':1}}}}}}],"
            + "'materials':[{'emissiveTexture':{'index':0}}]", files);
        material.EmissionMap!.Image.Load();
        Assert.Contains(wanted, Assert.Single(files.Warnings).Cause);
    }

    [Fact]
    public void LightsAndCamerasHaveTheirDefaults()
    {
        var pose = new GltfBuilder().Load(OneMesh + ",'cameras':[{'perspective':{'yfov':1,'znear':0.5}}],"
            + "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'spot','spot':{}}]}},"
            + "'nodes':[{'mesh':0,'camera':0,'extensions':{'KHR_lights_punctual':{'light':0}}}]").Rig!.Pose();
        Assert.True(pose.Cameras.Single() is { Near: 0.5f, Far: float.PositiveInfinity });
        var light = pose.Lights.Single();
        Assert.True(light is { Range: float.PositiveInfinity, SpotAngle: > 89.99f and < 90.01f, InnerSpotAngle: 0 });
        Assert.Equal(Vector3.One, light.Color);
    }

    [Fact]
    public void APointerToANodeMovesIt()
    {
        var model = new GltfBuilder().Floats("SCALAR", 0, 2).Floats("VEC3", 0, 0, 0, 0, 8, 0).Load(
            Plain + ",'animations':[{'samplers':[{'input':1,'output':2}],'channels':[{'sampler':0,"
            + "'target':{'path':'pointer','extensions':{'KHR_animation_pointer':{'pointer':'/nodes/0/translation'}}}}]}]");
        Assert.Equal(4, model.Rig!.Pose(0, 1).Parts[0].Transform.M42);
    }

    [Theory]
    [InlineData(OneMesh + ",'nodes':[{'mesh':0.0}]")]
    [InlineData(OneMesh + ",'nodes':[{'mesh':0,'children':[]}],'skins':[]")]
    [InlineData(OneMesh + ",'nodes':[{'mesh':7,'mesh':0}]")]
    [InlineData(OneMesh + ",'nodes':[{'mesh':0}],'nodes':[{}]")]
    [InlineData(Plain + ",'textures':[{'source':9}],'scenes':[{'nodes':[0]},{'nodes':[9]}]")]
    public void WhatDoesNoHarmIsForgiven(string body) => Assert.Equal(1, new GltfBuilder().Load(body).Info.Triangles);

    [Theory]
    [InlineData("'nodes':[{},{'scale':[1,2]}]", "nodes[1].scale", "it must have 3 numbers, but has 2")]
    [InlineData("'nodes':[{'scale':[1,'2',3]}]", "nodes[0].scale[1]", "it must be a number, but is a string")]
    [InlineData("'nodes':[{'mesh':0.5}]", "nodes[0].mesh", "it must be a whole number")]
    [InlineData("'nodes':[{'children':[1]}]", "nodes[0]", "children[0] is 1, but it must be from 0 to 0")]
    [InlineData("'nodes':[{'rotation':[0,0,0,0]}]", "nodes[0].rotation", "length 1")]
    [InlineData("'nodes':[{'name':'\\ud800'}]", "nodes[0].name", "not valid UTF-8")]
    [InlineData("'nodes':{}", "nodes", "it must be a list, but is an object")]
    [InlineData("'images':[{}]", "images[0]", "neither a uri nor a bufferView")]
    [InlineData("'materials':[{'alphaMode':'CLEAR'}]", "materials[0].alphaMode", "'CLEAR' is not one of")]
    [InlineData("'materials':[{'normalTexture':{'index':2}}]", "materials[0].normalTexture", "index is 2")]
    public void AFaultNamesItsPathAndCause(string body, string path, string cause)
    {
        var fault = Refusal("a.gltf", new GltfBuilder().Json(body));
        Assert.Equal(path, fault.Location);
        Assert.Contains(cause, fault.Cause);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("0")]
    [InlineData("2")]
    [InlineData("2147483647")]
    [InlineData("1e39")]
    [InlineData("null")]
    [InlineData("[]")]
    public void AnyNumberMayBeWrong(string wrong)
    {
        string json = new GltfBuilder().Add<byte>("SCALAR", 5121, [0, 1, 2]).Floats("VEC3", new float[9])
            .Add<float>("VEC3", 5126, new float[9], ",'byteOffset':0,'sparse':{'count':1,"
                + "'indices':{'bufferView':1,'byteOffset':1,'componentType':5121},'values':{'bufferView':2,'byteOffset':0}}")
            .Add("VEC4", 5121, new byte[12]).Floats("MAT4", new float[16])
            .Json("'meshes':[{'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':4,'WEIGHTS_0':4},'indices':1,'mode':5,"
                + "'targets':[{'POSITION':3}]}],'weights':[1]}],'skins':[{'joints':[1],'inverseBindMatrices':5}],"
                + "'nodes':[{'mesh':0,'skin':0,'children':[1]},{'rotation':[0,0,0,1],'mesh':0,"
                + "'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':3}}}}],"
                + "'scene':0,'scenes':[{'nodes':[0]}],"
                + "'animations':[{'samplers':[{'input':1,'output':3,'interpolation':'CUBICSPLINE'},{'input':1,'output':1}],"
                + "'channels':[{'sampler':0,'target':{'node':1,'path':'scale'}},"
                + "{'sampler':1,'target':{'node':0,'path':'weights'}}]}]")
            .Replace("\"buffer\":0", "\"buffer\":0,\"byteStride\":0");
        Load("a.gltf", json);
        Assert.All(Numbers().Matches(json), number =>
        {
            string damaged = json.Remove(number.Index, number.Length).Insert(number.Index, wrong);
            var fault = Record.Exception(() => Load("a.gltf", damaged).Pose(0, 0.5));
            Assert.True(fault is null or InputException { InnerException: not OutOfMemoryException }, $"{damaged}: {fault}");
        });
    }

    [GeneratedRegex(@"(?<=[:,\[])\d+")]
    private static partial Regex Numbers();

    private static ModelMaterial MaterialOf(string body, InputFiles? files = null) =>
        new GltfBuilder().Load($"{Painted},{body}", files).Parts[0].Material;
}
