using System.Text;
using Raster.ShaderLab;

namespace Raster.Scenes.Tests.SceneFiles;

public class SceneMistakeTests
{
    [Theory]
    [InlineData("{\n 'camra': {} }", "s.json:2:2: camra: unknown field 'camra'; did you mean 'camera'?")]
    [InlineData("{'camera':{'fov':40}}", "camera.fov: unknown field 'fov'; did you mean 'fieldOfView'?")]
    [InlineData("{'lights':[{},\r\n{'colour':'#fff'}]}", ":2:2: lights[1].colour: unknown field 'colour'; did you mean 'color'?")]
    [InlineData("{'lights':[{'type':'sot'}]}", "lights[0].type: unknown light type 'sot'; did you mean 'spot'?")]
    [InlineData("{'lights':[{'type':'area'}]}", "the choices are directional, point, spot")]
    [InlineData("{'materials':{'a b':{'shader':'blinphong'}}}",
        "materials['a b'].shader: unknown shader 'blinphong'; did you mean 'blinn-phong'?")]
    [InlineData("{'materials':{'m':{'shader':'bloom'}}}", "is an image effect")]
    [InlineData("{'materials':{'m':{}}}", "materials.m: 'shader' is missing")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'outline':1}}}", "did you mean '_Outline'?")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Outline':'thin'}}}", "_Outline: expected a number")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Color':'red'}}}", "expected a colour such as")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Ramp':'gone.png'}}}", "_Ramp: cannot find")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Ramp':{'wrap':'clamp'}}}}", "a texture needs a 'file'")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Ramp':{'procedural':'sky'}}}}", "this is a cube map")]
    [InlineData("{'skybox':{'shader':'toon','properties':{'_Ramp':{'camera':'tv'}}}}", "unknown texture camera 'tv'")]
    [InlineData("{'skybox':{'shader':'skybox','properties':{'_Tex':'face.pfm'}}}", "_Tex: a cube map is a 4:3 or 3:4 cross")]
    [InlineData("{'environment':{'texture':{'procedural':'sky','settings':{'sise':4}}}}", "did you mean 'size'?")]
    [InlineData("{'skybox':{'shader':'color','state':{'blend':'SrcAlfa One'}}}",
        "state.blend: unknown blend factor 'SrcAlfa'; did you mean 'SrcAlpha'?")]
    [InlineData("{'skybox':{'shader':'color','state':{'colorMask':'RGX'}}}", "some of the letters RGBA")]
    [InlineData("{'objects':[{'mesh':'spere'}]}", "did you mean 'sphere'?")]
    [InlineData("{'objects':[{'mesh':'cube','material':'toon'}]}", "'toon' is a shader")]
    [InlineData("{'objects':[{'material':{'shader':'color'}}]}", "no 'mesh'")]
    [InlineData("{'objects':[{'position':[1,2]}]}", "objects[0].position: expected three numbers, but found a list of 2")]
    [InlineData("{'objects':[{'scale':1e39}]}", "too large")]
    [InlineData("{'objects':[{'rotation':[0,0,0],'lookAt':[0,0,1]}]}", "not both")]
    [InlineData("{'objects':[{'mesh':'two-parts.obj','model':{'materials':{'frist':{'shader':'color'}}}}]}", "did you mean 'first'?")]
    [InlineData("{'camera':{'lookAt':[0,0,0]}}", "no direction to look in")]
    [InlineData("{'camera':{'near':5,'far':2}}", "camera.far: far (2) must be greater than near (5)")]
    [InlineData("{'camera':{'near':0}}", "near distance above 0")]
    [InlineData("{'camera':{'parent':'car'}}", "unknown object 'car'")]
    [InlineData("{'image':{'samples':3}}", "expected 1 or 2 or 4 or 8, but found 3")]
    [InlineData("{'image':{'width':'640'}}", "image.width: expected a whole number from 1 to 32768, but found the text '640'")]
    [InlineData("{'ambient':{'keys':[{'time':1,'value':'#fff'},{'time':1,'value':'#000'}]}}",
        "ambient.keys[1].time: each key must come later")]
    [InlineData("{'effects':['blom']}", "effects[0]: unknown effect 'blom'; did you mean 'bloom'?")]
    [InlineData("{'effects':[{'effect':'Tint.shader','steps':[{'passes':[7]}]}]}", "effects[0].steps: ")]
    [InlineData("{'version':2,'holograms':[]}", "this Raster reads version 1")]
    [InlineData("[]", "expected a scene")]
    [InlineData(" // nothing\n", "the file is empty")]
    [InlineData("{'time':1\n'fps':2}", "s.json:1:10: a comma is missing here")]
    [InlineData("{'time':1,\r'time':2}", "s.json:2:1: 'time' is given twice; the first is on line 1")]
    [InlineData("{\n'objects':[{}", "s.json:2:11: this ")]
    [InlineData("{time:1}", "write 'time' in double quotes")]
    [InlineData("{'time'：1}", "full-width")]
    [InlineData("{“time”:1}", "straight double quotes")]
    [InlineData("{'time':1.2.3}", "is not a number")]
    [InlineData("{'description':'C:\\Users'}", "in a path, write /")]
    [InlineData("{/* 'time':1}", "comment is never closed")]
    public void AMistakeIsLocatedAndExplained(string json, string expected) =>
        Assert.Contains(expected.Replace('\'', '"'), Assert.Throws<InputException>(() => SceneText.Read(json)).Message);

    [Fact]
    public void DeepNestingIsRefusedBeforeTheStackEnds() =>
        Assert.Contains("nested more than 200", Assert.Throws<InputException>(() => SceneText.Read(new string('[', 100_000))).Message);

    [Fact]
    public void AMissingFileSuggestsItsNeighbour()
    {
        using var folder = new ScratchFolder();
        folder.Write("models/teapot.obj", "");
        string scene = folder.Write("s.json", """{"objects":[{"mesh":"models/teapt.obj"}]}""");

        Assert.Contains("did you mean \"models/teapot.obj\"?", Assert.Throws<InputException>(() => SceneFile.Load(scene)).Message);
    }

    [Theory]
    [InlineData("core.json")]
    [InlineData("renderer.json")]
    [InlineData("animation.json")]
    public void DamagedScenesLoadOrGiveALocatedError(string name)
    {
        string text = File.ReadAllText(SceneText.Fixture(name));
        string[] values = ["null", "true", "0", "-1", "1e-50", "1e11", "\"\"", "\"#\"", "\"a\\u0000/b\"", "[]", "[[]]", "{}",
            "{\"keys\":[]}", "{\"keys\":[{\"time\":0,\"value\":1}]}"];
        var tokens = System.Text.RegularExpressions.Regex.Matches(text, """(?<=[:\[,] ?)("[^"]*"(?!:)|[-\d.]+|true|false|\[[^\[\]]*\]|\{[^{}]*\})""");
        var random = new Random(8);
        int refused = 0, rounds = int.Parse(Environment.GetEnvironmentVariable("RASTER_FUZZ_ROUNDS")
            ?? "120", System.Globalization.CultureInfo.InvariantCulture);
        for (int round = 0; round < rounds; round++)
        {
            var token = tokens[random.Next(tokens.Count)];
            var (at, length, patch) = round % 4 == 0
                ? (random.Next(text.Length - 3), random.Next(3), "{}[]\",:\\/*-e\n"[random.Next(13)].ToString())
                : (token.Index, token.Length, round % 4 == 1 ? tokens[random.Next(tokens.Count)].Value
                    : values[random.Next(values.Length)]);
            string damaged = new StringBuilder(text).Remove(at, length).Insert(at, patch).ToString();
            var fault = Record.Exception(() => SceneText.ReadExactly(damaged));
            Assert.True(
                fault is null or InputException { Line: > 0 } or InputException { File: not "s.json" } or ShaderLabException,
                $"{patch} at {at}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, rounds / 4, rounds - 1);
    }
}
