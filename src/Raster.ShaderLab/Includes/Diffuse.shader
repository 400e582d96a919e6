// Stands in for Unity's lit shaders where their passes are needed, and not just their shadow casters.
Shader "Diffuse" {
    SubShader {
        CGPROGRAM
        #pragma surface paint Lambert addshadow
        sampler2D _MainTex;
        float4 _Color;
        struct Input { float2 uv_MainTex; };

        // A shader that declares no _Color leaves it zero, and means white.
        void paint(Input at, inout SurfaceOutput surface) { surface.Albedo = tex2D(_MainTex, at.uv_MainTex) * (any(_Color) ? _Color : 1); }
        ENDCG
    }
}
