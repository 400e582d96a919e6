using System.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

public sealed class FileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("着色器 test").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(65001, false, "\n")]
    [InlineData(65001, true, "\r\n")]
    [InlineData(936, false, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, true, "\r")]
    public void AFileLoadsHoweverItWasSaved(int codePage, bool mark, string newline)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Save("库/Shared.cginc", "// 漫反射\n#define VALUE \\\n 7");
        Save(
            "卡通.shader",
            Snippets.Wrap(
                "return\u00A0VALUE; // 返回颜色".Replace('\u00A0', codePage == 936 ? '\u3000' : '\u00A0'),
                "#include \"库\\shared.CGINC\"\n#include \"unitycg.cginc\"")
            .Replace("Test", "第六章/漫反射", StringComparison.Ordinal));
        var shader = ShaderLabFile.Load(Path.Join(folder, "卡通.shader")).Shader;
        Assert.Equal("第六章/漫反射", shader.Name);
        Assert.Equal(7, Snippets.Draw(shader.Passes[0].Compile(VariantKey.None, new Material(shader)))[0].X);

        void Save(string name, string text) => File.WriteAllBytes(
            Write(name, ""), [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(newline))]);
    }

    [Fact]
    public void UsePassAndFallbackReachShadersInNeighbouringFolders()
    {
        Write(
            "b/Lender.shader",
            "Shader \"Lib/Lender\" { SubShader { Pass { } Pass { Name \"Edge\" Cull Front } } Fallback \"Legacy Shaders/Transparent/Cutout/VertexLit\" }");
        List<string> read = [];
        var shader = ShaderLabFile.Load(
            Write("a/A.shader", "Shader \"A\" { SubShader { UsePass \"Lib/Lender/EDGE\" } Fallback \"Lib/Lender\" }"),
            new() { OnRead = read.Add }).Shader;
        Assert.Equal(Cull.Front, Assert.Single(shader.Passes).State.Cull);
        Assert.Equal(Fallbacks.Cutout.Passes, shader.Fallback!.Passes);
        Assert.Equal(["A.shader", "Lender.shader"], read.Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("Shader \"My/Loop\" { SubShader { UsePass \"My/Loop/X\" } }", "lead back")]
    [InlineData("Shader \"My/Loop\" { SubShader { Pass { } } Fallback \"My/Loop\" }", "lead back")]
    [InlineData("Shader \"My/Loop\" { SubShader { Pass { CGPROGRAM\n#include \"Loop.cginc\"\nENDCG } } }", "nested more than 32")]
    public void ACycleOfFilesIsAnError(string text, string words)
    {
        Write("own/Loop.cginc", "#include \"Loop.cginc\"");
        Assert.Contains(
            words,
            Assert.Throws<ShaderLabException>(() => ShaderLabFile.Load(Write("own/Loop.shader", text))).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void AnErrorInAnIncludeNamesThatFile()
    {
        string include = Write("Bad.cginc", "#pragma once\nfloat f() { return nothing; }");
        var error = Assert.Throws<ShaderLabException>(
            () => ShaderLabFile.Load(Write("A.shader", Snippets.Wrap("return 0;", "#include \"Bad.cginc\""))));
        Assert.Equal((include, 2, 20), (error.Diagnostic.File, error.Diagnostic.Line, error.Diagnostic.Column));
    }

    [Fact]
    public void NothingOutsideTheRootIsRead()
    {
        string outside = Write("Outside.cginc", "#define VALUE 1");
        Write("Other.shader", "Shader \"Out/Side\" { SubShader { Pass { Name \"P\" } } }");
        string borrower = Write("root/Borrower.shader", "Shader \"B\" { SubShader { UsePass \"Out/Side/P\" } }");
        var confined = new ShaderLabOptions { Root = Path.Join(folder, "root") };
        List<string> references = [outside, "../Outside.cginc"];
        if (!OperatingSystem.IsWindows())
        {
            references.Add(File.CreateSymbolicLink(Path.Join(folder, "root/Link.cginc"), outside).Name);
        }

        foreach (string reference in references)
        {
            string text = Snippets.Wrap("return VALUE;", $"#include \"{reference}\""), path = Write("root/A.shader", text);
            Assert.Single(ShaderLabFile.Load(path).Shader.Passes);
            Assert.Contains(
                "confined",
                Assert.Throws<ShaderLabException>(() => ShaderLabFile.Load(path, confined)).Message,
                StringComparison.Ordinal);
            Assert.Throws<ShaderLabException>(() => ShaderLabFile.Parse(text));
        }

        Assert.Single(ShaderLabFile.Load(borrower).Shader.Passes);
        Assert.Throws<ShaderLabException>(() => ShaderLabFile.Load(borrower, confined));
        Assert.Throws<IOException>(() => ShaderLabFile.Load(Path.Join(folder, "Other.shader"), confined));
    }

    private string Write(string name, string text)
    {
        string path = Path.Join(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }
}
