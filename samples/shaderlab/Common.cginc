// What the lit shaders in this folder share.
#include "Lighting.cginc"
#include "AutoLight.cginc"

sampler2D _MainTex, _BumpMap;
float4 _MainTex_ST, _BumpMap_ST;
fixed4 _Color, _Diffuse, _Specular;
float _Gloss, _BumpScale;

// The directions at one point of a surface, all of unit length and in the same space.
struct Directions
{
    float3 normal, toLight, toCamera;
};

Directions Unit(float3 normal, float3 toLight, float3 toCamera)
{
    Directions d = { normalize(normal), normalize(toLight), normalize(toCamera) };
    return d;
}

Directions InWorld(float3 normal, float3 world)
{
    return Unit(normal, UnityWorldSpaceLightDir(world), UnityWorldSpaceViewDir(world));
}

float Lambert(Directions d) { return saturate(dot(d.normal, d.toLight)); }
float HalfLambert(Directions d) { return dot(d.normal, d.toLight) * 0.5 + 0.5; }
float Phong(Directions d) { return pow(saturate(dot(normalize(reflect(-d.toLight, d.normal)), d.toCamera)), _Gloss); }
float Blinn(Directions d) { return pow(saturate(dot(d.normal, normalize(d.toLight + d.toCamera))), _Gloss); }

// Its columns are the tangent, the bitangent and the normal.
float3x3 TangentToWorld(appdata_tan v)
{
    float3 n = UnityObjectToWorldNormal(v.normal), t = UnityObjectToWorldDir(v.tangent.xyz);
    return transpose(float3x3(t, cross(n, t) * (v.tangent.w * unity_WorldTransformParams.w), n));
}
