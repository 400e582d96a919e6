// A normal map, lit in tangent space.
Shader "Raster/NormalMapTangent"
{
    Properties
    {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Texture", 2D) = "white" {}
        _BumpMap ("Normal map", 2D) = "bump" {}
        _BumpScale ("Bump depth", Float) = 1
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
                float3 toLight : TEXCOORD0;
                float3 toCamera : TEXCOORD1;
                float3 world : TEXCOORD2;
                float2 uv : TEXCOORD3;
                float2 bumpUv : TEXCOORD4;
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
                o.bumpUv = TRANSFORM_TEX(v.texcoord, _BumpMap);
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                Directions d = { UnpackScaleNormal(tex2D(_BumpMap, i.bumpUv), _BumpScale), normalize(i.toLight), normalize(i.toCamera) };
                fixed3 albedo = tex2D(_MainTex, i.uv).rgb * _Color.rgb;
                fixed3 diffuse = _LightColor0.rgb * albedo * Lambert(d);
                fixed3 specular = _LightColor0.rgb * _Specular.rgb * Blinn(d);
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb * albedo + diffuse * attenuation + specular * attenuation, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
