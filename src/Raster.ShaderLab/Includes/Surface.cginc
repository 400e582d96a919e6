// What every surface shader starts with, and what the code that is written around it calls.
#include "Lighting.cginc"
#include "AutoLight.cginc"

#define INTERNAL_DATA float3x3 __toTangent; float3 __toView;
#define WorldNormalVector(input, normal) mul((normal).xyz, input.__toTangent)
#define WorldReflectionVector(input, normal) reflect(-input.__toView, WorldNormalVector(input, normal))

struct __GBuffer { float4 targets[4] : SV_Target0; };
__GBuffer __WriteGBuffer(__Reflectance surface, float3 normal, float3 withoutLights);
float3x3 __TangentToWorld(float3 normal, float4 tangent);

UnityGI __MakeGI(float3 toLight, float attenuation, float3 ambient)
{
    UnityGI gi = { _LightColor0.rgb * attenuation, toLight, 0, ambient, 0, 0, 0 };
    return gi;
}

UnityGIInput __MakeGIInput(float3 toLight, float3 position, float3 toCamera, float attenuation, float3 ambient)
{
    UnityGIInput data;
    data.light = __MakeGI(toLight, 1, 0).light;
    data.worldPos = position;
    data.worldViewDir = toCamera;
    data.atten = attenuation;
    data.ambient = ambient;
    return data;
}

// Glass fades its diffuse colour, and keeps its reflections.
void __Premultiply(inout SurfaceOutputStandard s) { s.Albedo *= s.Alpha = lerp(s.Alpha, 1, s.Metallic); }
void __Premultiply(inout SurfaceOutputStandardSpecular s) { s.Albedo *= s.Alpha; s.Alpha = lerp(s.Alpha, 1, SpecularStrength(s.Specular)); }
