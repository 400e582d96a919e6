// Cartoon shading: an outline, a ramp and a crisp highlight.
Shader "Raster/Toon"
{
    Properties
    {
        _MainTex ("Texture", 2D) = "white" {}
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _Ramp ("Ramp", 2D) = "white" {}
        _Outline ("Outline width", Range(0, 1)) = 0.03
        _OutlineColor ("Outline", Color) = (0, 0, 0, 1)
        _Specular ("Highlight", Color) = (1, 1, 1, 1)
        _SpecularScale ("Highlight size", Range(0, 0.1)) = 0.01
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }
        Pass
        {
            Name "OUTLINE"
            Cull Front
            CGPROGRAM
            #pragma vertex inflate
            #pragma fragment ink

            float _Outline;
            fixed4 _OutlineColor;

            float4 inflate(float4 position : POSITION, float3 normal : NORMAL) : SV_POSITION
            {
                float3 outward = float3(mul((float3x3)UNITY_MATRIX_IT_MV, normal).xy, -0.5);
                return mul(UNITY_MATRIX_P, mul(UNITY_MATRIX_MV, position) + float4(normalize(outward), 0) * _Outline);
            }

            fixed4 ink() : SV_Target { return fixed4(_OutlineColor.rgb, 1); }
            ENDCG
        }
        Pass
        {
            Tags { "LightMode" = "ForwardBase" }
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fwdbase
            #include "Common.cginc"

            sampler2D _Ramp;
            float _SpecularScale;

            struct Varyings
            {
                float4 clip : SV_POSITION;
                float3 normal : TEXCOORD0;
                float3 world : TEXCOORD1;
                float2 uv : TEXCOORD2;
            };

            Varyings vert(appdata_base v)
            {
                Varyings o;
                o.clip = UnityObjectToClipPos(v.vertex);
                o.normal = UnityObjectToWorldNormal(v.normal);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                o.uv = TRANSFORM_TEX(v.texcoord, _MainTex);
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                Directions d = InWorld(i.normal, i.world);
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                fixed3 albedo = tex2D(_MainTex, i.uv).rgb * _Color.rgb;
                fixed3 diffuse = _LightColor0.rgb * albedo * tex2D(_Ramp, (HalfLambert(d) * attenuation).xx).rgb;

                // The highlight's edge is softened over the distance that the cosine moves in two pixels.
                float cosine = dot(d.normal, normalize(d.toLight + d.toCamera));
                float edge = fwidth(cosine) * 2;
                fixed3 specular = _Specular.rgb * smoothstep(-edge, edge, cosine + _SpecularScale - 1) * step(0.0001, _SpecularScale);
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb * albedo + diffuse + specular * attenuation, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
