// An image effect in four passes: keep what is bright, blur it across, blur it down, and add it to the picture.
Shader "Raster/Glow"
{
    Properties
    {
        _MainTex ("Picture", 2D) = "white" {}
        _Glow ("The blurred picture, which a step supplies", 2D) = "black" {}
        _Threshold ("Threshold", Float) = 0.6
        _Spread ("Spread in texels", Float) = 1
    }

    CGINCLUDE
    #pragma vertex vert_img
    #include "UnityCG.cginc"

    sampler2D _MainTex, _Glow;
    float4 _MainTex_TexelSize;
    float _Threshold, _Spread;

    fixed4 Blur(float2 uv, float2 direction)
    {
        const float weights[] = { 1, 4, 6, 4, 1 };
        fixed4 sum = 0;
        for (int tap = 0; tap < 5; tap++)
            sum += weights[tap] * tex2D(_MainTex, uv + direction * _MainTex_TexelSize.xy * _Spread * (tap - 2));
        return sum / 16;
    }

    fixed4 bright(v2f_img i) : SV_Target { return max(tex2D(_MainTex, i.uv) - _Threshold, 0) / (1 - _Threshold); }
    fixed4 across(v2f_img i) : SV_Target { return Blur(i.uv, float2(1, 0)); }
    fixed4 down(v2f_img i) : SV_Target { return Blur(i.uv, float2(0, 1)); }
    fixed4 add(v2f_img i) : SV_Target { return tex2D(_MainTex, i.uv) + tex2D(_Glow, i.uv); }
    ENDCG

    SubShader
    {
        ZTest Always Cull Off ZWrite Off
        Pass
        {
            Name "BRIGHT"
            CGPROGRAM
            #pragma fragment bright
            ENDCG
        }
        Pass
        {
            Name "ACROSS"
            CGPROGRAM
            #pragma fragment across
            ENDCG
        }
        Pass
        {
            Name "DOWN"
            CGPROGRAM
            #pragma fragment down
            ENDCG
        }
        Pass
        {
            Name "ADD"
            CGPROGRAM
            #pragma fragment add
            ENDCG
        }
    }
}
