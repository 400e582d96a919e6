// A surface shader: bumps, a rim of light, and a vertex function that the shadow follows.
Shader "Raster/RimSurface"
{
    Properties
    {
        _Color ("Colour", Color) = (0.8, 0.35, 0.2, 1)
        _BumpMap ("Normal map", 2D) = "bump" {}
        _Smoothness ("Smoothness", Range(0, 1)) = 0.6
        _Swell ("Swell", Float) = 0.02
        [Toggle] _Rim ("Rim light", Float) = 1
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }
        CGPROGRAM
        #pragma surface describe Standard vertex:swell addshadow fullforwardshadows
        #pragma shader_feature _RIM_ON

        sampler2D _BumpMap;
        fixed4 _Color;
        half _Smoothness, _Swell;

        struct Input
        {
            float2 uv_BumpMap;
            float3 viewDir;
        };

        void swell(inout appdata_full v)
        {
            v.vertex.xyz += v.normal * _Swell;
        }

        void describe(Input at, inout SurfaceOutputStandard surface)
        {
            surface.Albedo = _Color.rgb;
            surface.Smoothness = _Smoothness;
            surface.Normal = UnpackNormal(tex2D(_BumpMap, at.uv_BumpMap));
        #ifdef _RIM_ON
            surface.Emission = fixed3(0.2, 0.5, 1) * pow(1 - saturate(dot(at.viewDir, surface.Normal)), 4);
        #endif
        }
        ENDCG
    }
}
