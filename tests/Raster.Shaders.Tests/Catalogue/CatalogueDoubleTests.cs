using static Raster.Shaders.Tests.CataloguePoint;
using static Raster.Shaders.Tests.Textbook;

namespace Raster.Shaders.Tests;

/// <summary>The lighting models beyond the core ones, against the textbook in doubles. All are worked in the world.</summary>
public class CatalogueDoubleTests
{
    [Theory]
    [InlineData("normal-map-tangent")]
    [InlineData("normal-map-world")]
    [InlineData("mask-texture")]
    [InlineData("bumped-specular")]
    public void NormalMapped(string shader) => Near(shader, Steep, p =>
    {
        bool masked = shader == "mask-texture";
        var n = InWorld(
            p, Unpack(p.Map("_BumpMap", masked ? "_MainTex" : null), shader == "bumped-specular" ? 1 : p.Number("_BumpScale")));
        n = shader is "normal-map-world" or "bumped-specular" ? n.Unit : n;
        double mask = masked ? p.Map("_SpecularMask", "_MainTex").X * p.Number("_SpecularScale") : 1;
        return Albedo(p) * (p.Ambient + Incoming(p, n))
            + (Double3)p.LightColor * p.Rgb("_Specular") * (Highlight(p, n, p.Number("_Gloss")) * mask);
    });

    [Theory]
    [InlineData("alpha-test-two-sided")]
    [InlineData("alpha-test-shadow")]
    public void AlphaTested(string shader) =>
        Near(shader, Plain, p => p.Map("_MainTex").W < p.Number("_Cutoff") ? Backdrop : Matte(p));

    // A point is never culled, so both passes of the two-sided shader blend it.
    [Theory]
    [InlineData("alpha-blend-zwrite", 1)]
    [InlineData("alpha-blend-two-sided", 2)]
    public void AlphaBlended(string shader, int layers) => Near(shader, Plain, p =>
        Mix(Matte(p), Backdrop, Math.Pow(1 - p.Map("_MainTex").W * p.Number("_AlphaScale"), layers)));

    [Fact]
    public void Reflection() => Near("reflection", Plain, p =>
        Surrounded(p, p.Cube("_Cubemap", Mirrored(p, p.Exact.N)) * p.Rgb("_ReflectColor"), p.Number("_ReflectAmount")));

    [Fact]
    public void RefractionFollowsSnellsLaw() => Near("refraction", Plain, p =>
    {
        var (_, n, _, v) = p.Exact;
        double angle = Math.Asin(p.Number("_RefractRatio") * Math.Sin(Math.Acos(n.Dot(v))));
        var refracted = (n * n.Dot(v) - v).Unit * Math.Sin(angle) - n * Math.Cos(angle);
        return Surrounded(p, p.Cube("_Cubemap", refracted) * p.Rgb("_RefractColor"), p.Number("_RefractAmount"));
    });

    [Theory]
    [InlineData("schlick")]
    [InlineData("empirical")]
    public void Fresnel(string model) =>
        Near("fresnel", Steep, p => Surrounded(p, p.Cube("_Cubemap", Mirrored(p, p.Exact.N)), Unit(model == "schlick"
        ? Schlick(p.Number("_FresnelScale"), Nv(p))
        : p.Number("_FresnelBias") + p.Number("_FresnelScale") * Math.Pow(1 - Nv(p), p.Number("_FresnelPower")))), p =>
            p.Material.Set("_Model", model));

    [Fact]
    public void HatchingMixesTheTwoNearestTones() => Near("hatching", Plain, p =>
    {
        var (level, uv) = (Unit(Nl(p)) * 7, p.Uv * p.Number("_TileFactor"));
        return Mix(Tone((int)level), Tone((int)level + 1), Fraction(level)) * p.Rgb("_Color");

        Double3 Tone(int lightness) => lightness > 5 ? 1.0 : Rgb(p.Map($"_Hatch{5 - lightness}", uv.X, uv.Y));
    }, IgnoreDepth);

    [Fact]
    public void Dissolve() => Near("dissolve", Steep, p =>
    {
        double left = (double)p.Map("_BurnMap").X - p.Number("_BurnAmount"), heat = 1 - Hermite(0, p.Number("_LineWidth"), left);
        var ember = Mix(p.Rgb("_BurnFirstColor"), p.Rgb("_BurnSecondColor"), heat);
        var lit = Rgb(p.Map("_MainTex")) * (p.Ambient + Incoming(p, InWorld(p, Unpack(p.Map("_BumpMap")))));
        return left < 0 ? Backdrop : Mix(lit, ember * ember * ember * ember * ember, heat);
    });

    [Theory]
    [InlineData("surface-lambert")]
    [InlineData("surface-blinn-phong")]
    public void SurfaceShaders(string shader) => Near(shader, Steep, p =>
    {
        var n = Bump(p, p.Map("_BumpMap"));
        double shine = shader == "surface-lambert" ? 0 : Highlight(p, n, 128 * p.Number("_Shininess")) * p.Map("_MainTex").W;
        return Albedo(p) * (p.Ambient + Incoming(p, n)) + shine * (Double3)p.LightColor * p.Rgb("_SpecColor");
    });

    [Fact]
    public void NormalExtrusion() => Near("normal-extrusion", Steep, p =>
        Rgb(p.Map("_MainTex")) * (p.Ambient + Incoming(p, Bump(p, p.Map("_BumpMap")))) * p.Rgb("_ColorTint"),
        p => p.Material.Set("_Amount", 0.02f));

    [Fact]
    public void WrapLighting() => Near("wrap-lighting", Steep, p => Course(p, Unit(1 - (1 - Nl(p)) / (1 + p.Number("_WrapValue")))));

    [Fact]
    public void BandedLighting() =>
        Near("banded-lighting", Steep, p => Course(p, (1 + Nl(p)) / 2 - (1 + Nl(p)) / 2 % (1.0 / p.Number("_Bands"))));

    [Fact]
    public void CheapSss() => Near("cheap-sss", Steep, p =>
    {
        double through = Unit(-p.Exact.V.Dot((p.Exact.L + p.Exact.N * (double)p.Number("_CheapSSSValue")).Unit));
        return Course(p, (1 + Nl(p)) / 2
            + Math.Pow(through, p.Number("_CheapSSSExp")) * p.Number("_CheapSSSScale") * (Double3)p.Rgb("_CheapSSSColor"));
    });

    [Fact]
    public void Cel() => Near("cel", Plain, p =>
    {
        bool lit = (1 + Nl(p)) / 2 >= p.Number("_StepValue");
        return Albedo(p) * (lit ? p.LightColor : p.Rgb("_ShadowColor"))
            + When(lit && Highlight(p, p.Exact.N, 1) >= p.Number("_SpecularStep"), "_Specular")
            + When(1 - Nv(p) >= p.Number("_RimStep"), "_RimColor")
            + When(Nv(p) >= p.Number("_ViewLightStep"), "_ViewLightColor");

        Double3 When(bool on, string color) => on ? p.Rgb(color) : (Double3)0.0;
    }, HideOutline);

    [Fact]
    public void FighterToon() => Near("fighter-toon", Steep, p =>
    {
        var masks = p.Map("_LightMap", "_BaseMap");
        double layer = masks.X * 255.0, shine = masks.Z * 255.0, sideways = Math.Abs(p.OnScreen(p.Exact.N).X);
        bool lit = (p.VertexColor.X > 0.5 ? Nl(p) / 2 - 0.5 + 2 * masks.Y + p.Number("_RampOffset") : 0) >= p.Number(
            "_LightThreshold");
        string? patch = layer <= 60 && shine < 180 ? "_CommonStepSpecular" : layer is > 60 and <= 190 && shine > 180
            ? "_LeatherStepSpecular" : null;
        double gleam = patch is null ? Highlight(p, p.Exact.N, p.Number("_SpecularPowerValue")) * p.Number(
            "_SpecularIntensity") * masks.Z : Band(patch, 1 - Nv(p));
        gleam += (layer > 190 ? Band("_MetallicStepSpecular", sideways) : 0) + (lit ? 0 : Band("_Rim", 1 - sideways));
        var paint = Rgb(p.Map("_BaseMap")) * (double)masks.W * Mix(
            1.0, Rgb(p.Map("_LineMap", "_BaseMap")), p.Number("_LineIntensity"));
        return paint * (Mix(Rgb(p.Map("_ShadowMap", "_BaseMap")), 1.0, lit ? 1 : p.Number("_DarkIntensity"))
            + gleam) * (double)p.Number("_LumIntensity");

        double Band(string name, double x) => x <= p.Number(name + "Width") ? p.Number(name + "Intensity") : 0;
    }, HideOutline);

    private static double Nl(ShadedPoint p) => p.Exact.N.Dot(p.Exact.L);

    private static double Nv(ShadedPoint p) => p.Exact.N.Dot(p.Exact.V);

    private static Double3 Albedo(ShadedPoint p) => Rgb(p.Map("_MainTex")) * p.Rgb("_Color");

    private static Double3 Matte(ShadedPoint p) => Albedo(p) * (p.Ambient + Incoming(p, p.Exact.N));

    private static Double3 Surrounded(ShadedPoint p, Double3 seen, double amount) =>
        p.Ambient + Mix(Incoming(p, p.Exact.N) * p.Rgb("_Color"), seen, amount);

    private static Double3 Course(ShadedPoint p, Double3 diffuse) => Albedo(p) * p.Ambient
        + p.LightColor * (Albedo(p) * diffuse + Highlight(p, p.Exact.N, p.Number("_BlinnPhongExp")) * p.Number("_BlinnPhongScale"));
}
