// Blinn's highlight at each pixel.
Shader "Raster/BlinnPhong"
{
    Properties
    {
        _Diffuse ("Diffuse", Color) = (1, 1, 1, 1)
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
                o.normal = mul(v.normal, (float3x3)unity_WorldToObject);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                Directions d = InWorld(i.normal, i.world);
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                fixed3 light = _LightColor0.rgb * attenuation;
                fixed3 diffuse = light * _Diffuse.rgb * Lambert(d);
                fixed3 specular = light * _Specular.rgb * Blinn(d);
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb + diffuse + specular, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
