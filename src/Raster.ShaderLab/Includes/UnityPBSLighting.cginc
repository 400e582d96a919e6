// The Standard models and their helpers. The BRDF is that of Raster's pbr shader.
#include "UnityCG.cginc"
#include "UnityLightingCommon.cginc"

#define UNITY_PBS_LIGHTING_INCLUDED
#define UNITY_SPECCUBE_LOD_STEPS 6
#define UNITY_BRDF_PBS BRDF1_Unity_PBS

struct SurfaceOutputStandard { fixed3 Albedo; float3 Normal; half3 Emission; half Metallic, Smoothness, Occlusion; fixed Alpha; };
struct SurfaceOutputStandardSpecular { fixed3 Albedo, Specular; float3 Normal; half3 Emission; half Smoothness, Occlusion; fixed Alpha; };
struct Unity_GlossyEnvironmentData { half roughness; half3 reflUVW; };

// A surface as the engine's models take it. The model is 0 for Lambert, 1 for Blinn-Phong and 2 for microfacets.
struct __Reflectance { int model; float3 diffuse, specular; float shape; };
__Reflectance __Metal(float3 albedo, float metallic, float roughness);
__Reflectance __Glossy(float3 albedo, float3 specular, float roughness);
float3 __Direct(__Reflectance surface, float3 normal, float3 toLight, float3 toCamera, float3 color);
float3 __Indirect(__Reflectance surface, float3 irradiance, float3 normal, float3 toCamera);
float3 __Ambient(float3 normal);

half DotClamped(half3 a, half3 b) { return saturate(dot(a, b)); }
half LambertTerm(half3 normal, half3 lightDir) { return DotClamped(normal, lightDir); }
half BlinnTerm(half3 normal, half3 halfway) { return DotClamped(normal, halfway); }
float3 Unity_SafeNormalize(float3 v) { return v * rsqrt(max(dot(v, v), 1e-6)); }

#define __POWERS(T) T Pow4(T x) { return pow(x, 4); } T Pow5(T x) { return pow(x, 5); }
__POWERS(half)
__POWERS(half2)
__POWERS(half3)
__POWERS(half4)

half3 FresnelLerp(half3 facing, half3 grazing, half cosine) { return lerp(facing, grazing, Pow5(1 - cosine)); }
half3 FresnelTerm(half3 facing, half cosine) { return FresnelLerp(facing, 1, cosine); }
float SmoothnessToPerceptualRoughness(float smoothness) { return 1 - smoothness; }
float PerceptualRoughnessToRoughness(float perceptual) { return perceptual * perceptual; }
float RoughnessToPerceptualRoughness(float roughness) { return sqrt(roughness); }
float SmoothnessToRoughness(float smoothness) { return pow(1 - smoothness, 2); }
float perceptualRoughnessToMipmapLevel(float perceptual) { return perceptual * UNITY_SPECCUBE_LOD_STEPS; }

// Walter and others (2007), Heitz (2014) and Burley (2012). Alpha is the square of the perceptual roughness.
float GGXTerm(float nh, float alpha) { return alpha * alpha / max(UNITY_PI * pow(lerp(1, alpha * alpha, nh * nh), 2), 1e-7); }
float SmithJointGGXVisibilityTerm(float nl, float nv, float alpha) { return 0.5 / max(lerp(2 * nl * nv, nl + nv, alpha), 1e-5); }
float DisneyDiffuse(float nv, float nl, float lh, float perceptual)
{
    float2 ends = lerp(1, 0.5 + 2 * perceptual * lh * lh, Pow5(1 - float2(nl, nv)));
    return ends.x * ends.y;
}

half SpecularStrength(half3 specular) { return max(specular.r, max(specular.g, specular.b)); }
half OneMinusReflectivityFromMetallic(half metallic) { return unity_ColorSpaceDielectricSpec.a * (1 - metallic); }
half LerpOneTo(half value, half t) { return lerp(1, value, t); }
half3 LerpWhiteTo(half3 color, half t) { return lerp(1, color, t); }

half3 EnergyConservationBetweenDiffuseAndSpecular(half3 albedo, half3 specular, out half remaining)
{
    return albedo * (remaining = 1 - SpecularStrength(specular));
}

half3 DiffuseAndSpecularFromMetallic(half3 albedo, half metallic, out half3 specular, out half remaining)
{
    specular = lerp(unity_ColorSpaceDielectricSpec.rgb, albedo, metallic);
    return albedo * (remaining = OneMinusReflectivityFromMetallic(metallic));
}

half3 PreMultiplyAlpha(half3 diffuse, half alpha, half remaining, out half coverage)
{
#ifdef _ALPHAPREMULTIPLY_ON
    coverage = lerp(1, alpha, remaining);
    return diffuse * alpha;
#else
    coverage = alpha;
    return diffuse;
#endif
}

half3 UnpackScaleNormal(half4 texel, half scale) { return UnpackNormalWithScale(texel, scale); }
half3 BlendNormals(half3 a, half3 b) { return normalize(half3(a.xy + b.xy, a.z * b.z)); }
half2 ParallaxOffset1Step(half sampled, half height, half3 viewDir) { return ParallaxOffset(sampled, height, viewDir); }

// A scene has one environment, infinitely far away.
float3 BoxProjectedCubemapDirection(float3 direction, float3 position, float4 centre, float4 low, float4 high) { return direction; }

half3 Unity_GlossyEnvironment(samplerCUBE environment, half4 instructions, Unity_GlossyEnvironmentData at)
{
    return texCUBElod(environment, float4(at.reflUVW, perceptualRoughnessToMipmapLevel(at.roughness))).rgb;
}

Unity_GlossyEnvironmentData UnityGlossyEnvironmentSetup(half smoothness, half3 viewDir, half3 normal, half3 specular)
{
    Unity_GlossyEnvironmentData at = { 1 - smoothness, reflect(-viewDir, normal) };
    return at;
}

UnityGI UnityGlobalIllumination(UnityGIInput data, half occlusion, half3 normal)
{
    UnityGI gi = { data.light.color * data.atten, data.light.dir, DotClamped(normal, data.light.dir), data.ambient * occlusion, 0, 0, 0 };
    return gi;
}

UnityGI UnityGlobalIllumination(UnityGIInput data, half occlusion, half3 normal, Unity_GlossyEnvironmentData at)
{
    UnityGI gi = UnityGlobalIllumination(data, occlusion, normal);
    gi.indirect.specular = Unity_GlossyEnvironment(unity_SpecCube0, 0, at) * occlusion;
    return gi;
}

UnityGI UnityGlobalIllumination(UnityGIInput data, half occlusion, half smoothness, half3 normal)
{
    return UnityGlobalIllumination(data, occlusion, normal, UnityGlossyEnvironmentSetup(smoothness, data.worldViewDir, normal, 0));
}

UnityGI UnityGI_Base(UnityGIInput data, half occlusion, half3 normal) { return UnityGlobalIllumination(data, occlusion, normal); }

half4 BRDF1_Unity_PBS(
    half3 diffuse, half3 specular, half remaining, half smoothness, float3 normal, float3 viewDir, UnityLight light, UnityIndirect indirect)
{
    half3 direct = __Direct(__Glossy(diffuse, specular, 1 - smoothness), normal, light.dir, viewDir, light.color);
    half3 mirrored = FresnelLerp(specular, max(smoothness, specular), DotClamped(normal, viewDir));
    return half4(direct + diffuse * indirect.diffuse + mirrored * indirect.specular, 1);
}

#define BRDF2_Unity_PBS BRDF1_Unity_PBS
#define BRDF3_Unity_PBS BRDF1_Unity_PBS

half3 __Shade(__Reflectance surface, float3 normal, float3 viewDir, half occlusion, UnityGI gi)
{
    half3 color = __Direct(surface, normal, gi.light.dir, viewDir, gi.light.color);
#ifndef UNITY_PASS_FORWARDADD
    color += occlusion * __Indirect(surface, gi.indirect.diffuse, normal, viewDir);
#endif
    return color;
}

__Reflectance __Standard(SurfaceOutputStandard s) { return __Metal(s.Albedo, s.Metallic, 1 - s.Smoothness); }
__Reflectance __StandardSpecular(SurfaceOutputStandardSpecular s) { return __Glossy(s.Albedo, s.Specular, 1 - s.Smoothness); }

// Occlusion is applied with the BRDF, which reads the environment itself.
#define __MODEL(Name) \
    half4 Lighting##Name(SurfaceOutput##Name s, float3 viewDir, UnityGI gi) \
    { return half4(__Shade(__##Name(s), normalize(s.Normal), viewDir, s.Occlusion, gi), s.Alpha); } \
    void Lighting##Name##_GI(SurfaceOutput##Name s, UnityGIInput data, inout UnityGI gi) \
    { gi = UnityGlobalIllumination(data, 1, s.Smoothness, s.Normal); }
__MODEL(Standard)
__MODEL(StandardSpecular)
