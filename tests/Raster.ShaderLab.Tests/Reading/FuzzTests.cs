using System.Globalization;
using System.Text.RegularExpressions;
using Raster.Shaders;
using Xunit.Abstractions;

namespace Raster.ShaderLab.Tests;

/// <summary>
/// Mutates valid files. RASTER_FUZZ_ROUNDS sets a longer run, and RASTER_FUZZ_SHADERS a folder of other files to start from.
/// </summary>
public partial class FuzzTests(ITestOutputHelper output)
{
    private const string Directives = """
        Shader "Seed" { Properties { [KeywordEnum(A, B)] _K ("K", Float) = 0 _T ("T", 3D) = "" {} _C ("C", Color) = (1,0,0) }
        Category { Tags { "Queue" = "Geometry+1" } SubShader { GrabPass { "_G" }
        Pass { Lighting On Material { Diffuse [_C] } AlphaTest Greater 0.5 SetTexture [_T] { combine texture * primary double, one - constant } }
        Pass { Stencil { Ref [_K] Comp Equal } Blend One One, Zero One Offset -1, 1 ColorMask RG CGPROGRAM
        #pragma vertex v
        #pragma fragment f
        #pragma multi_compile _K_A _K_B
        #define JOIN(a, ...) a##__VA_ARGS__
        #if defined(_K_A) && (1 << 2) > 3
        static const int N = 3;
        #else
        #define N 2
        #endif
        typedef float2 Pair; struct S { float4 p : POSITION; Pair uv[N] : TEXCOORD0; }; sampler3D _T; Texture2D _G; SamplerState s; float4 _L[N];
        int g(inout uint a, float b = 1) { switch (a) { case 1: return 2; default: a >>= 1; break; } do { if (b > a) continue; } while (--b > 0); return a; }
        S v(float4 p : POSITION, uint id : SV_VertexID) { S o = (S)0; o.p = mul(UNITY_MATRIX_MVP, p); for (int i = 0; i < N; i++) o.uv[i].yx = g(id); return o; }
        float4 f(S i) : COLOR { float2x2 m = { 1, 2, i.uv[0] }; clip(m._m01); return JOIN(tex, 3D)(_T, i.p) + _G.Sample(s, m[1]) + (i.p.x ? _L[i.p.y] : 0); }
        ENDCG } } } Fallback "Diffuse" }
        """;

    [Fact]
    public void AMutatedFileLoadsOrGivesALocatedError()
    {
        int rounds = int.Parse(Environment.GetEnvironmentVariable("RASTER_FUZZ_ROUNDS") ?? "600", CultureInfo.InvariantCulture),
        loaded = 0;
        string folder = Environment.GetEnvironmentVariable("RASTER_FUZZ_SHADERS") ?? Snippets.Sample("");
        string common = File.ReadAllText(Snippets.Sample("Common.cginc"));
        string[][] seeds = [.. Directory.GetFiles(folder, "*.shader", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(
                path => File.ReadAllText(path).Replace(
                    "#include \"Common.cginc\"", common, StringComparison.Ordinal)).Prepend(Directives)
            .Select(text => Pieces().Matches(text).Select(match => match.Value).ToArray())];
        Assert.True(Loads(Directives));
        List<string> faults = [];
        for (int seed = 0; seed < rounds && faults.Count < 10; seed++)
        {
            var random = new Random(seed);
            string text = Mutate(seeds[seed % 2 * random.Next(seeds.Length)], random);
            if (Record.Exception(() => loaded += Loads(text) ? 1 : 0) is { } fault)
            {
                faults.Add($"Seed {seed}: {fault}");
            }
        }

        output.WriteLine($"{rounds} mutants, of which {loaded} compiled.");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.InRange(loaded, rounds / 50, rounds * 9 / 10);
    }

    private static bool Loads(string text)
    {
        try
        {
            var material = new Material(ShaderLabFile.Parse(text, "Mutant.shader").Shader);
            return material.Shader.Passes.All(pass => pass.IsGrab || pass.Compile(VariantKey.None, material) is not null);
        }
        catch (ShaderLabException e)
        {
            Assert.Equal("Mutant.shader", e.Diagnostic.File);
            Assert.InRange(e.Diagnostic.Line, 1, text.Count(c => c is '\n' or '\r') + 1);
            return false;
        }
    }

    private static string Mutate(string[] original, Random random)
    {
        string[] odd = ["#", "##", "\n#", "\\\n", "\"", "/*", "(", ")", "{", "}", "[", "]", ",", "0", "-1", "1e99", "4294967296", "光",
            "\0", "void ", "out "];
        List<string> pieces = [.. original];
        for (int edits = random.Next(1, 3); edits > 0; edits--)
        {
            int at = random.Next(pieces.Count);
            string like = original.Skip(random.Next(original.Length))
                .FirstOrDefault(piece => char.IsLetter(piece[0]) == char.IsLetter(pieces[at].FirstOrDefault()), "");
            pieces[at] = random.Next(8) switch
            {
                0 => "",
                1 => odd[random.Next(odd.Length)] + pieces[at],
                2 => odd[random.Next(odd.Length)],
                3 => string.Concat(original.Skip(random.Next(original.Length)).Take(random.Next(12))) + pieces[at],
                4 => pieces[at].Remove(0, Math.Min(1, pieces[at].Length)),
                _ => like,
            };
        }

        return string.Concat(pieces.Take(random.Next(20) == 0 ? random.Next(pieces.Count) : pieces.Count));
    }

    [GeneratedRegex(@"(\w+|\S)\s*")]
    private static partial Regex Pieces();
}
