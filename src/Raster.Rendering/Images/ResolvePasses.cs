using Raster.Shaders;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Scenes;

/// <summary>The full-screen passes that the renderer runs by itself.</summary>
internal static class ResolvePasses
{
    private static readonly ShaderPass?[] Averages = new ShaderPass?[9];

    public static ShaderPass Copy { get; } = ShaderPass.FullScreen("copy", static uv => Source.Sample(uv));

    /// <summary>Divides by alpha. A float picture's colours may exceed it, but an 8-bit one's glow needs alpha to be seen.</summary>
    public static ShaderPass Unpremultiply(bool hdr) => hdr ? UnpremultiplyFloats : UnpremultiplyBytes;

    private static ShaderPass UnpremultiplyFloats { get; } = ShaderPass.FullScreen("unpremultiply", static uv =>
    {
        var color = Source.Sample(uv);
        return Divide(color.RGB, Select(color.A > 0, color.A, Brightest(color)));
    });

    private static ShaderPass UnpremultiplyBytes { get; } = ShaderPass.FullScreen("unpremultiply", static uv =>
    {
        // The margin is for colours that rounding alone has put above their alpha.
        var color = Source.Sample(uv);
        return Divide(color.RGB, Select(Brightest(color) > color.A + 0.01f, Brightest(color), color.A));
    });

    /// <summary>The mean of each square of so many pixels a side.</summary>
    public static ShaderPass Average(int side) => Averages[side] ??= ShaderPass.FullScreen("supersampling", _ =>
    {
        Float4 sum = 0;
        for (int i = 0; i < side * side; i++)
        {
            sum += Source.Sample(
                (Floor(Fragment.Position.XY) * side + new Float2(i % side + 0.5f, i / side + 0.5f)) / Source.TexelSize.ZW);
        }

        return sum / (side * side);
    });

    private static Float Brightest(Float4 color) => Max(Max(color.R, color.G), color.B);

    private static Float4 Divide(Float3 color, Float alpha) =>
        Select(alpha > 0, new Float4(color / Saturate(alpha), Saturate(alpha)), 0);
}
