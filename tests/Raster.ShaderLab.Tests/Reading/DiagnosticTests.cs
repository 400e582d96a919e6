using static Raster.ShaderLab.Tests.Snippets;

namespace Raster.ShaderLab.Tests;

/// <summary>In each text, § marks the place that the message must point at.</summary>
public class DiagnosticTests
{
    private const string Unlit =
        "CGPROGRAM\n#pragma vertex vert_img\n#pragma fragment f\n#include \"Lighting.cginc\"\n#include \"AutoLight.cginc\"\n";

    [Theory]
    [InlineData("", "float value = 1; return §vlaue;", "Did you mean 'value'?")]
    [InlineData("", "return §normalise(pixel);", "Did you mean 'normalize'?")]
    [InlineData("", "§flaot3 a = 1; return 0;", "Did you mean 'float3'?")]
    [InlineData("", "float a = 1§\nreturn a;", "Expected ';'")]
    [InlineData("", "return 1§；", "Type the ASCII ';'")]
    [InlineData("", "return §_LightColor0;", "#include \"Lighting.cginc\"")]
    [InlineData("", "§TRANSFER_SHADOW(o)\nreturn 0;", "#include \"AutoLight.cginc\"")]
    [InlineData("", "return §_Color;", "declared as a variable")]
    [InlineData("", "// the rim    float §rim = 1;\nreturn rim;", "used on line 8, is declared only inside this comment")]
    [InlineData("", "return §mix(0, 1, 2);", "GLSL")]
    [InlineData("", "return pixel.§xyz;", "float3 to float4")]
    [InlineData("", "return §float4(pixel.xy, 1);", "needs 4 number(s), but is given 3")]
    [InlineData("", "return pixel.xy.§z;", "\"xy\"")]
    [InlineData("", "pixel.§xx = 1; return 0;", "repeats")]
    [InlineData("", "const int k = 1; §k++; return 0;", "const")]
    [InlineData("", "return pixel §^ 2;", "pow(x, y)")]
    [InlineData("", "return pixel §* UNITY_MATRIX_V;", "mul(")]
    [InlineData("", "float a[2]; return a[§2];", "from 0 to 1")]
    [InlineData("", "float a[§x]; return 0;", "constant")]
    [InlineData("", "float a; float §a; return 0;", "already defined, on line 7")]
    [InlineData("", "§break; return 0;", "inside a loop")]
    [InlineData("", "return §2x;", "not a number")]
    [InlineData("struct S { float a; }§ float b() { return 1; }", "return 0;", "Expected ';' after the struct")]
    [InlineData("struct S { float normal; };", "S s; return s.§normol;", "Did you mean 'normal'?")]
    [InlineData("float §f() { }", "return 0;", "no 'return'")]
    [InlineData("float f(float a) { return §f(a); }", "return f(1);", "calls itself")]
    [InlineData("float f();", "return §f();", "no body")]
    [InlineData("sampler2D a, b;", "§return tex2D(x > 1 ? a : b, 0);", "cannot be chosen per vertex or pixel")]
    [InlineData("samplerCUBE c;", "return §tex2D(c, pixel.xy);", "tex2D(sampler2D t, float2 uv)")]
    [InlineData("#include \"UnityCG.cginc\"", "return §TRANSFORM_TEX(pixel, _MainTex).x;", "Declare 'float4 _MainTex_ST;'")]
    [InlineData("#include §\"UnityGC.cginc\"", "", "Did you mean 'UnityCG.cginc'?")]
    [InlineData("#§inclde \"UnityCG.cginc\"", "", "Did you mean 'include'?")]
    [InlineData("float\n#include §\"UnityCG.cginc\"", "", "cannot be included here")]
    [InlineData("#§if 1", "", "never closed")]
    [InlineData("#§endif", "", "has no #if")]
    [InlineData("#define F(a, b) a", "return §F(1);", "takes 2 argument(s)")]
    [InlineData("§/* open", "", "comment is never closed")]
    [InlineData("#pragma §geometry g", "", "Geometry shaders")]
    [InlineData("#pragma §hull h", "", "Tessellation")]
    [InlineData("§StructuredBuffer<float> b;", "", "Compute buffers")]
    [InlineData("#include §\"Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl\"", "", "URP and HDRP")]
    [InlineData("#pragma multi_compile _ RARE", "#ifdef RARE\nreturn §oops;\n#endif\nreturn 0;", "'oops' is not declared")]
    public void MistakesInCode(string globals, string body, string words) => MistakesInShaderLab(Wrap(body, globals), words);

    [Theory]
    [InlineData("§", "Expected 'Shader'")]
    [InlineData("Shader \"A\" §{ SubShader { Pass { } }", "still open")]
    [InlineData("Shader \"A\" { §SubShadr { } }", "Did you mean 'SubShader'?")]
    [InlineData("Shader \"A\" { §Pass { } }", "another block")]
    [InlineData("Shader \"A\" { Properties { _A (\"A\", §Colour) = (1,1,1,1) } }", "Did you mean 'Color'?")]
    [InlineData("Shader \"A\" { SubShader { Pass { Blend SrcAlpha §OneMinusSrcAlpah } } }", "Did you mean 'OneMinusSrcAlpha'?")]
    [InlineData("Shader \"A\" { SubShader { Pass { §CGPROGRAM } } }", "no ENDCG")]
    [InlineData("Shader \"A\" { SubShader { Pass { §CGPROGRAM ENDCG } } }", "#pragma vertex")]
    [InlineData("Shader \"A\" { SubShader { Pass { CGPROGRAM\n#pragma §vretex v\nENDCG } } }", "Did you mean 'vertex'?")]
    [InlineData("Shader \"A\" { SubShader { UsePass §\"B/C\" } }", "Cannot find the shader \"B\"")]
    [InlineData("Shader \"A\" { SubShader { Pass { " + Unlit + "float4 §f() { return 1; } ENDCG } } }", "SV_Target")]
    [InlineData(
        "Shader \"A\" { SubShader { CGPROGRAM\n#pragma surface s §Lambret\nstruct Input { float a; }; void s(Input i, inout SurfaceOutput o) { } ENDCG } }", "Did you mean 'Lambert'?")]
    [InlineData(
        "Shader \"A\" { SubShader { CGPROGRAM\n#pragma surface s §Standard\nstruct Input { float a; }; void s(Input i, inout SurfaceOutput o) { } ENDCG } }", "SurfaceOutputStandard")]
    public void MistakesInShaderLab(string marked, string words) =>
        AssertAt(
            marked, Assert.Throws<ShaderLabException>(() => ShaderLabFile.Parse(Unmarked(marked)).CompileAll()).Diagnostic, words);

    [Theory]
    [InlineData("SubShader { Tags { §\"Quene\" = \"Transparent\" } Pass { } }", "Did you mean 'Queue'?")]
    [InlineData("SubShader { Tags { \"Queue\" = §\"Transparnet\" } Pass { } }", "Did you mean 'Transparent'?")]
    [InlineData("SubShader { Pass { Tags { \"LightMode\" = §\"FowardBase\" } } Pass { } }", "Did you mean 'ForwardBase'?")]
    [InlineData("Properties { _T (\"T\", 2D) = §\"while\" {} } SubShader { Pass { } }", "Did you mean 'white'?")]
    [InlineData("Properties { Color (\"\", Color) = (1,1,1,1) } SubShader { Pass { Color [§_Color] } }", "Did you mean 'Color'?")]
    [InlineData("Properties { _Tint (\"\", Float) = §(1,1,1,1) } SubShader { Pass { } }", "taken as a Vector")]
    [InlineData(
        "Properties { _Gloss (\"\", Float) = 1 } SubShader { Pass { " + Unlit
            + "float §_Glos; float4 f() : COLOR { return _Glos; } ENDCG } }",
        "Did you mean '_Gloss'?")]
    [InlineData("SubShader { Pass { } } Fallback §\"Difuse\"", "Did you mean 'Diffuse'?")]
    [InlineData("SubShader { Pass { " + Unlit + "float4 f() : COLOR { return §WorldSpaceLightDir(0).x; } ENDCG } }", "no LightMode")]
    [InlineData("SubShader { Pass { Tags { \"LightMode\" = \"ForwardBase\" } " + Unlit
        + "float4 f() : COLOR { return §SHADOW_ATTENUATION(i); } ENDCG } }", "no ShadowCaster")]
    [InlineData("SubShader { Pass { CGPROGRAM\n#pragma geometry g\nENDCG } } §SubShader { Pass { } }", "Geometry shaders")]
    public void TrapsGiveOneWarning(string inside, string words)
    {
        string marked = $"Shader \"A\" {{ {inside} }}";
        AssertAt(marked, Assert.Single(ShaderLabFile.Parse(Unmarked(marked)).Warnings), words);
    }

    [Fact]
    public void AnErrorShowsTheLineWithACaretAndNoControlCharacters()
    {
        var error = Assert.Throws<ShaderLabException>(() => ShaderLabFile.Parse(Wrap("\t/* 光\u001B */ return pixl;"), "Toon.shader"));
        Assert.Equal(
            """
            Toon.shader:7:18: error: 'pixl' is not declared.
                7 | /* 光� */ return pixl;
                  |                  ^
                  = Did you mean 'pixel'?
            """,
            error.Message);
    }

    [Fact]
    public void EveryBuiltInIncludeChecksAndEverySampleIsClean()
    {
        var preprocessor = new Preprocessing.Preprocessor((name, _) => BuiltInIncludes.Get(name), new());
        foreach (string file in (string[])["Intrinsics.hlsl", "Surface.cginc", .. BuiltInIncludes.Files,
            .. BuiltInIncludes.WholeShaders[..1]])
        {
            preprocessor.Include(BuiltInIncludes.Get(file));
        }

        var program = Checking.Checker.Check(
            Parsing.Parser.Parse(preprocessor.Finish(BuiltInIncludes.Get("Surface.cginc").Tokens[^1])), new(), _ => true);
        Assert.All(
            program.Functions.Values.SelectMany(overloads => overloads),
            function => Assert.Equal(function.Syntax is null, function.Body is null));
        Assert.All(Directory.GetFiles(Sample(""), "*.shader"), path => Assert.Empty(ShaderLabFile.Load(path).Warnings));
    }
}
