namespace Raster.Benchmarks;

/// <summary>The cliffs' shaders.</summary>
internal static class CliffGlsl
{
    private const string Vertex = """
        layout(location = 0) in vec3 position;
        out vec3 place;
        void main() {
          place = position * 0.5 + 0.5;
          gl_Position = vec4(position.x, -position.y, position.z, 1.0);
          gl_PointSize = 1.0;
        }
        """;

    private const string BrushVertex = """
        layout(location = 0) in vec3 position;
        uniform vec2 centre, halfSize;
        out vec3 place;
        void main() {
          place = position * 0.5 + 0.5;
          gl_Position = vec4((centre + position.xy * halfSize) * vec2(1.0, -1.0), 0.0, 1.0);
        }
        """;

    private const string Gradient = "result = vec4(place.xy, 1.0, 1.0);";

    private const string Division = """
        int size = 16 + y / 60, brick = x / size + 7 * (y / size);
        result = vec4(vec3(brick % 5, x % size, y % size) / vec3(4, 34, 34), 1.0);
        """;

    private const string ConstantDivision = """
        int brick = x / 35 + 7 * (y / 21);
        result = vec4(vec3(brick % 5, x % 35, y % 21) / vec3(4, 34, 20), 1.0);
        """;

    private const string Shifts = """
        int word = (x << (y & 7)) ^ (y << (x & 15));
        ivec3 offsets = ivec3(x >> 6, y >> 6, (x + y) >> 7) & 15;
        result = vec4(vec3((ivec3(word) >> offsets) & 255) / 255.0, 1.0);
        """;

    private const string Scattered = """
        uint hash = (uint(x) * 0x2C1B3C6Du) ^ (uint(y) * 0x297A2D39u);
        hash = (hash ^ (hash >> 15)) * 0x2C1B3C6Du;
        bool isHard = hash >> 16 < 65536u / 100u;
        """;

    private const string Clustered = "bool isHard = (x - 900) * (x - 900) + (y - 500) * (y - 500) < 81 * 81;";

    private const string Refined = """
        vec2 share = pixel / screen;
        float value = 0.0;
        for (int i = 0, count = isHard ? 200 : 1; i < count; i++)
          value = 0.8 * sin(value) + 0.1 + 0.1 * share.x;
        result = vec4(value, value * share.y, 0.2, 1.0);
        """;

    public static GlslProgram Brush => Program(Gradient) with { Vertex = BrushVertex };

    public static GlslProgram Of(string cliff) => Program(cliff switch
    {
        "srgb-texture" => "result = texture(image, place.xy * vec2(2.7, 1.5));",
        "sines-200" => Sines(200),
        "int-division" => Division,
        "const-division" => ConstantDivision,
        "varying-shifts" => Shifts,
        "stencil-layers" => Gradient,
        "loop-scattered" => Scattered + Refined,
        "loop-clustered" => Clustered + Refined,
        "points" or "lines" => "result = vec4(place, 1.0);",
        _ => throw new ArgumentException($"There is no GLSL for '{cliff}'."),
    });

    /// <summary>Written out with no loop, as the C# one is traced.</summary>
    private static string Sines(int count) => $"""
        float wave = place.x * 6.0;
        {string.Concat(Enumerable.Repeat("wave = sin(wave + place.y);", count))}
        result = vec4(wave, place.xy, 1.0);
        """;

    private static GlslProgram Program(string statements) => new(Vertex, $$"""
        const vec2 screen = vec2({{Cliffs.Width}}, {{Cliffs.Height}});
        uniform sampler2D image;
        in vec3 place;
        out vec4 result;
        void main() {
          vec2 pixel = vec2(gl_FragCoord.x, screen.y - gl_FragCoord.y);
          int x = int(pixel.x), y = int(pixel.y);
          {{statements}}
        }
        """);
}
