namespace Raster.Shaders.Tests;

public class TracingTests
{
    public static TheoryData<string> Shaders => [.. BuiltIns.ShaderNames];

    [Fact]
    public void TheWholeBookIsRegisteredUnderItsOwnNames()
    {
        Assert.Equal((53, 16), (BuiltIns.ShaderNames.Distinct().Count(), BuiltIns.EffectNames.Distinct().Count()));
        Assert.All(BuiltIns.ShaderNames, name => Assert.Equal(name, BuiltIns.FindShader(name)!.Name));
        Assert.All(BuiltIns.EffectNames, name => Assert.Equal(name, BuiltIns.FindEffect(name)!.Name));
    }

    [Theory]
    [MemberData(nameof(Shaders))]
    public void EveryPassTraces(string name)
    {
        var material = new Material(name);

        Assert.All(material.Shader.Passes.Where(pass => !pass.IsGrab), pass =>
            Assert.Contains("position", pass.Compile(VariantKey.HardShadows, material).Attributes));
    }
}
