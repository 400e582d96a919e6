// A normal map, and a mask for the highlight.
Shader "Raster/MaskTexture"
{
    Properties
    {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Texture", 2D) = "white" {}
        _BumpMap ("Normal map", 2D) = "bump" {}
        _BumpScale ("Bump depth", Float) = 1
        _Specular ("Highlight", Color) = (1, 1, 1, 1)
        _Gloss ("Gloss", Range(8, 256)) = 20
        _SpecularMask ("Where it shines", 2D) = "white" {}
        _SpecularScale ("Highlight size", Float) = 1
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

            sampler2D _SpecularMask;
            float _SpecularScale;

            struct Varyings
            {
                float4 clip : SV_POSITION;
                float3 toLight : TEXCOORD0;
                float3 toCamera : TEXCOORD1;
                float3 world : TEXCOORD2;
                float2 uv : TEXCOORD3;
            };

            Varyings vert(appdata_tan v)
            {
                Varyings o;
                o.clip = UnityObjectToClipPos(v.vertex);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                float3x3 toWorld = TangentToWorld(v);
                o.toLight = mul(UnityWorldSpaceLightDir(o.world), toWorld);
                o.toCamera = mul(UnityWorldSpaceViewDir(o.world), toWorld);
                o.uv = TRANSFORM_TEX(v.texcoord, _MainTex);
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                Directions d = { UnpackScaleNormal(tex2D(_BumpMap, i.uv), _BumpScale), normalize(i.toLight), normalize(i.toCamera) };
                float mask = tex2D(_SpecularMask, i.uv).r * _SpecularScale;
                fixed3 albedo = tex2D(_MainTex, i.uv).rgb * _Color.rgb;
                fixed3 diffuse = _LightColor0.rgb * albedo * Lambert(d);
                fixed3 specular = _LightColor0.rgb * _Specular.rgb * Blinn(d) * mask;
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb * albedo + diffuse * attenuation + specular * attenuation, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
