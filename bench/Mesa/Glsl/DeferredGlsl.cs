using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>The twin of <c>surface-blinn-phong</c> on the deferred path.</summary>
internal static class DeferredGlsl
{
    public static GlslProgram Fill { get; } = new(SurfaceGlsl.Vertex, """
        uniform vec3 ambient;
        uniform vec4 _Color, _SpecColor, _Shininess;
        in vec3 worldNormal;
        layout(location = 0) out vec4 result;
        layout(location = 1) out vec4 diffuse;
        layout(location = 2) out vec4 specular;
        layout(location = 3) out vec4 shape;
        void main() {
          result = vec4(ambient * _Color.rgb, 1.0);
          diffuse = _Color;
          specular = _SpecColor;
          shape = vec4(normalize(worldNormal), 128.0 * _Shininess.x);
        }
        """);

    public static GlslProgram AddLight(Light light) => GlslProgram.FullScreen($$"""
        {{LightGlsl.For(light)}}
        uniform sampler2D depths, diffuses, speculars, shapes;
        uniform mat4 clipToWorld;
        uniform vec3 camera;
        """, """
        ivec2 pixel = ivec2(gl_FragCoord.xy);
        float depth = texelFetch(depths, pixel, 0).r;
        vec4 world = clipToWorld * vec4(2.0 * vec3(uv, depth) - 1.0, 1.0);
        vec3 position = world.xyz / world.w;
        if (depth >= 1.0 || falloff(position) <= 0.0) discard;
        vec4 shape = texelFetch(shapes, pixel, 0);
        vec3 l = toLight(position), h = normalize(l + normalize(camera - position));
        vec3 response = texelFetch(diffuses, pixel, 0).rgb * facing(shape.xyz, l)
          + texelFetch(speculars, pixel, 0).rgb * pow(facing(shape.xyz, h), shape.w);
        result = vec4(response * lightColor * attenuation(position, shape.xyz), 0.0);
        """);
}
