Shader "Tint" {
    Properties { _MainTex ("Picture", 2D) = "white" {} _Tint ("Tint", Color) = (1, 1, 1, 1) _Gain ("Gain", Float) = 1 }
    SubShader {
        Pass {
            Name "TINT"
            CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            #pragma multi_compile _ HALVE
            #include "UnityCG.cginc"
            sampler2D _MainTex;
            float4 _Tint;
            float _Gain;
            float4 frag(v2f_img i) : SV_Target {
                float4 color = tex2D(_MainTex, i.uv) * _Tint * _Gain;
                #ifdef HALVE
                color *= 0.5;
                #endif
                return color;
            }
            ENDCG
        }
    }
}
