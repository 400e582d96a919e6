using System.Numerics;
using static Raster.Shaders.Tests.CataloguePoint;
using static Raster.Shaders.Tests.Textbook;

namespace Raster.Shaders.Tests;

/// <summary>The shaders that are about textures, time and the screen, against their formulas in doubles.</summary>
public class SpecialShaderTests
{
    [Theory]
    [InlineData("normal")]
    [InlineData("tangent")]
    [InlineData("bitangent")]
    [InlineData("uv")]
    [InlineData("color")]
    [InlineData("screen")]
    public void FalseColor(string mode) => Near("false-color", Plain, p => mode switch
    {
        "normal" => ((Double3)p.Normal + 1.0) / 2.0,
        "tangent" => (Rgb(p.Tangent) + 1.0) / 2.0,
        "bitangent" => (((Double3)p.Normal).Cross(Rgb(p.Tangent)) * (double)p.Tangent.W + 1.0) / 2.0,
        "uv" => new Double3(p.Uv.X, p.Uv.Y, 0),
        "color" => Rgb(p.VertexColor),
        _ => new Double3(0.5, 0.5, 0),
    }, p => p.Material.Set("_Mode", mode));

    [Fact]
    public void Mirror() => Near("mirror", Plain, p => Rgb(p.Map("_MainTex", 1.0 - p.Uv.X, p.Uv.Y)));

    [Fact]
    public void Glass() => Near("glass", Plain, p =>
        Mix(p.Cube("_Cubemap", Mirrored(p, Bump(p, p.Map("_BumpMap")))) * Rgb(p.Map("_MainTex")), Backdrop,
            p.Number("_RefractAmount")));

    [Fact]
    public void WaterWave() => Near("water-wave", Steep, p =>
    {
        double u = p.Seconds * p.Number("_WaveXSpeed"), v = p.Seconds * p.Number("_WaveYSpeed");
        var n = InWorld(p, Unpack(Shifted(p, "_WaveMap", u, v)) + Unpack(Shifted(p, "_WaveMap", -u, -v))).Unit;
        var reflection = p.Cube("_Cubemap", Mirrored(p, n)) * Rgb(Shifted(p, "_MainTex", u, v)) * p.Rgb("_Color");
        return Mix(Backdrop, reflection, Math.Pow(1 - Unit(n.Dot(p.Exact.V)), 4));
    });

    [Fact]
    public void ImageSequenceOnASheetThatIsNotSquare() => Near("image-sequence", Plain, p =>
    {
        var (row, column) = Math.DivRem((int)(p.Seconds * p.Number("_Speed")), 4);
        return Over(p, p.Map("_MainTex", (p.UvOf("_MainTex").X + column) / 4.0, ((double)p.UvOf("_MainTex").Y - row) / 2));
    }, p => (p.Material["_HorizontalAmount"], p.Material["_VerticalAmount"]) = (4, 2));

    [Fact]
    public void ScrollingBackground() => Near("scrolling-background", Plain, p =>
    {
        var near = Shifted(p, "_DetailTex", p.Seconds * p.Number("_Scroll2X"), 0);
        return Mix(Rgb(Shifted(p, "_MainTex", p.Seconds * p.Number("_ScrollX"), 0)), Rgb(near), near.W) * (double)p.Number(
            "_Multiplier");
    });

    [Fact]
    public void RiverFlows() => Near(
        "river", Plain, p => Over(p, Shifted(p, "_MainTex", 0, p.Seconds * p.Number("_Speed"))), p =>
            p.Material.Set("_Magnitude", 0));

    [Fact]
    public void Matcap() => Near("matcap", Plain, p =>
    {
        var (x, y) = p.OnScreen(Bump(p, p.Map("_NormalMap"), p.Number("_NormalMapScale")));
        return Rgb(p.Map("_MatCap", (x + 1) / 2, (y + 1) / 2));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Parallax(int steps) => Near("parallax", Steep, p =>
    {
        List<double> depths = [];
        while (depths.Count < steps)
        {
            depths.Add((1.0 - Sunk(p, "_HeightMap", depths.DefaultIfEmpty().Average(), "_MainTex").X) * p.Number("_ParallaxScale"));
        }

        var n = Bump(p, Sunk(p, "_NormalMap", depths.Average(), "_MainTex"));
        return (p.Ambient + Incoming(p, n)) * Rgb(Sunk(p, "_MainTex", depths.Average())) * p.Rgb("_Color");
    }, p => p.Material.Set("_Steps", steps));

    [Fact]
    public void FlowMap() => Near("flow-map", Plain, p =>
    {
        double time = (double)p.Seconds * p.Number("_FlowSpeed");
        var flow = (1.0 - 2.0 * Rgb(p.Map("_FlowMap"))) * (double)p.Number("_FlowPower");
        return Layer(Fraction(time)) + Layer(Fraction(time + 0.5));

        Double3 Layer(double age) => Rgb(Shifted(p, "_MainTex", flow.X * age, flow.Y * age)) * (2 * Math.Min(age, 1 - age));
    });

    [Fact]
    public void HeightDissolve() => Near("height-dissolve", Plain, p =>
    {
        double height = p.Position.Y + p.Number("_BurningOffset"), burn = p.Map("_NoiseTex").X * p.Number("_BurningValue");
        return height < burn ? Backdrop
            : height <= burn + 0.2 ? p.Rgb("_Color")
            : Rgb(p.Map("_MainTex"))
                + Schlick(p.Number("_FresnelScale"), Unit(p.Exact.N.Dot(p.Exact.V))) * (Double3)p.Rgb("_EdgeColor");
    }, p => p.Material.Set("_BurningWidth", 0.2f));

    [Fact]
    public void Amber() => Near("amber", Steep, p =>
    {
        var ((_, n, l, v), bumpy) = (p.Exact, Bump(p, p.Map("_NormalMap")));
        var (x, y) = p.OnScreen(n);
        double facing = Unit(Bump(p, Sunk(p, "_NormalMap", p.Number("_ParallaxScale"))).Dot(v));
        double glow = Math.Pow(Unit(-v.Dot((l + bumpy * (double)p.Number("_CheapSSSAngle")).Unit)), p.Number("_CheapSSSExp"));
        var layers = Rgb(Sunk(p, "_MainTex", p.Number("_ParallaxScale"))) * p.Rgb("_AmberColor")
            + Schlick(p.Number("_CreaseFresnelScale"), facing) * (Double3)p.Rgb("_CreaseFresnelColor")
            + Sunk(p, "_BubbleTex", p.Number("_BubbleParallaxScale")).Y * p.Rgb("_BubbleColor")
            + Rgb(p.Map("_MatCap", (x + 1) / 2, (y + 1) / 2))
            + Schlick(p.Number("_CubeMapFresnelScale"), facing) * (Double3)p.Cube("_CubeMap", Mirrored(p, n))
            + p.LightColor * (glow * (Double3)p.Rgb("_CheapSSSColor")
                + Highlight(p, bumpy, p.Number("_SpecularExp")) * p.Number("_SpecularScale"));
        return Mix(Backdrop, layers, p.Number("_FinalColorAlpha"));
    });

    [Fact]
    public void Hologram() => Near("hologram", Steep, p =>
    {
        double height = p.Exact.P.Y - p.Seconds * p.Number("_ScanSpeed"), line = height * p.Number("_LineDensity");
        double light = 0.15 * p.Material.GetVector("_Color").W
            + Math.Pow(1 - Unit(p.Exact.N.Dot(p.Exact.V)), p.Number("_RimPower"))
            + Hermite(0.4, 0.9, 1 - 2 * Math.Abs(line - Math.Round(line))) * p.Number("_LineStrength")
            + Math.Pow(Fraction(height / p.Number("_SweepSpacing")), 12);
        return Backdrop + light * (Double3)p.Rgb("_Color");
    }, p => p.Material.Set("_Flicker", 0));

    [Fact]
    public void EnergyShield() => Near("energy-shield", Steep, p =>
    {
        double pattern = p.Map("_MainTex").X, rim = Math.Pow(1 - Math.Abs(p.Exact.N.Dot(p.Exact.V)), p.Number("_RimPower"));
        double ring = Unit(1 - Math.Abs(0.3 - 0.25 * p.Number("_HitRadius")) / p.Number("_HitWidth")) * 0.75;
        return Backdrop + (rim + pattern / 4) * (Double3)p.Rgb("_Color") + ring * (1 + pattern) * (Double3)p.Rgb("_HitColor");
    }, p => p.Material.Set("_HitPoints", [new(p.WorldPosition, -1), new Vector4(p.WorldPosition + new Vector3(0, 0.3f, 0), 0.25f)]));

    private static Double3 Over(ShadedPoint p, Vector4 texel) => Mix(Backdrop, Rgb(texel) * p.Rgb("_Color"), texel.W);

    private static Vector4 Shifted(ShadedPoint p, string name, double u, double v, string? tiledAs = null) =>
        p.Map(name, p.UvOf(tiledAs ?? name).X + u, p.UvOf(tiledAs ?? name).Y + v);

    /// <summary>A texture where the view ray has got to, so far past the surface.</summary>
    private static Vector4 Sunk(ShadedPoint p, string name, double distance, string? tiledAs = null) =>
        Shifted(p, name, -distance * p.Exact.V.Dot(p.ExactAxes.T), -distance * p.Exact.V.Dot(p.ExactAxes.B), tiledAs);
}
