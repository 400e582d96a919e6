// Phong's highlight at each vertex.
Shader "Raster/PhongVertex"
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
                fixed3 color : TEXCOORD0;
            };

            Varyings vert(appdata_base v)
            {
                Varyings o;
                o.clip = UnityObjectToClipPos(v.vertex);
                Directions d = InWorld(mul(v.normal, (float3x3)unity_WorldToObject), mul(unity_ObjectToWorld, v.vertex).xyz);
                o.color = UNITY_LIGHTMODEL_AMBIENT.rgb + _LightColor0.rgb * _Diffuse.rgb * Lambert(d);
                o.color += _LightColor0.rgb * _Specular.rgb * Phong(d);
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                return fixed4(i.color, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
