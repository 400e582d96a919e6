using static Raster.Hlsl;

namespace Raster.Shaders;

// Terms that are chosen for their look, and conversions of colour.
public static partial class Lighting
{
    /// <summary>
    /// Light that wraps past the terminator: <c>Saturate((nl + wrap) / (1 + wrap))</c>. 0 is Lambert and 1 half Lambert.
    /// </summary>
    public static Float Wrap(Float3 normal, Float3 toLight, Float wrap) => Saturate((Dot(normal, toLight) + wrap) / (1 + wrap));

    /// <summary>Half Lambert, rounded down to one of so many flat bands.</summary>
    public static Float Banded(Float3 normal, Float3 toLight, Float bands) => Floor(HalfLambert(normal, toLight) * bands) / bands;

    /// <summary>Light that shines through from behind, bent by the normal: Barré-Brisebois's cheap subsurface scattering.</summary>
    public static Float BackLight(Float3 normal, Float3 toLight, Float3 toCamera, Float distortion, Float power) =>
        Pow(Saturate(Dot(-Normalize(normal * distortion + toLight), toCamera)), power);

    /// <summary>The empirical Fresnel term: <c>Saturate(bias + scale * (1 - cosine)^power)</c>.</summary>
    public static Float FresnelEmpirical(Float bias, Float scale, Float power, Float cosine) =>
        Saturate(bias + scale * Pow(Max(1 - cosine, 0), power));

    /// <summary>How bright a colour looks: <c>0.2125 r + 0.7154 g + 0.0721 b</c>.</summary>
    public static Float Luminance(Float3 color) => 0.2125f * color.R + 0.7154f * color.G + 0.0721f * color.B;

    /// <summary>A colour's hue in turns from red, its saturation and its value. Greys have hue 0.</summary>
    public static Float3 RgbToHsv(Float3 color)
    {
        var (r, g, b) = (color.R, color.G, color.B);
        var value = Max(r, Max(g, b));
        var chroma = value - Min(r, Min(g, b));
        var sixths = Select(value == r, (g - b) / chroma, Select(value == g, 2 + (b - r) / chroma, 4 + (r - g) / chroma));
        return new Float3(Select(chroma > 0, Frac(sixths / 6), 0), Select(value > 0, chroma / value, 0), value);
    }

    /// <summary>The colour of a hue in turns, a saturation and a value.</summary>
    public static Float3 HsvToRgb(Float3 hsv)
    {
        // Each channel is full within a sixth of a turn of its own hue, and gone at a third.
        var sixthsAway = 3 - Abs(Frac(hsv.X - new Float3(0, 1 / 3f, 2 / 3f)) * 6 - 3);
        return hsv.Z * Lerp(1, Saturate(2 - sixthsAway), (Float3)hsv.Y);
    }

    /// <summary>Narkowicz's fit to the ACES film curve, which takes any brightness to 0 to 1.</summary>
    public static Float3 Aces(Float3 color) => Saturate(color * (2.51f * color + 0.03f) / (color * (2.43f * color + 0.59f) + 0.14f));
}
