// The variables that the renderer sets. Those that it does not know are zero.
#include "HLSLSupport.cginc"

#if defined(DIRECTIONAL) || defined(DIRECTIONAL_COOKIE)
#define USING_DIRECTIONAL_LIGHT
#endif
#if defined(USING_DIRECTIONAL_LIGHT) || defined(POINT) || defined(SPOT) || defined(POINT_COOKIE)
#define USING_LIGHT_MULTI_COMPILE
#endif

float4x4 unity_ObjectToWorld, unity_WorldToObject, unity_MatrixV, unity_MatrixInvV, unity_MatrixVP, glstate_matrix_projection;
float4x4 unity_MatrixMVP, unity_MatrixMV, unity_MatrixITMV;
float4x4 unity_CameraProjection, unity_CameraInvProjection, unity_CameraToWorld, unity_WorldToCamera;
float4 unity_WorldTransformParams, unity_LODFade;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams, _ScreenParams, _ZBufferParams, unity_OrthoParams;
float4 _Time, _SinTime, _CosTime, unity_DeltaTime;
float4 _WorldSpaceLightPos0, _LightPositionRange, _LightShadowData, unity_LightShadowBias;
float4 unity_4LightPosX0, unity_4LightPosY0, unity_4LightPosZ0, unity_4LightAtten0;
float4 unity_LightColor[8], unity_LightPosition[8], unity_LightAtten[8], unity_SpotDirection[8];
float4 unity_SHAr, unity_SHAg, unity_SHAb, unity_SHBr, unity_SHBg, unity_SHBb, unity_SHC;
float4 unity_AmbientSky, unity_FogColor, unity_FogParams;
samplerCUBE unity_SpecCube0, unity_SpecCube1;
SamplerState samplerunity_SpecCube0;
float4 unity_SpecCube0_BoxMin, unity_SpecCube0_BoxMax, unity_SpecCube0_ProbePosition;
sampler2D unity_Lightmap;
float4 unity_LightmapST, unity_DynamicLightmapST;

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_MV unity_MatrixMV
#define UNITY_MATRIX_MVP unity_MatrixMVP
#define UNITY_MATRIX_T_MV transpose(unity_MatrixMV)
#define UNITY_MATRIX_IT_MV unity_MatrixITMV
#define UNITY_MATRIX_TEXTURE0 float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define UNITY_MATRIX_TEXTURE1 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE2 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE3 UNITY_MATRIX_TEXTURE0
#define UNITY_LIGHTMODEL_AMBIENT unity_AmbientSky
#define unity_AmbientEquator unity_AmbientSky
#define unity_AmbientGround unity_AmbientSky
#define glstate_lightmodel_ambient (unity_AmbientSky * 0.5)
#define unity_SpecCube0_HDR float4(1, 1, 0, 0)
#define unity_SpecCube1_HDR float4(1, 1, 0, 0)
#define unity_StereoEyeIndex 0

// The names before Unity 5.4.
#define _Object2World unity_ObjectToWorld
#define _World2Object unity_WorldToObject
#define _LightMatrix0 unity_WorldToLight
#define _CameraToWorld unity_CameraToWorld
#define unity_Scale float4(1, 1, 1, 1)

float4 __ObjectToClip(float3 position);
float4 UnityObjectToClipPos(float3 position) { return __ObjectToClip(position); }
float4 UnityObjectToClipPos(float4 position) { return __ObjectToClip(position.xyz); }

// What mul(UNITY_MATRIX_MVP, v) becomes, so that passes in the old style and the new give exactly the same depth.
float4 __MulMVP(float4 v) { return mul(unity_MatrixVP, mul(unity_ObjectToWorld, v)); }
