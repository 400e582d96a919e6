using System.Globalization;
using System.Numerics;
using System.Text;
using Raster.Shaders;

namespace Raster.Scenes.Tests.SceneFiles;

public class SceneFileTests
{
    [Fact]
    public void WhatIsLeftOutIsSuppliedButAnEmptyListOfLightsIsDark()
    {
        Assert.Equal((true, true), (SceneText.Read("{}").Camera.AutoFrame, SceneText.Read("{}").DefaultLight));
        Assert.True(SceneText.Read("{'camera':{'background':'#fff'}}").Camera.AutoFrame);
        Assert.False(SceneText.Read("{'lights':[]}").DefaultLight);
    }

    [Theory]
    [InlineData(65001, "\r\n")]
    [InlineData(1200, "\n")]
    [InlineData(1201, "\r")]
    [InlineData(936, "\r\n")]
    public void AnyEncodingLineEndAndLocaleReadsAlike(int codePage, string newline)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string text = "// 场景\n{\t\"objects\": [{ \"name\": \"奶牛\\u0021\", /* 大小 */ \"scale\": 1.5, },], }".Replace("\n", newline);
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            var node = SceneFile.Load(new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(text)])).Objects[0];
            Assert.Equal(("奶牛!", 1.5f), (node.Name, node.Scale.X));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void SettingsReplaceAddAndRemoveValues()
    {
        var scene = SceneText.Read(
            "{'camera':{'position':[0,0,-9]},'objects':[{'name':'a'},{'name':'b.c','position':[1,2,3]},{}]}",
            "camera=null", "fog.color=#ff0000", "objects.a.position=4,5,6", "objects[\"b.c\"].position[1]=-7", "objects.2=null",
            "lights[0].type=spot", "lights[1]={\"intensity\":3}", "objects[0].name=x=y", "environment.intensity=null");

        Assert.True(scene.Camera.AutoFrame);
        Assert.Equal(Vector3.UnitX, scene.Fog!.Color);
        Assert.Equal([new Vector3(4, 5, 6), new Vector3(1, -7, 3)], scene.Objects.Select(node => node.Position));
        Assert.Equal((LightType.Spot, 3, "x=y"), (scene.Lights[0].Type, scene.Lights[1].Intensity, scene.Objects[0].Name));
        Assert.Null(scene.Environment);
    }

    [Fact]
    public void ASettingDisplacesItsRivalInTheFile() =>
        Assert.Equal(30, SceneText.Read("{'objects':[{'lookAt':[1,0,0]}]}", "objects[0].rotation=0,30,0").Objects[0].Rotation.Y, 1e-4);

    [Theory]
    [InlineData("camera.feildOfView=1", "--set camera.feildOfView=1: camera.feildOfView: unknown field")]
    [InlineData("objects[5].scale=1", "there is no item 5 in a list of 1")]
    [InlineData("objects.cwo.scale=1", "did you mean \"cow\"?")]
    [InlineData("objects.cow.name.x=1", "set the whole of it")]
    [InlineData("ambient=[1,2", "--set ambient=[1,2: ")]
    [InlineData("ambient", "expected PATH=VALUE")]
    public void AMistakeInASettingNamesTheSetting(string setting, string expected) =>
        Assert.Contains(expected,
            Assert.Throws<InputException>(() => SceneText.Read("{'objects':[{'name':'cow'}]}", setting)).Message);

    [Theory]
    [InlineData("once", -5, 10)]
    [InlineData("once", 1.5, 15)]
    [InlineData("once", 3, 30)]
    [InlineData("once", 99, 40)]
    [InlineData("loop", 4.5, 15)]
    [InlineData("loop", 0, 30)]
    [InlineData("pingPong", 5, 30)]
    [InlineData("pingPong", 7.5, 15)]
    public void KeysAreInterpolatedAndRepeated(string repeat, double time, float expected)
    {
        var scene = SceneText.Read(
            "{'lights':[{'intensity':{'keys':[{'time':1,'value':10},{'time':2,'value':20},{'time':4,'value':40}],'repeat':'"
            + repeat + "'}}]}");
        scene.Animation!(time);

        Assert.Equal(expected, scene.Lights[0].Intensity);
    }

    [Fact]
    public void AMovingCameraKeepsLookingAtItsTarget()
    {
        var scene = SceneText.Read(
            "{'camera':{'lookAt':[0,0,0],'position':{'keys':[{'time':0,'value':[0,0,-4]},{'time':1,'value':[4,0,0]}]}}}");
        scene.Animation!(1);

        Assert.Equal(-Vector3.UnitX, scene.Camera.WorldMatrix.Z.AsVector3());
    }

    [Fact]
    public void AFramingCameraStaysStillAndSeesTheWholeAnimation()
    {
        var scene = SceneText.Read(
            "{'image':{'width':48,'height':48},'turntable':8,'objects':[{'mesh':'cube','scale':[6,1,1],'material':{'shader':'color'}}]}");
        using var renderer = new SceneRenderer();
        var place = scene.Camera.Position;
        for (int frame = 0; frame < 8; frame++)
        {
            scene.Time = frame / 30.0;
            var picture = renderer.Render(scene);
            Assert.Contains(Enumerable.Range(0, 48), y => picture.GetPixel(24, y) == Vector4.One);
            Assert.All(Enumerable.Range(0, 48), y => Assert.Equal(0, picture.GetPixel(0, y).X + picture.GetPixel(47, y).X));
            Assert.Equal((place, false), (scene.Camera.Position, scene.Camera.AutoFrame));
        }
    }

    [Fact]
    public void ATurntableTurnsAboutWhatTheCameraLooksAt()
    {
        var scene = SceneText.Read(
            "{'turntable':60,'time':1,'camera':{'lookAt':[1,0,2]},'objects':[{'mesh':'cube','position':[4,5,2]}]}");

        Assert.Equal(new Vector3(-2, 5, 2), scene.Objects[0].Children[0].WorldMatrix.Translation);
    }

    [Fact]
    public void FilesThatAreUsedTwiceAreLoadedOnce()
    {
        const string One = "{'mesh':'two-parts.obj','material':{'shader':'unlit','properties':{'_MainTex':'face.pfm'}}}";
        var objects = SceneText.Read($"{{'objects':[{One},{One}]}}").Objects;

        Assert.Same(objects[0].Mesh, objects[1].Mesh);
        Assert.Same(objects[0].Material!.GetTexture("_MainTex")!.Texture, objects[1].Material!.GetTexture("_MainTex")!.Texture);
    }

    [Fact]
    public void ABareModelIsTheLibrarysOwnDefaultScene()
    {
        string path = SceneText.Fixture("two-parts.obj");
        var direct = Model.Load(path).ToScene();
        (direct.Image.Width, direct.Image.Height) = (40, 30);
        using var renderer = new SceneRenderer();

        Assert.Equal(renderer.Render(direct).Bytes.ToArray(),
            renderer.Render(SceneFile.Load(path, null, "image.width=40", "image.height=30")).Bytes.ToArray());
    }

    [Fact]
    public void ABareShaderIsAMaterialUnlessItsStateIsAnImageEffects()
    {
        using var folder = new ScratchFolder();
        string text = File.ReadAllText(SceneText.Fixture("Tint.shader"));
        var material = SceneFile.Load(folder.Write("a 'b'.SHADER", text));
        var effect = SceneFile.Load(folder.Write("e.shader", text.Replace("CGPROGRAM", "ZTest Always Cull Off ZWrite Off CGPROGRAM")));

        Assert.Equal(("Tint", 0), (material.Objects[0].Material!.Shader.Name, material.Effects.Count));
        Assert.NotNull(material.Objects[0].Material!.GetTexture("_MainTex"));
        Assert.Equal("Tint", effect.Effects.Single().Shader.Name);
    }
}
