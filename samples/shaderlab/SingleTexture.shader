// Blinn-Phong with a texture.
Shader "Raster/SingleTexture"
{
    Properties
    {
        _MainTex ("Texture", 2D) = "white" {}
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
                fixed3 light = _LightColor0.rgb * attenuation;
                fixed3 albedo = tex2D(_MainTex, i.uv).rgb * _Color.rgb;
                return fixed4(UNITY_LIGHTMODEL_AMBIENT.rgb * albedo + light * albedo * Lambert(d) + light * _Specular.rgb * Blinn(d), 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
