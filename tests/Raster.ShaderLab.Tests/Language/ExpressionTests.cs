using System.Globalization;
using System.Numerics;

namespace Raster.ShaderLab.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("return float4(7 / 2, 7 / 2.0, -7 % 4, 7.5 % 2);", 3, 3.5, -3, 1.5)]
    [InlineData("return float4(1 + 2 * 3, (1 + 2) * 3, 1 << 2 + 1, 6 & 3 | 8 ^ 1);", 7, 9, 8, 11)]
    [InlineData("return float4(0x10, 010, 1e2f, .5h);", 16, 8, 100, 0.5)]
    [InlineData("return 1.xxxx + float4(2.0.rr, 0, 0);", 3, 3, 1, 1)]
    [InlineData("float4 v = float4(1, 2, 3, 4); v.wx = v.xw; v.gb += 10; return v;", 4, 12, 13, 1)]
    [InlineData("float4 v = 0; v.zyx.xy = float2(5, 6); v[x] = 9; return v;", 0, 6, 5, 9)]
    [InlineData("float2 cut = float4(1, 2, 3, 4); return float4(cut * float3(2, 3, 4), (float)cut, true + true);", 2, 6, 1, 2)]
    [InlineData("int a = x; int b = a++; int c = --a; a *= 2.5; return float4(a, b, c, (b, c + 1));", 7, 3, 3, 4)]
    [InlineData("return float4(1, 5, 2, 7) > x ? 1 : float4(10, 20, 30, 40);", 10, 1, 30, 1)]
    [InlineData("return float4(all(float2(1, x)), any(float2(0, x - 3)), !x, x && 0.5);", 1, 0, 0, 1)]
    [InlineData("float2x2 m = { 1, 2, 3, 4 }; return float4(mul(m, float2(1, 10)), mul(float2(1, 10), m));", 21, 43, 31, 42)]
    [InlineData("float2x2 m = float2x2(1, 2, 3, 4); return (float4)mul(m, transpose(m));", 5, 11, 11, 25)]
    [InlineData("float2x3 m = { 1, 2, 3, 4, 5, 6 }; m._m00_m12 = m._13_21; m[1][0] = 0; return float4(m[0].x, m[1]);", 3, 0, 5, 4)]
    [InlineData(
        "float3x3 m = { 1, 2, 3, 4, 5, 6, 7, 8, 10 }; return float4(((float2x2)m)[1], determinant(m), determinant((float2x2)m));",
            4, 5, -3, -3)]
    [InlineData(
        "float4x4 m = { 2, 0, 0, 1, 0, 3, 0, 0, 0, 0, 4, 0, 1, 0, 0, 5 }; return float4(mul(m, float3(1, 1, 1)).xyw, determinant(m));",
            2, 3, 1, 108)]
    [InlineData("float a[2][2] = { { 1, 2 }, { 3, 4 } }; a[x - 2][x - 3] = 9; return float4(a[0], a[1]);", 1, 2, 9, 4)]
    [InlineData("float a[] = { 5, 6, 7 }; return float4(a[x], a[-x], a[x - 2], a.Length);", 7, 5, 6, 3)]
    [InlineData("struct S { int i; float2 v[2]; } s = (S)1; S t = s; t.v[1].y = 2.5; t.i = 2.5; return float4(s.v[1], t.v[1].y, t.i);",
        1, 1, 2.5, 2)]
    [InlineData("typedef vector<float, 2> Pair; Pair p = Pair(1, 2); matrix<half, 2, 2> m = 3; return float4(p, m[1]);", 1, 2, 3, 3)]
    [InlineData("Float Matrix[2] = { 1, 2 }; Vector v = (Matrix[1] * 2); return v + ((float[2])v)[0];", 8, 8, 8, 8)]
    [InlineData("uint big = 4000000000u + x; return float4(big / 1000000000u, big % 10u, big >> 30, big > 5u);", 4, 3, 3, 1)]
    [InlineData("uint big = 0xFFFFFFFFu - x; return float4(big / 0x80000000u, min(big, 7u), (float)big, (uint)(3e9 + x) / 1000u);",
        1, 7, 4294967296, 3000000)]
    [InlineData("return float4(countbits(x * 85u), firstbithigh(x * 16u), firstbitlow(x * 16u), reversebits(x) >> 28);", 8, 5, 4, 12)]
    [InlineData("return float4(asint(1.0) >> 23, asfloat(0x40400000), -x >> 1, ~x);", 127, 3, -2, -4)]
    [InlineData("float w, e; float f = modf(-2.75, w), m = frexp(12.0, e); return float4(f, w, m, e);", -0.75, -2, 0.75, 4)]
    [InlineData("return float4(cross(float3(1, 2, 3), float3(4, 5, 7)), dot(float2(1, 2), 3));", -1, 5, -3, 9)]
    [InlineData("return float4(reflect(float2(1, -1), float2(0, 1)), length(float2(3, 4)), distance(1, -x));", 1, 1, 5, 4)]
    [InlineData("return float4(refract(float2(0, -1), float2(0, 1), 0.5), faceforward(float2(0, 2), float2(0, 1), float2(0, 1)));",
        0, -1, 0, -2)]
    [InlineData("return float4(ddx(pixel.x * 3), ddy(pixel.y * 2), fwidth(pixel.x - pixel.y), pixel.w);", 3, 2, 2, 1)]
    [InlineData("return float4(isnan(sqrt(-x)), isinf(1.0 / (x - 3)), isfinite(x), lit(0.5, 0.5, 2).z);", 1, 1, 1, 0.25)]
    [InlineData("return float4(abs(-x), sign(-x), clamp(x, 4, 9), mad(x, 2, max(x, min(x, 1))));", 3, -1, 4, 9)]
    public void AtTheFourthPixel(string body, float r, float g, float b, float a) =>
        Assert.Equal(new Vector4(r, g, b, a), Snippets.Run(body)[3]);

    [Theory]
    [InlineData(
        "float f(float a) { return 1; } float f(int a) { return 2; } float f(float2 a) { return 3; } float f(half3 a) { return 4; }",
        "return float4(f(1.0), f(x), f(int2(1, 1)), f(float3(1, 1, 1)));", 1, 2, 3, 4)]
    [InlineData("float f(float a, float b = 5, float2 c = 2) { return a + b * c.y; }",
        "return float4(f(1), f(1, 1), f(1, 1, 1), f(f(0)));", 11, 3, 2, 20)]
    [InlineData("void f(inout float2 a, out int b, float c) { a += c; b = 7; c = 0; }",
        "float4 v = 1; f(v.wx, v.y, v.z); return v;", 2, 7, 1, 2)]
    [InlineData("float later(float a); float f() { return later(2); } float later(float a) { return a * a; }", "return f();", 4, 4,
        4, 4)]
    [InlineData("static int calls = 10; int next() { return calls++; }", "if (x > 1) next(); if (x > 5) next(); return next();", 11,
        11, 11, 11)]
    [InlineData("static const int N = 1 + 2; float sum(float a[N]) { return a[0] + a[N - 1]; }",
        "float a[N] = { 1, 2, 4 }; return sum(a);", 5, 5, 5, 5)]
    [InlineData("float4 _Unset; cbuffer B : register(b0) { float4 _List[4]; };",
        "_Unset.y = 2; _List[1] = 3; return _Unset + _List[x - 2];", 3, 5, 3, 3)]
    [InlineData("float2 saturate(float2 v, float top) { return min(saturate(v), top); }",
        "return saturate(float2(2, -1), 0.5).xyxy;", 0.5, 0, 0.5, 0)]
    [InlineData("float Luminance(float3 c) { return 9; }\n#include \"UnityCG.cginc\"", "return Luminance(1);", 9, 9, 9, 9)]
    [InlineData("", "for (int i = 0; i < 2; i++) { } int first = i; for (int i = 0; i < x; i++) { } return float4(first, i, 0, 0);",
        2, 3, 0, 0)]
    [InlineData("",
        "float sample = 1, point = 2, line = 3; { float point = 5; sample += point; } return float4(sample, point, line, 0);", 6, 2, 3,
        0)]
    [InlineData("", "if (x == 3) discard; return 5;", -1, -1, -1, -1)]
    [InlineData("", "if (x > 2) return 5; clip(-1); return 6;", 5, 5, 5, 5)]
    public void WithFunctionsAndGlobals(string globals, string body, float r, float g, float b, float a) =>
        Assert.Equal(new Vector4(r, g, b, a), Snippets.Run(body, globals)[3]);

    [Fact]
    public void TheElementaryIntrinsicsAgreeWithSystemMath()
    {
        const double T = 0.75;
        (string Call, double Expected)[] cases =
        [
            ("sin(t)", Math.Sin(T)), ("cos(t)", Math.Cos(T)), ("tan(t)", Math.Tan(T)), ("asin(t)", Math.Asin(T)),
            ("acos(t)", Math.Acos(T)),
            ("atan(t)", Math.Atan(T)), ("atan2(t, -2)", Math.Atan2(T, -2)), ("sinh(t)", Math.Sinh(T)), ("cosh(t)", Math.Cosh(T)),
            ("tanh(t)", Math.Tanh(T)), ("exp(t)", Math.Exp(T)), ("exp2(t)", Math.Pow(2, T)), ("log(t)", Math.Log(T)),
            ("log2(t)", Math.Log2(T)),
            ("log10(t)", Math.Log10(T)), ("pow(t, 2.5)", Math.Pow(T, 2.5)), ("pow(-t, 3)", -T * T * T), ("sqrt(t)", Math.Sqrt(T)),
            ("rsqrt(t)", 1 / Math.Sqrt(T)), ("rcp(t)", 1 / T), ("degrees(t)", T * 180 / Math.PI), ("radians(t)", T * Math.PI / 180),
            ("ceil(t)", 1), ("floor(-t)", -1), ("round(t)", 1), ("trunc(-t - 1)", -1), ("frac(-t)", 0.25), ("fmod(-t, 0.5)", -0.25),
            ("ldexp(t, 3)", 6), ("lerp(2, 6, t)", 5), ("smoothstep(0.5, 1, t)", 0.5), ("step(t, 0.5)", 0), ("saturate(t * 2)", 1),
            ("fma(t, 2, 1)", 2.5), ("normalize(float2(t, 1)).x", 0.6), ("(sincos(t, s, c), s - c)", Math.Sin(T) - Math.Cos(T)),
        ];
        foreach (var (call, expected) in cases)
        {
            float actual = Snippets.Run($"float t = x * 0.25, s, c; return {call};")[3].X;
            Assert.True(
                Math.Abs(actual - expected) < 1e-5,
                string.Create(CultureInfo.InvariantCulture, $"{call} is {actual}, not {expected}."));
        }
    }

    [Theory]
    [InlineData("#define color 2\n#define normal 3\n#include \"Lighting.cginc\"", "Pow4(color) + normal", 19)]
    [InlineData("#define A 1 + 2\n#define TWICE(a) (a) * 2", "TWICE(A) + A * 2", 11)]
    [InlineData("#define JOIN(a, b) a##b\n#define N 5\nstatic float N2 = 7;", "JOIN(N, 2) + JOIN(1, 0) + JOIN(, 3)", 20)]
    [InlineData("#define JOIN(a, b) a##b\n#define VIA(a, b) JOIN(a, b)\n#define N 5", "VIA(N, 2)", 52)]
    [InlineData("static float A = 1, B = 2;\n#define A (B + 10)\n#define B (A + 100)", "A", 111)]
    [InlineData("static float F = 4;\n#define F(a) a + F\n#define G F", "G(1) + F", 9)]
    [InlineData("#define CALL(f, ...) f(__VA_ARGS__)\n#define NONE() 1", "CALL(max, min(1, 2), 8) + NONE()", 9)]
    [InlineData("#define PART(v, m) v.##m\n#define LONG 1 + \\\n 2", "PART(float2(3, 4), y) + LONG", 7)]
    [InlineData("#define A 1\nstatic float first = A;\n#undef A\n#define A 2", "first * 10 + A", 12)]
    [InlineData(
        "#if UNKNOWN || 2 * 3 != 6\n it's \" @ \n#if 1\n#error no\n#endif\n#elif defined UNITY_VERSION && !defined(NO) && (1 ? 4 >> 1 : 0) == 2\n#define V 3\n#else\n#define V 4\n#endif", "V", 3)]
    [InlineData("#if UNITY_UV_STARTS_AT_TOP || defined(UNITY_REVERSED_Z) || SHADER_TARGET < 25\n#error wrong profile\n#endif",
        "__LINE__", 9)]
    public void MacrosFollowC(string directives, string expression, float expected) =>
        Assert.Equal(expected, Snippets.Run($"return {expression};", directives)[0].X);

    [Fact]
    public void VaryingsAreMatchedBySemantic()
    {
        const string Text = """
            shader "Test" { subshader { pass { CGPROGRAM
            #pragma vertex a;
            #pragma fragment b;
            struct Out { float4 p : POSITION; float2 pair[2] : TEXCOORD1; int whole : TEXCOORD0; };
            Out a(float4 p : POSITION, out fixed3 tint : COLOR) { Out o = { p, 1, 2, 3, 4, 5 }; tint = 6; return o; }
            void b(float2 second : TEXCOORD2, float4 tint : COLOR0, float whole : texcoord, float side : VFACE, out float4 color : COLOR)
            { color = float4(second.y, tint.z + tint.w, whole, side); }
            ENDCG } } }
            """;
        Assert.Equal(new Vector4(4, 7, 5, 1), Snippets.Draw(Snippets.Compile(Text))[0]);
    }

    [Fact]
    public void TheStepThroughShowsTheFilesLinesAndNames()
    {
        var shader = Snippets.Compile(
            Snippets.Wrap(
                "float total = 0;\nfor (int i = 0; i < x; i++)\n    total += 10;\nif (x > 5)\n    total = -1;\nreturn total;"));
        Snippets.Draw(shader, capture =>
        {
            var run = capture.Pixel(3, 0).Fragments[0].Debug();
            var totals = run.Steps.Where(step => step.Name == "total").Select(step => (step.File, step.Line, step.Lanes[1][0]));
            Assert.Equal(
                [("Test.shader", 7, 0.0), ("Test.shader", 9, 10.0), ("Test.shader", 9, 20.0), ("Test.shader", 9, 30.0)], totals);
            Assert.Equal(30, run.Steps.Last(step => step.Name == "return").Lanes[1][0]);
            Assert.True(run.IsFaithful);
        });
    }
}
