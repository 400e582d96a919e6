// The Lambert and Blinn-Phong models of surface shaders.
#include "UnityPBSLighting.cginc"

#define LIGHTING_INCLUDED
struct SurfaceOutput { fixed3 Albedo, Normal, Emission; half Specular; fixed Gloss, Alpha; };

__Reflectance __Lambert(SurfaceOutput s) { __Reflectance matt = { 0, s.Albedo, 0, 0, 0, 1 }; return matt; }
__Reflectance __BlinnPhong(SurfaceOutput s) { __Reflectance shiny = { 1, s.Albedo, _SpecColor.rgb * s.Gloss, s.Specular * 128 }; return shiny; }

fixed4 UnityLambertLight(SurfaceOutput s, UnityLight light) { return fixed4(__Direct(__Lambert(s), s.Normal, light.dir, 0, light.color), s.Alpha); }
fixed4 UnityBlinnPhongLight(SurfaceOutput s, half3 viewDir, UnityLight light)
{
    return fixed4(__Direct(__BlinnPhong(s), s.Normal, light.dir, viewDir, light.color), s.Alpha);
}

fixed4 LightingLambert(SurfaceOutput s, UnityGI gi) { return UnityLambertLight(s, gi.light) + fixed4(s.Albedo * gi.indirect.diffuse, 0); }
fixed4 LightingBlinnPhong(SurfaceOutput s, half3 viewDir, UnityGI gi)
{
    return UnityBlinnPhongLight(s, viewDir, gi.light) + fixed4(s.Albedo * gi.indirect.diffuse, 0);
}

void LightingLambert_GI(SurfaceOutput s, UnityGIInput data, inout UnityGI gi) { gi = UnityGlobalIllumination(data, 1, s.Normal); }
void LightingBlinnPhong_GI(SurfaceOutput s, UnityGIInput data, inout UnityGI gi) { LightingLambert_GI(s, data, gi); }
