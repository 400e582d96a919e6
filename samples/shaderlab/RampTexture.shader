// Diffuse light looked up in a ramp.
Shader "Raster/RampTexture"
{
    Properties
    {
        _RampTex ("Ramp", 2D) = "white" {}
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _Specular ("Highlight", Color) = (1, 1, 1, 1)
        _Gloss ("Gloss", Range(8, 256)) = 20
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }
        Pass
        {
            Tags { "LightMode" = "ForwardBase" }
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fwdbase
            #include "Common.cginc"

            sampler2D _RampTex;

            struct Varyings
            {
                float4 clip : SV_POSITION;
                float3 normal : TEXCOORD0;
                float3 world : TEXCOORD1;
            };

            Varyings vert(appdata_base v)
            {
                Varyings o;
                o.clip = UnityObjectToClipPos(v.vertex);
                o.normal = UnityObjectToWorldNormal(v.normal);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                Directions d = InWorld(i.normal, i.world);
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                fixed3 light = _LightColor0.rgb * attenuation;
                fixed3 tone = tex2D(_RampTex, HalfLambert(d).xx).rgb * _Color.rgb;
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb + light * tone + light * _Specular.rgb * Blinn(d), 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
