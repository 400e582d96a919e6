// Falloff and shadows. Both are functions of the position in the world, which is what the coordinates here carry.
#include "UnityShaderVariables.cginc"

#define AUTOLIGHT_INCLUDED
#define unityShadowCoord float
#define unityShadowCoord2 float2
#define unityShadowCoord3 float3
#define unityShadowCoord4 float4

float4x4 unity_WorldToLight;
sampler2D _LightTextureB0;
#ifdef POINT_COOKIE
samplerCUBE _LightTexture0;

// A pass that looks up a point light's falloff by hand still gets it when the light has a cookie.
float4 tex2D(samplerCUBE cookie, float2 uv) { return tex2D(_LightTextureB0, uv); }
#else
sampler2D _LightTexture0;
#endif

float3 __ClipToWorld(float4 clipPosition);
float __Shadow(float3 position);
float __Falloff(float3 position);

// Each gives 1 unless the pass was compiled with the keywords that ask for it.
float __ReceivedShadow(float3 position)
{
#if defined(SHADOWS_SCREEN) || defined(SHADOWS_DEPTH) || defined(SHADOWS_CUBE)
    return __Shadow(position);
#else
    return 1;
#endif
}

float __ReceivedLight(float3 position)
{
#if defined(POINT) || defined(SPOT) || defined(POINT_COOKIE) || defined(DIRECTIONAL_COOKIE)
    return __Falloff(position);
#else
    return 1;
#endif
}

#if defined(SHADOWS_SCREEN) || defined(SHADOWS_DEPTH) || defined(SHADOWS_CUBE)
#define SHADOW_COORDS(index) float4 _ShadowCoord : TEXCOORD##index;
#define TRANSFER_SHADOW(output) output._ShadowCoord = float4(__ClipToWorld(output.pos), 1);
#define SHADOW_ATTENUATION(input) __ReceivedShadow(input._ShadowCoord.xyz)
#else
#define SHADOW_COORDS(index)
#define TRANSFER_SHADOW(output)
#define SHADOW_ATTENUATION(input) __ReceivedShadow(0)
#endif

#if defined(POINT) || defined(SPOT) || defined(POINT_COOKIE) || defined(DIRECTIONAL_COOKIE)
#define DECLARE_LIGHT_COORDS(index) float3 _LightCoord : TEXCOORD##index;
#define COMPUTE_LIGHT_COORDS(output) output._LightCoord = mul(unity_ObjectToWorld, v.vertex).xyz;
#define LIGHT_ATTENUATION(input) (__ReceivedLight(input._LightCoord) * SHADOW_ATTENUATION(input))
#else
#define DECLARE_LIGHT_COORDS(index)
#define COMPUTE_LIGHT_COORDS(output)
#define LIGHT_ATTENUATION(input) SHADOW_ATTENUATION(input)
#endif

#define UNITY_SHADOW_COORDS(index) SHADOW_COORDS(index)
#define UNITY_TRANSFER_SHADOW(output, uv) TRANSFER_SHADOW(output)
#define UNITY_SHADOW_ATTENUATION(input, position) __ReceivedShadow(position)
#define LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light) SHADOW_COORDS(shadow)
#define UNITY_LIGHTING_COORDS(light, shadow) LIGHTING_COORDS(light, shadow)
#define TRANSFER_VERTEX_TO_FRAGMENT(output) COMPUTE_LIGHT_COORDS(output) TRANSFER_SHADOW(output)
#define UNITY_TRANSFER_LIGHTING(output, uv) TRANSFER_VERTEX_TO_FRAGMENT(output)
#define UNITY_LIGHT_ATTENUATION(name, input, position) fixed name = __ReceivedLight(position) * __ReceivedShadow(position);
