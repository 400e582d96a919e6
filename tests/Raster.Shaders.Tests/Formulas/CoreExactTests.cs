using System.Numerics;
using static Raster.Shaders.Tests.Scalar;
using static Raster.Shaders.Tests.ShadedPoint;

namespace Raster.Shaders.Tests;

/// <summary>Each core model against the book's formula in scalar floats, at 0 ULP.</summary>
public class CoreExactTests
{
    [Fact]
    public void Color() => AssertExact("color", p => p.Material.GetVector("_Color"));

    [Fact]
    public void Unlit() => AssertExact("unlit", p => p.Texel("_MainTex") * p.Material.GetVector("_Color"));

    [Theory]
    [InlineData("diffuse-vertex")]
    [InlineData("diffuse-pixel")]
    public void Diffuse(string shader) =>
        AssertExact(shader, p => new(p.Ambient + Lambert(p, Normalize(p.RawNormal), p.Rgb("_Diffuse")), 1));

    [Fact]
    public void HalfLambert() => AssertExact("half-lambert", p =>
        new(p.Ambient + p.LightColor * p.Rgb("_Diffuse") * (Dot(Normalize(p.RawNormal), L(p)) * 0.5f + 0.5f), 1));

    [Theory]
    [InlineData("phong-vertex")]
    [InlineData("phong-pixel")]
    public void Phong(string shader) => AssertExact(shader, p =>
    {
        var n = Normalize(p.RawNormal);
        var reflected = Normalize(Reflect(-L(p), n));
        return new(p.Ambient + Lambert(p, n, p.Rgb("_Diffuse")) + Highlight(p, Dot(reflected, V(p))), 1);
    });

    [Fact]
    public void BlinnPhong() => AssertExact("blinn-phong", p =>
    {
        var n = Normalize(p.RawNormal);
        return new(p.Ambient + Lambert(p, n, p.Rgb("_Diffuse")) + Highlight(p, Dot(n, H(p))), 1);
    });

    [Fact]
    public void SingleTexture() => AssertExact("single-texture", p => new(Textured(p) + Highlight(p, Dot(N(p), H(p))), 1));

    [Fact]
    public void RampTexture() => AssertExact("ramp-texture", p =>
    {
        var diffuseColor = p.Texel("_RampTex", Dot(N(p), L(p)) * 0.5f + 0.5f).AsVector3() * p.Rgb("_Color");
        return new(p.Ambient + p.LightColor * diffuseColor + Highlight(p, Dot(N(p), H(p))), 1);
    });

    [Fact]
    public void AlphaTest() =>
        AssertExact("alpha-test", p => p.Texel("_MainTex").W - p.Number("_Cutoff") < 0 ? Background : new(Textured(p), 1));

    // Blending is the pipeline's business, and is checked against doubles.
    [Fact]
    public void AlphaBlend() => AssertExact(
        "alpha-blend", p =>
            new(Textured(p), p.Texel("_MainTex").W * p.Number("_AlphaScale")), p => p.Material.State = s => s with { Blend = null });

    // A point has no derivatives, so its highlight is a pure step. MaterialTests has the soft edge and the outline.
    [Fact]
    public void Toon() => AssertExact(
        "toon",
        p =>
        {
            var diffuse = p.LightColor * Albedo(p) * p.Texel("_Ramp", Dot(N(p), L(p)) * 0.5f + 0.5f).AsVector3();
            float scale = p.Number("_SpecularScale");
            var specular = p.Rgb("_Specular") * Smoothstep(-0f, 0, Dot(N(p), H(p)) + scale - 1) * Step(0.0001f, scale);
            return new(p.Ambient * Albedo(p) + diffuse + specular, 1);
        },
        p => p.Material.State = s => s with { DepthTest = Compare.Always });

    [Fact]
    public void CookTorrance() => AssertExact("cook-torrance", p =>
    {
        var albedo = p.Texel("_MainTex").AsVector3() * p.Rgb("_BaseColor");
        float roughness = p.Number("_Roughness"), metallic = p.Number("_Metallic");
        float nl = Saturate(Dot(N(p), L(p))), nv = Saturate(Dot(N(p), V(p))), nh = Saturate(Dot(N(p), H(p)));
        float a = roughness * roughness, a2 = a * a, d = nh * nh * (a2 - 1) + 1, k = (roughness + 1) * (roughness + 1) / 8;
        float distribution = a2 / Max(MathF.PI * d * d, 0.001f);
        float geometry = nv / Max(k + (1 - k) * nv, 0.001f) * (nl / Max(k + (1 - k) * nl, 0.001f));
        var f0 = Lerp(new Vector3(0.04f), albedo, metallic);
        var fresnel = f0 + (Vector3.One - f0) * WholePow(1 - Saturate(Dot(H(p), V(p))), 5);
        var diffuse = (Vector3.One - fresnel) * (1 - metallic) * albedo * (1 / MathF.PI);
        var specular = fresnel * (distribution * geometry / Max(4 * nv * nl, 0.001f));
        return new(p.Ambient * albedo + (diffuse + specular) * nl * p.LightColor, 1);
    });

    [Fact]
    public void Forward() => AssertExact("forward", p =>
        new(p.Ambient * p.Rgb("_Diffuse") + (Lambert(p, N(p), p.Rgb("_Diffuse")) + Highlight(p, Dot(N(p), H(p)))), 1));

    [Fact]
    public void PbrUnderOneLight() => AssertExact(
        "pbr",
        p =>
        {
            var color = p.Texel("_MainTex").AsVector3() * p.Rgb("_BaseColor");
            var (albedo, packed) = (color * color, p.Texel("_MetallicRoughnessMap"));
            float metallic = p.Number("_Metallic") * packed.Z, a2 = WholePow(Max(p.Number("_Roughness") * packed.Y, 0.06f), 4);
            float nl = Saturate(Dot(N(p), L(p))), nv = Math.Abs(Dot(N(p), V(p))), nh = Saturate(Dot(N(p), H(p))),
                d = nh * nh * (a2 - 1) + 1;
            var f0 = Lerp(new Vector3(0.04f), albedo, metallic);
            var fresnel = f0 + (Vector3.One - f0) * WholePow(1 - Saturate(Dot(H(p), V(p))), 5);
            float visibility = 0.5f / Max(
                nl * MathF.Sqrt(nv * nv * (1 - a2) + a2) + nv * MathF.Sqrt(nl * nl * (1 - a2) + a2), 1e-5f);
            var brdf =
                (Vector3.One - fresnel) * (albedo * (1 - metallic)) + fresnel * (MathF.PI * (a2 / (MathF.PI * d * d)) * visibility);
            return new(
                Vector3.SquareRoot(brdf * nl) * p.LightColor + p.Rgb("_EmissionColor") * p.Texel("_EmissionMap").AsVector3(), 1);
        },
        CoreDoubleTests.PlainPbr);

    // From chapter 7 on, the normal is normalised in both stages.
    private static Vector3 N(ShadedPoint p) => Normalize(Normalize(p.RawNormal));

    private static Vector3 L(ShadedPoint p) => Normalize(p.ToLight);

    private static Vector3 V(ShadedPoint p) => Normalize(p.Eye - p.WorldPosition);

    private static Vector3 H(ShadedPoint p) => Normalize(L(p) + V(p));

    private static Vector3 Lambert(ShadedPoint p, Vector3 n, Vector3 albedo) => p.LightColor * albedo * Saturate(Dot(n, L(p)));

    private static Vector3 Highlight(ShadedPoint p, float cosine) =>
        p.LightColor * p.Rgb("_Specular") * Pow(Saturate(cosine), p.Number("_Gloss"));

    private static Vector3 Albedo(ShadedPoint p) => p.Texel("_MainTex").AsVector3() * p.Rgb("_Color");

    private static Vector3 Textured(ShadedPoint p) => p.Ambient * Albedo(p) + Lambert(p, N(p), Albedo(p));
}
