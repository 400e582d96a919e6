using static Raster.ShaderLab.Tests.Snippets;

namespace Raster.ShaderLab.Tests;

public class LimitTests
{
    private const int Many = 20_000;

    private static readonly Dictionary<string, Func<string>> Texts = new()
    {
        ["parentheses"] = () => Wrap($"return {Repeat("(")}1{Repeat(")")};"),
        ["a chain of sums"] = () => Wrap($"return x{Repeat("+x")};"),
        ["a chain of swizzles"] = () => Wrap($"return x{Repeat(".x")};"),
        ["signs"] = () => Wrap($"return {Repeat("- ")}x;"),
        ["blocks"] = () => Wrap(Repeat("{")),
        ["else if"] = () => Wrap(Repeat("if (x) x++; else ")),
        ["braced values"] = () => Wrap($"float a = {Repeat("{")}"),
        ["a condition"] = () => Wrap("", $"#if {Repeat("(")}"),
        ["categories"] = () => $"Shader \"A\" {{ {Repeat("Category {")}",
        ["macro arguments"] = () => Wrap($"return {Repeat("F(", 500)}1{Repeat(")", 500)};", "#define F(a) a"),
        ["a chain of macros"] = () => Wrap("return M0;", Lines(500, i => $"#define M{i} M{i + 1}")),
        ["doubling macros"] = () => Wrap("return M0;", Lines(60, i => $"#define M{i} M{i + 1} M{i + 1}")),
        ["doubling names"] = () => Wrap($"return {Repeat("D(", 60)}a{Repeat(")", 60)};", "#define J(a) a##a\n#define D(a) J(a)"),
        ["doubling calls"] = () => Wrap(
            "return f50(1);",
            "float f0(float a) { return a; }" + Lines(50, i => $"float f{i + 1}(float a) {{ return f{i}(f{i}(a)); }}")),
        ["a chain of calls"] = () =>
            Wrap("return f500();", "float f0() { return 1; }" + Lines(500, i => $"float f{i + 1}() {{ return f{i}(); }}")),
        ["a chain of structs"] = () =>
            Wrap("return 0;", "struct S0 { float a; };" + Lines(500, i => $"struct S{i + 1} {{ S{i} a; }};")),
        ["a huge array"] = () => Wrap("float4 a[100000][100000]; return 0;"),
        ["an array of nothing"] = () => Wrap("return 0;", "struct E { }; E a[9999][9999][9999];"),
        ["many keywords"] = () => Wrap("return 0;", Lines(Many, i => $"#pragma shader_feature K{i}")),
        ["many overloads"] = () => Wrap("return 0;", Lines(500, i => $"void f(float a[{i + 1}]) {{ }}")),
        ["many SubShaders"] = () => $"Shader \"A\" {{ {Repeat("SubShader { }", 500)} }}",
        ["too many passes"] = () => $"Shader \"A\" {{ SubShader {{ {Repeat("GrabPass { }", 500)} }} }}",
    };

    public static TheoryData<string> Names => [.. Texts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ExcessEndsInAnErrorThatNamesTheLimit(string name)
    {
        var error = Assert.Throws<ShaderLabException>(() => ShaderLabFile.Parse(Texts[name]()).CompileAll());
        Assert.Matches("more than|too deeply|may have|holds from", error.Diagnostic.Message);
    }

    [Fact]
    public void AnEndlessLoopStopsAtTheStatedCount() => Assert.Equal(65_536, Run("int n = 0; while (true) n++; return n;")[0].X);

    [Fact]
    public void NestedLoopsAreNotUnrolledWithoutBound() =>
        Assert.Equal(
            3 * 4096, Run($"int n = 0; {Lines(6, i => $"[unroll] for (int i{i} = 0; i{i} < 4; i{i}++)")} n += x; return n;")[3].X);

    [Fact]
    public void ALongChainOfUniformArithmeticCompiles() =>
        Assert.Equal(Many, Run($"float n = _Zero; {Repeat("n += 1;")} return n;", "float _Zero;")[0].X);

    private static string Repeat(string text, int count = Many) => string.Concat(Enumerable.Repeat(text, count));

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
