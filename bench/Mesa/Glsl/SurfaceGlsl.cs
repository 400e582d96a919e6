using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>The twins of the material shaders.</summary>
internal static class SurfaceGlsl
{
    private const string Placed = "gl_Position = viewProjection * world;";

    private const string Outlined = """
        vec3 bulge = vec3((mat3(view) * worldNormal).xy, -0.5);
        gl_Position = projection * (view * world + vec4(normalize(bulge) * _Outline.x, 0.0));
        """;

    private const string AlphaTest = """
        if (texel.a < _Cutoff.x) discard;
        result = vec4((ambient + diffuse) * albedo, 1.0);
        """;

    private const string Toon = """
        float cosine = dot(n, h), edge = 2.0 * fwidth(cosine);
        float spot = smoothstep(-edge, edge, cosine + _SpecularScale.x - 1.0) * step(0.0001, _SpecularScale.x);
        vec3 band = texture(_Ramp, vec2(0.5 * dot(n, l) + 0.5)).rgb;
        result = vec4(albedo * (ambient + lightColor * band) + _Specular.rgb * spot, 1.0);
        """;

    private const string CookTorrance = """
        vec3 base = texel.rgb * _BaseColor.rgb, headOn = mix(vec3(0.04), base, _Metallic.x);
        float lit = facing(n, l), seen = facing(n, toCamera), peak = facing(n, h);
        float alpha = _Roughness.x * _Roughness.x, spread = peak * peak * (alpha * alpha - 1.0) + 1.0;
        float distribution = alpha * alpha / max(3.14159265 * spread * spread, 0.001);
        float k = (_Roughness.x + 1.0) * (_Roughness.x + 1.0) / 8.0;
        vec2 unshadowed = vec2(lit, seen) / max(mix(vec2(lit, seen), vec2(1.0), k), 0.001);
        vec3 fresnel = mix(headOn, vec3(1.0), pow(1.0 - facing(h, toCamera), 5.0));
        vec3 gloss = fresnel * (distribution * unshadowed.x * unshadowed.y / max(4.0 * lit * seen, 0.001));
        result = vec4(ambient * base + diffuse * (gloss + (1.0 - fresnel) * base * ((1.0 - _Metallic.x) / 3.14159265)), 1.0);
        """;

    private const string Forward = """
        vec3 direct = (diffuse * _Diffuse.rgb + specular) * attenuation(worldPosition, worldNormal);
        result = vec4(ambient * _Diffuse.rgb + direct, 1.0);
        """;

    // No scene gives this shader a texture.
    private const string SurfaceBlinnPhong = """
        vec3 gleam = lightColor * _SpecColor.rgb * pow(facing(n, h), 128.0 * _Shininess.x);
        result = vec4(ambient * _Color.rgb + (diffuse * _Color.rgb + gleam) * attenuation(worldPosition, worldNormal), 1.0);
        """;

    public static string Vertex { get; } = VertexStage(Placed);

    public static GlslProgram Caster { get; } = new(Vertex, "void main() {}");

    /// <summary>Whether every light that reaches an object adds a pass, and not the sun alone.</summary>
    public static bool TakesEveryLight(SceneObject item) => item.Material!.Shader.Name is "forward" or "surface-blinn-phong";

    /// <summary>A material's passes under one light.</summary>
    public static (GlslProgram Program, RenderState State)[] PassesOf(Material material, Light light)
    {
        bool isTextured = material.GetTexture("_MainTex") is not null;
        var opaque = RenderState.Default;
        var blended = opaque with { Blend = BlendState.Transparent, DepthWrite = false };
        return material.Shader.Name switch
        {
            "color" => [(Lit("result = _Color;"), opaque)],
            "unlit" => [(Lit("result = texel * _Color;"), opaque)],
            "blinn-phong" => [(Lit("result = vec4(ambient + diffuse * _Diffuse.rgb + specular, 1.0);"), opaque)],
            "single-texture" => [(Lit("result = vec4((ambient + diffuse) * albedo + specular, 1.0);"), opaque)],
            "alpha-test" => [(Lit(AlphaTest), opaque)],
            "alpha-blend" => [(Lit("result = vec4((ambient + diffuse) * albedo, texel.a * _AlphaScale.x);"), blended)],
            "cook-torrance" => [(Lit(CookTorrance), opaque)],
            "forward" => [(Lit(Forward), opaque)],
            "surface-blinn-phong" => [(Lit(SurfaceBlinnPhong), opaque)],
            "toon" =>
            [
                (Lit("result = _OutlineColor;") with { Vertex = VertexStage(Outlined) }, opaque with { Cull = Cull.Front }),
                (Lit(Toon), opaque),
            ],
            var shader => throw new ArgumentException($"There is no GLSL for '{shader}', so this scene cannot be raced."),
        };

        GlslProgram Lit(string surface) => new(Vertex, FragmentStage(surface, light, isTextured));
    }

    private static string VertexStage(string placement) => $$"""
        uniform mat4 model, worldToModel, view, projection, viewProjection;
        uniform vec4 _Outline;
        uniform vec2 tiling;
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        layout(location = 2) in vec2 uv;
        out vec3 worldPosition, worldNormal;
        out vec2 at;
        invariant gl_Position;
        void main() {
          vec4 world = model * vec4(position, 1.0);
          worldPosition = world.xyz;
          worldNormal = normal * mat3(worldToModel);
          at = uv * tiling;
          {{placement}}
        }
        """;

    // The compiler drops whatever a pass does not use.
    private static string FragmentStage(string surface, Light light, bool isTextured) => $$"""
        {{LightGlsl.For(light)}}
        {{(light.Type == LightType.Directional ? "uniform vec3 ambient;" : "const vec3 ambient = vec3(0.0);")}}
        uniform vec3 camera;
        uniform vec4 _Color, _Diffuse, _Specular, _SpecColor, _BaseColor, _OutlineColor;
        uniform vec4 _Gloss, _Shininess, _AlphaScale, _Cutoff, _SpecularScale, _Roughness, _Metallic;
        uniform sampler2D _MainTex, _Ramp;
        in vec3 worldPosition, worldNormal;
        in vec2 at;
        out vec4 result;
        void main() {
          vec3 n = normalize(worldNormal), l = toLight(worldPosition);
          vec3 toCamera = normalize(camera - worldPosition), h = normalize(l + toCamera);
          vec4 texel = {{(isTextured ? "texture(_MainTex, at)" : "vec4(1.0)")}};
          vec3 albedo = texel.rgb * _Color.rgb, diffuse = lightColor * facing(n, l);
          vec3 specular = lightColor * _Specular.rgb * pow(facing(n, h), _Gloss.x);
          {{surface}}
        }
        """;
}
