using System.Numerics;
using static Raster.Shaders.Tests.CataloguePoint;
using static Raster.Shaders.Tests.Scalar;

namespace Raster.Shaders.Tests;

/// <summary>The lighting models beyond the core ones, against their formulas in scalar floats, at 0 ULP.</summary>
public class CatalogueExactTests
{
    [Fact]
    public void NormalMapTangent() => Exactly("normal-map-tangent", p =>
        Bumped(p, Unpack(p.Map("_BumpMap"), p.Number("_BumpScale")), InTangentSpace(p, p.ToLight), InTangentSpace(p, p.ToEye), 1));

    [Fact]
    public void NormalMapWorld() => Exactly("normal-map-world", p =>
        Bumped(p, InWorld(p, Unpack(p.Map("_BumpMap"), p.Number("_BumpScale"))), L(p), V(p), 1));

    [Fact]
    public void MaskTexture() => Exactly("mask-texture", p => Bumped(
        p, Unpack(p.Map("_BumpMap", "_MainTex"), p.Number("_BumpScale")), InTangentSpace(p, p.ToLight), InTangentSpace(p, p.ToEye),
        p.Map("_SpecularMask", "_MainTex").X * p.Number("_SpecularScale")));

    [Fact]
    public void BumpedSpecular() => Exactly("bumped-specular", p =>
    {
        var n = InWorld(p, Unpack(p.Map("_BumpMap"), 1));
        var specular = p.LightColor * p.Rgb("_Specular") * Blinn(n, L(p), V(p), p.Number("_Gloss"));
        return p.Ambient * Albedo(p) + (p.LightColor * Albedo(p) * Saturate(Dot(n, L(p))) + specular);
    });

    [Fact]
    public void Reflection() => Exactly("reflection", p =>
        Mirrored(p, p.Cube("_Cubemap", Reflect(-p.ToEye, p.VertexNormal)) * p.Rgb("_ReflectColor"), p.Number("_ReflectAmount")));

    [Fact]
    public void Refraction() => Exactly("refraction", p =>
    {
        float eta = p.Number("_RefractRatio"), d = Dot(p.VertexNormal, -V(p));
        var refracted = eta * -V(p) - (eta * d + MathF.Sqrt(1 - eta * eta * (1 - d * d))) * p.VertexNormal;
        return Mirrored(p, p.Cube("_Cubemap", refracted) * p.Rgb("_RefractColor"), p.Number("_RefractAmount"));
    });

    [Theory]
    [InlineData("schlick")]
    [InlineData("empirical")]
    public void Fresnel(string model) => Exactly("fresnel", p =>
    {
        float scale = p.Number("_FresnelScale"), grazing = 1 - Dot(V(p), N(p));
        return Mirrored(p, p.Cube("_Cubemap", Reflect(-p.ToEye, p.VertexNormal)), Saturate(model == "schlick"
            ? scale + (1 - scale) * WholePow(grazing, 5)
            : p.Number("_FresnelBias") + scale * Pow(Max(grazing, 0), p.Number("_FresnelPower"))));
    }, p => p.Material.Set("_Model", model));

    [Fact]
    public void Hatching() => Exactly("hatching", p =>
    {
        var (level, uv) = (Saturate(Dot(p.VertexNormal, L(p))) * 7, p.Uv * p.Number("_TileFactor"));
        var (strokes, paper) = (Vector3.Zero, 1f);
        for (int tone = 0; tone < 6; tone++)
        {
            float weight = Saturate(1 - Math.Abs(level - (5 - tone)));
            (strokes, paper) = (strokes + p.Map($"_Hatch{tone}", uv.X, uv.Y).AsVector3() * weight, paper - weight);
        }

        return (strokes + new Vector3(paper)) * p.Rgb("_Color");
    }, IgnoreDepth);

    [Fact]
    public void Dissolve() => Exactly("dissolve", p =>
    {
        float left = p.Map("_BurnMap").X - p.Number("_BurnAmount"), t = 1 - Smoothstep(0, p.Number("_LineWidth"), left);
        Vector3 albedo = p.Map("_MainTex").AsVector3(), burn = Lerp(p.Rgb("_BurnFirstColor"), p.Rgb("_BurnSecondColor"), t);
        var lit = p.Ambient * albedo
            + p.LightColor * albedo * Saturate(Dot(Unpack(p.Map("_BumpMap"), 1), InTangentSpace(p, p.ToLight)));
        return left < 0
            ? ShadedPoint.Background.AsVector3()
            : Lerp(lit, new(WholePow(burn.X, 5), WholePow(burn.Y, 5), WholePow(burn.Z, 5)),
                t * Step(0.0001f, p.Number("_BurnAmount")));
    });

    [Fact]
    public void SurfaceLambert() =>
        ShadedPoint.AssertExact("surface-lambert", p => Surface(p, Vector3.Zero, 1), p => Flatten(p, "_Color"));

    [Fact]
    public void SurfaceBlinnPhong() => ShadedPoint.AssertExact(
        "surface-blinn-phong",
        p => Surface(p, p.Rgb("_SpecColor") * p.Texel("_MainTex").W, p.Number("_Shininess") * 128),
        p => Flatten(p, "_Color", "_SpecColor", "_Shininess"));

    [Fact]
    public void NormalExtrusion() => ShadedPoint.AssertExact(
        "normal-extrusion",
        p =>
        {
            var (texel, albedo) = (p.Texel("_MainTex"), p.Texel("_MainTex").AsVector3());
            return new Vector4(albedo * p.LightColor * Saturate(Dot(N(p), L(p))) + albedo * p.Ambient,
                texel.W) * p.Material.GetVector("_ColorTint");
        },
        p => Flatten(p, "_ColorTint"));

    [Fact]
    public void WrapLighting() => Exactly("wrap-lighting", p =>
        Course(p, new(Saturate((Dot(N(p), L(p)) + p.Number("_WrapValue")) / (1 + p.Number("_WrapValue"))))));

    [Fact]
    public void BandedLighting() =>
        Exactly("banded-lighting", p => Course(p, new(MathF.Floor(Half(p) * p.Number("_Bands")) / p.Number("_Bands"))));

    [Fact]
    public void CheapSss() => Exactly("cheap-sss", p =>
    {
        float back = Pow(Saturate(Dot(-Normalize(N(p) * p.Number("_CheapSSSValue") + L(p)), V(p))), p.Number("_CheapSSSExp"));
        return Course(p, new Vector3(Half(p)) + back * p.Number("_CheapSSSScale") * p.Rgb("_CheapSSSColor"));
    });

    [Fact]
    public void Cel() => Exactly("cel", p =>
    {
        float side = Step(p.Number("_StepValue"), Half(p)), nv = Dot(N(p), V(p));
        return Albedo(p) * Lerp(p.Rgb("_ShadowColor"), p.LightColor, side)
            + p.Rgb("_Specular") * (Step(p.Number("_SpecularStep"), Dot(N(p), Normalize(L(p) + V(p)))) * side)
            + p.Rgb("_RimColor") * Step(p.Number("_RimStep"), 1 - nv)
            + p.Rgb("_ViewLightColor") * Step(p.Number("_ViewLightStep"), nv);
    }, HideOutline);

    [Fact]
    public void FighterToon() => Exactly("fighter-toon", p =>
    {
        var masks = p.Map("_LightMap", "_BaseMap");
        var albedo = p.Map("_BaseMap").AsVector3() * masks.W;
        albedo = Lerp(albedo, albedo * p.Map("_LineMap", "_BaseMap").AsVector3(), p.Number("_LineIntensity"));
        float side = Step(p.Number("_LightThreshold"),
            (Half(p) + p.Number("_RampOffset") + (masks.Y * 2 - 1)) * (p.VertexColor.X > 0.5f ? 1 : 0));
        var dark = Lerp(p.Map("_ShadowMap", "_BaseMap").AsVector3() * albedo, albedo, p.Number("_DarkIntensity"));
        float sideways = (float)Math.Abs(p.OnScreen(N(p)).X), nv = Dot(N(p), V(p));
        float blinn = Blinn(N(p), L(p), V(p), p.Number("_SpecularPowerValue")) * p.Number("_SpecularIntensity") * masks.Z;
        float specular = (masks.X * 255, masks.Z * 255) switch
        {
            ( > 190, _) =>
                blinn + Step(sideways, p.Number("_MetallicStepSpecularWidth")) * p.Number("_MetallicStepSpecularIntensity"),
            ( > 60, > 180) => Cut("_LeatherStepSpecular", nv),
            ( <= 60, < 180) => Cut("_CommonStepSpecular", nv),
            _ => blinn,
        };
        return (Lerp(dark, albedo, side) + specular * albedo + Cut("_Rim", sideways) * (1 - side) * albedo) * p.Number(
            "_LumIntensity");

        float Cut(string name, float x) => Step(1 - p.Number(name + "Width"), x) * p.Number(name + "Intensity");
    }, HideOutline);

    private static Vector3 N(ShadedPoint p) => Normalize(p.VertexNormal);

    private static Vector3 L(ShadedPoint p) => Normalize(p.ToLight);

    private static Vector3 V(ShadedPoint p) => Normalize(p.ToEye);

    private static float Half(ShadedPoint p) => Dot(N(p), L(p)) * 0.5f + 0.5f;

    private static Vector3 Albedo(ShadedPoint p) => p.Map("_MainTex").AsVector3() * p.Rgb("_Color");

    private static float Blinn(Vector3 n, Vector3 l, Vector3 v, float gloss) => Pow(Saturate(Dot(n, Normalize(l + v))), gloss);

    private static Vector3 Unpack(Vector4 texel, float scale)
    {
        var xy = new Vector2(texel.X * texel.W * 2 - 1, texel.Y * 2 - 1) * scale;
        return new(xy, MathF.Sqrt(1 - Saturate(Dot(xy, xy))));
    }

    private static Vector3 InTangentSpace(ShadedPoint p, Vector3 d) =>
        Normalize(new(Dot(p.Axes.T, d), Dot(p.Axes.B, d), Dot(p.Axes.N, d)));

    private static Vector3 InWorld(ShadedPoint p, Vector3 d)
    {
        var (t, b, n) = p.Axes;
        return Normalize(new(Dot(new(t.X, b.X, n.X), d), Dot(new(t.Y, b.Y, n.Y), d), Dot(new(t.Z, b.Z, n.Z), d)));
    }

    private static Vector3 Bumped(ShadedPoint p, Vector3 n, Vector3 l, Vector3 v, float mask) =>
        p.Ambient * Albedo(p) + p.LightColor * Albedo(p) * Saturate(Dot(n, l))
        + p.LightColor * p.Rgb("_Specular") * Blinn(n, l, v, p.Number("_Gloss")) * mask;

    private static Vector3 Mirrored(ShadedPoint p, Vector3 seen, float amount) =>
        p.Ambient + Lerp(p.LightColor * p.Rgb("_Color") * Saturate(Dot(N(p), L(p))), seen, amount);

    private static Vector3 Course(ShadedPoint p, Vector3 diffuse) => (p.Ambient + p.LightColor * diffuse) * Albedo(p)
        + p.LightColor * (Blinn(N(p), L(p), V(p), p.Number("_BlinnPhongExp")) * p.Number("_BlinnPhongScale"));

    private static Vector4 Surface(ShadedPoint p, Vector3 specular, float gloss)
    {
        var color = p.Texel("_MainTex") * p.Material.GetVector("_Color");
        var direct = color.AsVector3() * Saturate(Dot(N(p), L(p))) + specular * Blinn(N(p), L(p), V(p), gloss);
        return new(direct * p.LightColor + color.AsVector3() * p.Ambient, color.W);
    }

    /// <summary>Swaps in a material with only the main texture and these values, so with no normal map and no extrusion.</summary>
    private static void Flatten(ShadedPoint p, params string[] kept)
    {
        var flat = p.Object.Material = new Material(p.Material.Shader) { ["_MainTex"] = p.Material.GetTexture("_MainTex")! };
        foreach (var property in flat.Properties.Where(property => !property.IsTexture))
        {
            var value = kept.Contains(property.Name) ? p.Material.GetVector(property.Name) : default;
            flat[property.Name] = property.Type == PropertyType.Float ? value.X : value;
        }
    }
}
