namespace Raster.Benchmarks;

/// <summary>One pass: statements that set <c>clip</c>, and statements that set <c>result</c>.</summary>
internal sealed record GlslPass(string Surface, string Placement = "clip = viewProjection * world;", bool CullsFront = false,
    bool Blends = false)
{
    private const string Declarations = """
        #version 300 es
        precision highp float;
        uniform mat4 model[2], view, projection, viewProjection;
        uniform vec3 camera, ambient, lightColor, toLight;
        uniform vec4 _Color, _Diffuse, _Specular, _BaseColor, _OutlineColor, _Gloss, _AlphaScale, _Outline, _SpecularScale, _Roughness, _Metallic;
        uniform vec2 tiling;
        uniform sampler2D _MainTex, _Ramp;

        """;

    public string VertexSource => Declarations + $$"""
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        layout(location = 2) in vec2 uv;
        out vec3 worldPosition, worldNormal;
        out vec2 at;
        void main() {
          vec4 world = model[0] * vec4(position, 1.0), clip;
          worldPosition = world.xyz;
          worldNormal = normal * mat3(model[1]);
          at = uv * tiling;
          {{Placement}}
          gl_Position = clip * vec4(1.0, -1.0, 1.0, 1.0); // Rows from the top, so that the fill rules agree.
        }
        """;

    // The compiler drops whatever a pass does not use.
    public string FragmentSource => Declarations + $$"""
        in vec3 worldPosition, worldNormal;
        in vec2 at;
        out vec4 result;
        float facing(vec3 a, vec3 b) { return clamp(dot(a, b), 0.0, 1.0); }
        void main() {
          vec3 n = normalize(worldNormal), toCamera = normalize(camera - worldPosition), h = normalize(toLight + toCamera);
          vec4 texel = texture(_MainTex, at);
          vec3 albedo = texel.rgb * _Color.rgb, diffuse = lightColor * facing(n, toLight);
          vec3 specular = lightColor * _Specular.rgb * pow(facing(n, h), _Gloss.x);
          {{Surface}}
        }
        """;
}

/// <summary>The raced shaders, written by hand from the same formulas as the C# ones.</summary>
internal static class Glsl
{
    private const string Outline = """
        vec3 bulge = vec3((mat3(view) * worldNormal).xy, -0.5);
        clip = projection * (view * world + vec4(normalize(bulge) * _Outline.x, 0.0));
        """;

    private const string Toon = """
        float cosine = dot(n, h), edge = 2.0 * fwidth(cosine);
        float spot = smoothstep(-edge, edge, cosine + _SpecularScale.x - 1.0) * step(0.0001, _SpecularScale.x);
        vec3 band = texture(_Ramp, vec2(0.5 * dot(n, toLight) + 0.5)).rgb;
        result = vec4(albedo * (ambient + lightColor * band) + _Specular.rgb * spot, 1.0);
        """;

    private const string CookTorrance = """
        vec3 base = texel.rgb * _BaseColor.rgb, headOn = mix(vec3(0.04), base, _Metallic.x);
        float lit = facing(n, toLight), seen = facing(n, toCamera), peak = facing(n, h);
        float alpha = _Roughness.x * _Roughness.x, spread = peak * peak * (alpha * alpha - 1.0) + 1.0;
        float distribution = alpha * alpha / max(3.14159265 * spread * spread, 0.001);
        float k = (_Roughness.x + 1.0) * (_Roughness.x + 1.0) / 8.0;
        vec2 unshadowed = vec2(lit, seen) / max(mix(vec2(lit, seen), vec2(1.0), k), 0.001);
        vec3 fresnel = mix(headOn, vec3(1.0), pow(1.0 - facing(h, toCamera), 5.0));
        vec3 gloss = fresnel * (distribution * unshadowed.x * unshadowed.y / max(4.0 * lit * seen, 0.001));
        result = vec4(ambient * base + diffuse * (gloss + (1.0 - fresnel) * base * ((1.0 - _Metallic.x) / 3.14159265)), 1.0);
        """;

    public static GlslPass[] PassesOf(string shader) => shader switch
    {
        "blinn-phong" => [new("result = vec4(ambient + diffuse * _Diffuse.rgb + specular, 1.0);")],
        "single-texture" => [new("result = vec4((ambient + diffuse) * albedo + specular, 1.0);")],
        "alpha-blend" => [new("result = vec4((ambient + diffuse) * albedo, texel.a * _AlphaScale.x);", Blends: true)],
        "toon" => [new("result = vec4(_OutlineColor.rgb, 1.0);", Outline, CullsFront: true), new(Toon)],
        "cook-torrance" => [new(CookTorrance)],
        _ => throw new ArgumentException($"There is no GLSL for '{shader}', so this scene cannot be raced."),
    };
}
