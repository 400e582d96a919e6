using System.Numerics;
using static Raster.Shaders.Tests.ShadedPoint;

namespace Raster.Shaders.Tests;

/// <summary>Each core model against the textbook, in doubles and <see cref="Math"/>.</summary>
public class CoreDoubleTests
{
    // A few roundings of a cosine; an exponent of up to 256 magnifies them as many times, and a narrow GGX lobe more.
    private const double DiffuseBound = 2e-6, HighlightBound = 2e-4, MicrofacetBound = 1e-3;

    [Theory]
    [InlineData("diffuse-vertex")]
    [InlineData("diffuse-pixel")]
    public void Diffuse(string shader) => AssertNear(shader, DiffuseBound, p => p.Ambient + Incoming(p) * p.Rgb("_Diffuse"));

    [Fact]
    public void HalfLambert() =>
        AssertNear("half-lambert", DiffuseBound, p => p.Ambient + Tone(p) * (Double3)p.LightColor * p.Rgb("_Diffuse"));

    [Theory]
    [InlineData("phong-vertex")]
    [InlineData("phong-pixel")]
    public void Phong(string shader) => AssertNear(shader, HighlightBound, p =>
    {
        var (_, n, l, v) = p.Exact;
        return p.Ambient + Incoming(p) * p.Rgb("_Diffuse") + Highlight(p, 2 * n.Dot(l) * n.Dot(v) - l.Dot(v));
    });

    [Fact]
    public void BlinnPhong() =>
        AssertNear("blinn-phong", HighlightBound, p => p.Ambient + Incoming(p) * p.Rgb("_Diffuse") + Highlight(p, Nh(p)));

    [Fact]
    public void SingleTexture() => AssertNear("single-texture", HighlightBound, p => Textured(p) + Highlight(p, Nh(p)));

    [Fact]
    public void RampTexture() => AssertNear("ramp-texture", HighlightBound, p =>
        p.Ambient + (Double3)p.LightColor * p.Rgb("_Color") * p.Texel("_RampTex", Tone(p)).AsVector3() + Highlight(p, Nh(p)));

    [Fact]
    public void AlphaTest() =>
        AssertNear(
            "alpha-test", DiffuseBound, p => p.Texel("_MainTex").W >= p.Number("_Cutoff") ? Textured(p) : Background.AsVector3());

    [Fact]
    public void AlphaBlend() => AssertNear("alpha-blend", DiffuseBound, p =>
    {
        double alpha = (double)p.Texel("_MainTex").W * p.Number("_AlphaScale");
        return alpha * Textured(p) + (1 - alpha) * (Double3)Background.AsVector3();
    });

    [Fact]
    public void Toon() => AssertNear(
        "toon",
        DiffuseBound,
        p => Albedo(p, "_Color") * (p.Ambient + (Double3)p.LightColor * p.Texel("_Ramp", Tone(p)).AsVector3())
            + (Nh(p) > 1 - p.Number("_SpecularScale") && p.Number("_SpecularScale") >= 0.0001 ? p.Rgb("_Specular") : Vector3.Zero),
        p => p.Material.State = s => s with { DepthTest = Compare.Always });

    [Fact]
    public void CookTorrance() => AssertNear("cook-torrance", MicrofacetBound, p =>
    {
        var (_, n, l, v) = p.Exact;
        double r = p.Number("_Roughness"), metal = p.Number("_Metallic"), k = Math.Pow(r + 1, 2) / 8;
        double nl = Math.Max(n.Dot(l), 0), nv = Math.Max(n.Dot(v), 0), nh = Math.Max(Nh(p), 0);
        double d = Math.Pow(r, 4) / Math.Max(Math.PI * Math.Pow(nh * nh * Math.Pow(r, 4) + (1 - nh * nh), 2), 0.001);
        double g = nl / (nl * (1 - k) + k) * nv / (nv * (1 - k) + k);
        var albedo = Albedo(p, "_BaseColor");
        var f = Schlick(0.04 * (1 - metal) + metal * albedo, v.Dot((l + v).Unit));
        return p.Ambient * albedo + ((1.0 - f) * (1 - metal) * albedo / Math.PI
            + d * g * f / Math.Max(4 * nl * nv, 0.001)) * Incoming(p);
    });

    [Fact]
    public void ForwardUnderAPointLight() => AssertNear(
        "forward",
        HighlightBound,
        p =>
        {
            var offset = p.Exact.P - p.Light.Position;
            double s = offset.Dot(offset) / Math.Pow(p.Light.Range, 2), falloff = s >= 1
                ? 0
                : (s <= 0.64 ? 1 : (1 - s) / 0.36) / (1 + 25 * s);
            return (Double3)p.Ambient * p.Rgb("_Diffuse") + falloff * (Incoming(p) * p.Rgb("_Diffuse") + Highlight(p, Nh(p)));
        },
        p => (p.Light.Type, p.Light.Range) = (LightType.Point, p.Between(1, 4)));

    /// <summary>Appendix B of the glTF specification, in a linear scene.</summary>
    [Fact]
    public void PbrUnderOneLight() => AssertNear(
        "pbr",
        MicrofacetBound,
        p =>
        {
            var (_, n, l, v) = p.Exact;
            var packed = p.Texel("_MetallicRoughnessMap");
            double metal = p.Number("_Metallic") * packed.Z, alpha = Math.Pow(Math.Max(p.Number("_Roughness") * packed.Y, 0.06), 2);
            double nl = Math.Max(n.Dot(l), 0), nv = Math.Abs(n.Dot(v)), nh = Math.Max(Nh(p), 0), a2 = alpha * alpha;
            double d = a2 / (Math.PI * Math.Pow(nh * nh * (a2 - 1) + 1, 2));
            double visibility = 1 / (2 * (nv * Math.Sqrt(a2 + (1 - a2) * nl * nl) + nl * Math.Sqrt(a2 + (1 - a2) * nv * nv)));
            var albedo = Linear(p.Rgb("_BaseColor")) * p.Texel("_MainTex").AsVector3();
            var f = Schlick(0.04 * (1 - metal) + metal * albedo, v.Dot((l + v).Unit));
            var illuminance = Math.PI * p.Light.Intensity * nl * Linear(p.Light.Color);
            return ((1.0 - f) * (1 - metal) * albedo / Math.PI + f * d * visibility) * illuminance
                + Linear(p.Rgb("_EmissionColor")) * p.Texel("_EmissionMap").AsVector3();
        },
        p =>
        {
            PlainPbr(p);
            p.Scene.Image.ColorSpace = ColorSpace.Linear;
        });

    /// <summary>The lit, one-sided material, with no normal map and no ambient light.</summary>
    internal static void PlainPbr(ShadedPoint p)
    {
        var plain = new Material("pbr") { ["_BaseColor"] = p.Rgb("_BaseColor"), ["_EmissionColor"] = p.Rgb("_EmissionColor") };
        plain.Set("_Metallic", p.Number("_Metallic"));
        plain.Set("_Roughness", p.Number("_Roughness"));
        foreach (string map in new[] { "_MainTex", "_MetallicRoughnessMap", "_EmissionMap" })
        {
            plain.Set(map, p.Material.GetTexture(map)!);
        }

        (p.Object.Material, p.Scene.Ambient) = (plain, Vector3.Zero);
    }

    private static Double3 Linear(Vector3 c) => new(Linear(c.X), Linear(c.Y), Linear(c.Z));

    private static double Linear(double c) => c <= 0.04045 ? c / 12.92 : Math.Pow((c + 0.055) / 1.055, 2.4);

    private static Double3 Schlick(Double3 f0, double cosine) => f0 + (1.0 - f0) * Math.Pow(1 - cosine, 5);

    private static double Tone(ShadedPoint p) => (1 + p.Exact.N.Dot(p.Exact.L)) / 2;

    private static double Nh(ShadedPoint p) => p.Exact.N.Dot((p.Exact.L + p.Exact.V).Unit);

    private static Double3 Incoming(ShadedPoint p) => (Double3)p.LightColor * Math.Max(p.Exact.N.Dot(p.Exact.L), 0);

    private static Double3 Highlight(ShadedPoint p, double cosine) =>
        (Double3)p.LightColor * p.Rgb("_Specular") * Math.Pow(Math.Max(cosine, 0), p.Number("_Gloss"));

    private static Double3 Albedo(ShadedPoint p, string color) => (Double3)p.Texel("_MainTex").AsVector3() * p.Rgb(color);

    private static Double3 Textured(ShadedPoint p) => Albedo(p, "_Color") * (p.Ambient + Incoming(p));
}
