namespace Raster.Benchmarks;

/// <summary>
/// The two stages of a twin, written by hand from the same formulas as the C# shader. Twins draw upside down, so that their rows
/// run from the top and the two fill rules agree.
/// </summary>
internal sealed record GlslProgram(string Vertex, string Fragment)
{
    public const string Preamble = """
        #version 300 es
        precision highp float;
        precision highp int;
        precision highp sampler2D;
        precision highp sampler2DShadow;
        precision highp samplerCubeShadow;

        """;

    private const string FullScreenVertex = """
        layout(location = 0) in vec3 position;
        out vec2 uv;
        void main() {
          uv = position.xy * 0.5 + 0.5;
          gl_Position = vec4(position, 1.0);
        }
        """;

    public static RenderState FullScreenState { get; } =
        new() { Cull = Cull.Off, DepthTest = Compare.Always, DepthWrite = false };

    /// <summary>A program for a quad over the whole target. Its statements read <c>uv</c> and set <c>result</c>.</summary>
    public static GlslProgram FullScreen(string declarations, string statements) => new(FullScreenVertex, $$"""
        in vec2 uv;
        out vec4 result;
        {{declarations}}
        void main() {
          {{statements}}
        }
        """);
}
