// A pencil sketch: six stroke textures, mixed by the diffuse light.
Shader "Raster/Hatching"
{
    Properties
    {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _TileFactor ("Tiling", Float) = 6
        _Outline ("Outline width", Range(0, 1)) = 0.03
        _OutlineColor ("Outline", Color) = (0, 0, 0, 1)
        _Hatch0 ("Tone 0", 2D) = "white" {}
        _Hatch1 ("Tone 1", 2D) = "white" {}
        _Hatch2 ("Tone 2", 2D) = "white" {}
        _Hatch3 ("Tone 3", 2D) = "white" {}
        _Hatch4 ("Tone 4", 2D) = "white" {}
        _Hatch5 ("Tone 5", 2D) = "white" {}
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }
        UsePass "Raster/Toon/OUTLINE"
        Pass
        {
            Tags { "LightMode" = "ForwardBase" }
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fwdbase
            #include "Common.cginc"

            sampler2D _Hatch0, _Hatch1, _Hatch2, _Hatch3, _Hatch4, _Hatch5;
            float _TileFactor;

            struct Varyings
            {
                float4 clip : SV_POSITION;
                float3 world : TEXCOORD0;
                float2 uv : TEXCOORD1;
                float weights[6] : TEXCOORD2;
            };

            Varyings vert(appdata_base v)
            {
                Varyings o;
                o.clip = UnityObjectToClipPos(v.vertex);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                o.uv = v.texcoord.xy * _TileFactor;
                float level = Lambert(InWorld(mul(v.normal, (float3x3)unity_WorldToObject), o.world)) * 7;
                for (int tone = 0; tone < 6; tone++)
                    o.weights[tone] = saturate(1 - abs(level - (5 - tone)));
                return o;
            }

            fixed4 frag(Varyings i) : SV_Target
            {
                fixed3 strokes = 0;
                float paper = 1;
                #define ADD_TONE(n) strokes += tex2D(_Hatch##n, i.uv).rgb * i.weights[n]; paper -= i.weights[n];
                ADD_TONE(0) ADD_TONE(1) ADD_TONE(2) ADD_TONE(3) ADD_TONE(4) ADD_TONE(5)
                UNITY_LIGHT_ATTENUATION(attenuation, i, i.world);
                return fixed4((strokes + paper) * _Color.rgb * attenuation, 1);
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
