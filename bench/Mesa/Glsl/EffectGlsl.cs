namespace Raster.Benchmarks;

/// <summary>The twins of the effects' passes. Each starts with the source's <c>color</c> at its pixel.</summary>
internal static class EffectGlsl
{
    private const string Declarations = """
        uniform sampler2D source, glow;
        uniform vec2 tap;
        uniform vec4 _LuminanceThreshold, _Exposure, _Brightness, _Saturation, _Contrast, _Color, _Intensity, _Radius, _Softness;
        float luminance(vec3 color) { return dot(color, vec3(0.2125, 0.7154, 0.0721)); }
        """;

    public static GlslProgram Copy { get; } = Pass("result = color;");

    public static GlslProgram Blur { get; } = Pass("""
        result = 0.4026 * color
          + 0.2442 * (texture(source, uv + tap) + texture(source, uv - tap))
          + 0.0545 * (texture(source, uv + 2.0 * tap) + texture(source, uv - 2.0 * tap));
        """);

    public static GlslProgram ExtractBright { get; } =
        Pass("result = color * clamp(luminance(color.rgb) - _LuminanceThreshold.x, 0.0, 1.0);");

    public static GlslProgram AddGlow { get; } = Pass("result = color + texture(glow, uv);");

    public static GlslProgram ToneMap { get; } = Pass("""
        vec3 c = max(color.rgb * _Exposure.x, 0.0);
        result = vec4(clamp(c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14), 0.0, 1.0), color.a);
        """);

    public static GlslProgram ColorAdjust { get; } = Pass("""
        vec3 saturated = mix(vec3(luminance(color.rgb)), color.rgb * _Brightness.x, _Saturation.x);
        result = vec4(mix(vec3(0.5), saturated, _Contrast.x), color.a);
        """);

    public static GlslProgram Vignette { get; } = Pass("""
        float shade = smoothstep(_Radius.x, _Radius.x + _Softness.x, length(2.0 * uv - 1.0)) * _Intensity.x;
        result = vec4(mix(color.rgb, _Color.rgb, shade), color.a);
        """);

    private static GlslProgram Pass(string statements) =>
        GlslProgram.FullScreen(Declarations, $"vec4 color = texture(source, uv);\n{statements}");
}
