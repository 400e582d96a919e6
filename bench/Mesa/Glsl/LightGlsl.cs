using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>The functions <c>toLight</c> and <c>attenuation</c>, for one kind of light and shadow.</summary>
internal static class LightGlsl
{
    private const string Functions = """
        uniform vec3 lightColor, lightPosition, lightForward;
        uniform float inverseRange, spotSpread, shadowStep, shadowTexel;
        uniform vec2 cubeDepth;
        uniform mat4 worldToShadow;
        uniform sampler2DShadow shadowMap;
        uniform samplerCubeShadow shadowCube;

        float facing(vec3 a, vec3 b) { return clamp(dot(a, b), 0.0, 1.0); }

        vec3 toLight(vec3 position) { return SUN ? -lightForward : normalize(lightPosition - position); }

        float lookUp(vec3 position) {
          if (POINT) {
            vec3 ray = position - lightPosition, size = abs(ray);
            return texture(shadowCube, vec4(ray, cubeDepth.x + cubeDepth.y / max(size.x, max(size.y, size.z))));
          }
          vec4 projected = worldToShadow * vec4(position, 1.0);
          vec3 place = SUN ? projected.xyz : projected.xyz / projected.w;
          place.z = clamp(place.z, 0.0, 1.0);
          float lit = 0.0;
          if (SOFT) {
            for (int y = -1; y <= 1; y++)
              for (int x = -1; x <= 1; x++)
                lit += texture(shadowMap, place + vec3(x, y, 0) * shadowTexel);
            lit /= 9.0;
          } else {
            lit = texture(shadowMap, place);
          }
          return SUN && any(greaterThan(abs(place.xy - 0.5), vec2(0.5))) ? 1.0 : lit;
        }

        float shadow(vec3 position, vec3 normal) {
          vec3 n = normalize(normal), l = toLight(position);
          float cosine = dot(n, l), turned = clamp(cosine * -10.0, 0.0, 1.0);
          float lift = max(sqrt(max(1.0 - cosine * cosine, 0.0)) - max(cosine, 0.0), 0.0) * (1.0 + 6.0 * turned);
          float reach = SUN ? shadowStep : shadowStep * distance(lightPosition, position);
          return lookUp(position + (l + n * lift) * reach) * (1.0 - turned);
        }

        float falloff(vec3 position) {
          if (SUN) return 1.0;
          vec3 ray = (position - lightPosition) * inverseRange;
          float share = dot(ray, ray), strength = clamp((1.0 - share) / 0.36, 0.0, 1.0) / (1.0 + 25.0 * share);
          if (POINT) return strength;
          float along = dot(ray, lightForward), across = length(ray - along * lightForward) / (along * spotSpread);
          return along > 0.0 ? strength * (1.0 - smoothstep(0.8, 1.0, across)) : 0.0;
        }

        float attenuation(vec3 position, vec3 normal) {
          return SHADOWS ? falloff(position) * shadow(position, normal) : falloff(position);
        }
        """;

    public static string For(Light light) => string.Concat(
        Constant("SUN", light.Type == LightType.Directional),
        Constant("POINT", light.Type == LightType.Point),
        Constant("SHADOWS", light.Shadows != ShadowMode.None),
        Constant("SOFT", light.Shadows == ShadowMode.Soft),
        Functions);

    private static string Constant(string name, bool value) => $"const bool {name} = {(value ? "true" : "false")};\n";
}
