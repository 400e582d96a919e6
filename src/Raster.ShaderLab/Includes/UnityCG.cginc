// Unity's common helpers. Those with no body are the functions that the C# shaders use, so both give the same bits.
#include "UnityShaderVariables.cginc"
#include "UnityInstancing.cginc"

#define UNITY_CG_INCLUDED
#define UNITY_PI 3.14159265
#define UNITY_TWO_PI 6.28318531
#define UNITY_FOUR_PI 12.5663706
#define UNITY_HALF_PI 1.57079633
#define UNITY_INV_PI 0.318309886
#define UNITY_INV_TWO_PI 0.159154943
#define UNITY_INV_FOUR_PI 0.0795774715
#define UNITY_INV_HALF_PI 0.636619772

struct appdata_base { float4 vertex : POSITION; float3 normal : NORMAL; float4 texcoord : TEXCOORD0; };
struct appdata_tan { float4 vertex : POSITION; float4 tangent : TANGENT; float3 normal : NORMAL; float4 texcoord : TEXCOORD0; };
struct appdata_full
{
    float4 vertex : POSITION; float4 tangent : TANGENT; float3 normal : NORMAL;
    float4 texcoord : TEXCOORD0, texcoord1 : TEXCOORD1, texcoord2 : TEXCOORD2, texcoord3 : TEXCOORD3;
    fixed4 color : COLOR;
};
struct appdata_img { float4 vertex : POSITION; half2 texcoord : TEXCOORD0; };
struct v2f_img { float4 pos : SV_POSITION; half2 uv : TEXCOORD0; };

v2f_img vert_img(appdata_img v) { v2f_img corner = { UnityObjectToClipPos(v.vertex), v.texcoord }; return corner; }

// Spaces.
float3 UnityObjectToViewPos(float3 position);
float4 UnityWorldToClipPos(float3 position);
float3 UnityObjectToWorldDir(float3 direction);
float3 UnityObjectToWorldNormal(float3 normal);
float3 UnityWorldSpaceViewDir(float3 position);
float4 ComputeScreenPos(float4 clipPosition);
float4 ComputeGrabScreenPos(float4 clipPosition) { return ComputeScreenPos(clipPosition); }
float4 ComputeNonStereoScreenPos(float4 clipPosition) { return ComputeScreenPos(clipPosition); }
float3 UnityWorldToViewPos(float3 position) { return mul(unity_MatrixV, float4(position, 1)).xyz; }
float4 UnityViewToClipPos(float3 position) { return mul(UNITY_MATRIX_P, float4(position, 1)); }
float3 UnityWorldToObjectDir(float3 direction) { return normalize(mul((float3x3)unity_WorldToObject, direction)); }
float2 TransformViewToProjection(float2 offset) { return mul((float2x2)UNITY_MATRIX_P, offset); }
float3 TransformViewToProjection(float3 offset) { return mul((float3x3)UNITY_MATRIX_P, offset); }
float2 MultiplyUV(float4x4 transform, float2 uv) { return mul(transform, float4(uv, 0, 0)).xy; }

float3 __TowardLight(float3 light, float3 position)
{
#if defined(USING_DIRECTIONAL_LIGHT)
    return light;
#elif defined(USING_LIGHT_MULTI_COMPILE)
    return light - position;
#else
    return light - position * _WorldSpaceLightPos0.w;
#endif
}

float3 UnityWorldSpaceLightDir(float3 position) { return __TowardLight(_WorldSpaceLightPos0.xyz, position); }
float3 WorldSpaceLightDir(float4 vertex) { return UnityWorldSpaceLightDir(mul(unity_ObjectToWorld, vertex).xyz); }
float3 ObjSpaceLightDir(float4 vertex) { return __TowardLight(mul(unity_WorldToObject, _WorldSpaceLightPos0).xyz, vertex.xyz); }
float3 WorldSpaceViewDir(float4 vertex) { return UnityWorldSpaceViewDir(mul(unity_ObjectToWorld, vertex).xyz); }
float3 ObjSpaceViewDir(float4 vertex) { return mul(unity_WorldToObject, float4(_WorldSpaceCameraPos, 1)).xyz - vertex.xyz; }

float4 UnityPixelSnap(float4 position)
{
    float2 pixelsPerUnit = _ScreenParams.xy / 2;
    return float4(round(position.xy / position.w * pixelsPerUnit) / pixelsPerUnit * position.w, position.zw);
}

#define TRANSFORM_TEX(uv, name) ((uv).xy * name##_ST.xy + name##_ST.zw)
#define TRANSFORM_UV(index) v.texcoord.xy
#define SCALED_NORMAL v.normal
#define TANGENT_SPACE_ROTATION \
    float3 binormal = cross(normalize(v.normal), normalize(v.tangent.xyz)) * v.tangent.w; \
    float3x3 rotation = { v.tangent.xyz, binormal, v.normal }

// Lights that are not per pixel.
float3 Shade4PointLights(
    float4 x, float4 y, float4 z, float3 color0, float3 color1, float3 color2, float3 color3, float4 attenuation,
    float3 position, float3 normal);
float3 ShadeSH9(float4 normal);
float3 __VertexLights(float3 position, float3 normal);
float4 __LightColor();

float3 ShadeVertexLights(float4 vertex, float3 normal)
{
    float3 position = mul(unity_ObjectToWorld, vertex).xyz, n = UnityObjectToWorldNormal(normal);
    return unity_AmbientSky.rgb + __LightColor().rgb * saturate(dot(n, _WorldSpaceLightPos0.xyz)) + __VertexLights(position, n);
}

float3 ShadeVertexLightsFull(float4 vertex, float3 normal, int count, bool spots) { return ShadeVertexLights(vertex, normal); }

// Colour.
#ifdef UNITY_COLORSPACE_GAMMA
#define unity_ColorSpaceGrey float4(0.5, 0.5, 0.5, 0.5)
#define unity_ColorSpaceDouble float4(2, 2, 2, 2)
#define unity_ColorSpaceDielectricSpec float4(0.2209, 0.2209, 0.2209, 0.7791)
#define unity_ColorSpaceLuminance float4(0.22, 0.707, 0.071, 0)
bool IsGammaSpace() { return true; }
#else
#define unity_ColorSpaceGrey float4(0.214041, 0.214041, 0.214041, 0.5)
#define unity_ColorSpaceDouble float4(4.594793, 4.594793, 4.594793, 2)
#define unity_ColorSpaceDielectricSpec float4(0.04, 0.04, 0.04, 0.96)
#define unity_ColorSpaceLuminance float4(0.2126, 0.7152, 0.0722, 1)
bool IsGammaSpace() { return false; }
#endif

float Luminance(float3 color) { return dot(color, unity_ColorSpaceLuminance.rgb); }
float LinearRgbToLuminance(float3 color) { return dot(color, float3(0.2126, 0.7152, 0.0722)); }
float3 GammaToLinearSpace(float3 c) { return c <= 0.04045 ? c / 12.92 : c < 1 ? pow((c + 0.055) / 1.055, 2.4) : pow(c, 2.2); }
float3 LinearToGammaSpace(float3 c) { return c <= 0.0031308 ? max(c, 0) * 12.92 : c < 1 ? 1.055 * pow(c, 1 / 2.4) - 0.055 : pow(c, 1 / 2.2); }
float GammaToLinearSpaceExact(float c) { return GammaToLinearSpace(c).x; }
float LinearToGammaSpaceExact(float c) { return LinearToGammaSpace(c).x; }

// Textures hold their real values, so there is nothing to decode.
float3 DecodeHDR(float4 texel, float4 instructions) { return texel.rgb; }
float3 DecodeLightmap(float4 texel) { return texel.rgb; }

// Normals and depth.
float3 UnpackNormalWithScale(float4 texel, float scale);
float3 UnpackNormal(float4 texel);
float3 UnpackNormalmapRGorAG(float4 texel) { return UnpackNormal(texel); }
float3 UnpackNormalDXT5nm(float4 texel) { return UnpackNormal(texel); }
float Linear01Depth(float depth);
float LinearEyeDepth(float depth);
float4 EncodeDepthNormal(float depth, float3 normal);
float4 __DecodeDepthNormal(float4 texel);
void DecodeDepthNormal(float4 texel, out float depth, out float3 normal) { float4 both = __DecodeDepthNormal(texel); depth = both.w; normal = both.xyz; }
float2 EncodeViewNormalStereo(float3 normal) { return EncodeDepthNormal(0, normal).xy; }
float3 DecodeViewNormalStereo(float4 texel) { return __DecodeDepthNormal(texel).xyz; }
float2 EncodeFloatRG(float value) { return EncodeDepthNormal(value, float3(0, 0, 1)).zw; }
float DecodeFloatRG(float2 pair) { return __DecodeDepthNormal(float4(0, 0, pair)).w; }
float4 EncodeFloatRGBA(float value) { float4 digits = frac(value * float4(1, 255, 255 * 255, 255 * 255 * 255)); return digits - float4(digits.yzw, 0) / 255; }
float DecodeFloatRGBA(float4 digits) { return digits.x + (digits.y + (digits.z + digits.w / 255) / 255) / 255; }
float2 ParallaxOffset(float sampled, float height, float3 viewDir) { float3 v = normalize(viewDir); return (sampled - 0.5) * height * v.xy / (v.z + 0.42); }

#define DECODE_EYEDEPTH(depth) LinearEyeDepth(depth)
#define COMPUTE_EYEDEPTH(result) result = -UnityObjectToViewPos(v.vertex).z
#define COMPUTE_DEPTH_01 (-UnityObjectToViewPos(v.vertex).z * _ProjectionParams.w)
#define COMPUTE_VIEW_NORMAL normalize(mul((float3x3)UNITY_MATRIX_IT_MV, v.normal))
#define UNITY_TRANSFER_DEPTH(result)
#define UNITY_OUTPUT_DEPTH(input) return 0
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(z) (z)

// Shadow casters. The renderer applies the bias, and keeps only the depth.
float4 UnityClipSpaceShadowCasterPos(float3 vertex, float3 normal) { return UnityObjectToClipPos(vertex); }
float4 UnityApplyLinearShadowBias(float4 position) { return position; }
float4 UnityEncodeCubeShadowDepth(float depth) { return depth; }

#define V2F_SHADOW_CASTER_NOPOS
#define V2F_SHADOW_CASTER float4 pos : SV_POSITION
#define TRANSFER_SHADOW_CASTER_NOPOS(output, position) position = UnityObjectToClipPos(v.vertex);
#define TRANSFER_SHADOW_CASTER(output) TRANSFER_SHADOW_CASTER_NOPOS(output, output.pos)
#define TRANSFER_SHADOW_CASTER_NORMALOFFSET(output) TRANSFER_SHADOW_CASTER(output)
#define SHADOW_CASTER_FRAGMENT(input) return 0;

// Fog.
float __EyeDepth(float4 clipPosition);
float4 __Fog(float4 color, float eyeDepth);
float4 __Fog(float4 color, float eyeDepth, float3 fogColor);

#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
#define UNITY_FOG_COORDS(index) float fogCoord : TEXCOORD##index;
#define UNITY_TRANSFER_FOG(output, position) output.fogCoord.x = __EyeDepth(position)
#define UNITY_APPLY_FOG(depth, color) color.rgb = __Fog(color.rgbr, (depth).x).rgb
#define UNITY_APPLY_FOG_COLOR(depth, color, fog) color.rgb = __Fog(color.rgbr, (depth).x, (fog).rgb).rgb
#else
#define UNITY_FOG_COORDS(index)
#define UNITY_TRANSFER_FOG(output, position)
#define UNITY_APPLY_FOG(depth, color)
#define UNITY_APPLY_FOG_COLOR(depth, color, fog)
#endif
#define UNITY_CALC_FOG_FACTOR(depth) float unityFogFactor = __Fog(1, depth, 0).r
#define UNITY_CALC_FOG_FACTOR_RAW(depth) UNITY_CALC_FOG_FACTOR(depth)
#define UNITY_OPAQUE_ALPHA(alpha) alpha = 1
#define UNITY_APPLY_DITHER_CROSSFADE(position)
