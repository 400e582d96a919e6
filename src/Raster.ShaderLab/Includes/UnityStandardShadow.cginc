// The Standard shader's caster, which has holes if _ALPHATEST_ON is defined.
#include "UnityCG.cginc"

float4 _Color, _MainTex_ST;
float _Cutoff;
sampler2D _MainTex;

v2f_img vertShadowCaster(appdata_img v) { v.texcoord = TRANSFORM_TEX(v.texcoord, _MainTex); return vert_img(v); }

float4 fragShadowCaster(v2f_img at) : SV_Target
{
#ifdef _ALPHATEST_ON
    clip(tex2D(_MainTex, at.uv).a * _Color.a - _Cutoff);
#endif
    return 0;
}
