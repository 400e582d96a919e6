// The intrinsics with fixed signatures; every program starts with them. A function with no body is written in C#.

float4 __Sample(sampler2D t, SamplerState s, float2 uv);
float4 __SampleBias(sampler2D t, SamplerState s, float2 uv, float bias);
float4 __SampleLevel(sampler2D t, SamplerState s, float2 uv, float level);
float4 __SampleGrad(sampler2D t, SamplerState s, float2 uv, float2 dx, float2 dy);
float4 __Sample(samplerCUBE t, SamplerState s, float3 direction);
float4 __SampleBias(samplerCUBE t, SamplerState s, float3 direction, float bias);
float4 __SampleLevel(samplerCUBE t, SamplerState s, float3 direction, float level);
float4 __SampleGrad(samplerCUBE t, SamplerState s, float3 direction, float3 dx, float3 dy);
float4 __Sample(sampler3D t, SamplerState s, float3 uvw);
float4 __SampleLevel(sampler3D t, SamplerState s, float3 uvw, float level);
float4 __Load(sampler2D t, int3 texel);
float3 __Size(sampler2D t);

float4 __Texel(sampler2D t, int2 texel) { return __Load(t, int3(texel, 0)); }
float4 __Sample(sampler2D t, SamplerState s, float2 uv, int2 offset) { return __Sample(t, s, uv + offset / __Size(t).xy); }
void __GetDimensions(sampler2D t, out float width, out float height) { width = __Size(t).x; height = __Size(t).y; }

// One channel of the four texels around a point, clockwise from the top left.
float4 __Around(sampler2D t, SamplerState s, float2 uv, int channel)
{
    float2 size = __Size(t).xy, low = (floor(uv * size - 0.5) + 0.5) / size, high = low + 1 / size;
    return float4(
        __SampleLevel(t, s, float2(low.x, high.y), 0)[channel], __SampleLevel(t, s, high, 0)[channel],
        __SampleLevel(t, s, float2(high.x, low.y), 0)[channel], __SampleLevel(t, s, low, 0)[channel]);
}

#define __GATHER(Name, channel) float4 __Gather##Name(sampler2D t, SamplerState s, float2 uv) { return __Around(t, s, uv, channel); }
__GATHER(, 0) __GATHER(Red, 0) __GATHER(Green, 1) __GATHER(Blue, 2) __GATHER(Alpha, 3)

// A sampler2D is its own sampler state.
SamplerState __Own;
float4 tex1D(sampler2D t, float u) { return __Sample(t, __Own, float2(u, 0.5)); }
float4 tex2D(sampler2D t, float2 uv) { return __Sample(t, __Own, uv); }
float4 tex2D(sampler2D t, float2 uv, float2 dx, float2 dy) { return __SampleGrad(t, __Own, uv, dx, dy); }
float4 tex2Dgrad(sampler2D t, float2 uv, float2 dx, float2 dy) { return __SampleGrad(t, __Own, uv, dx, dy); }
float4 tex2Dlod(sampler2D t, float4 uv) { return __SampleLevel(t, __Own, uv.xy, uv.w); }
float4 tex2Dbias(sampler2D t, float4 uv) { return __SampleBias(t, __Own, uv.xy, uv.w); }
float4 tex2Dproj(sampler2D t, float4 uv) { return __Sample(t, __Own, uv.xy / uv.w); }
float4 tex2Dproj(sampler2D t, float3 uv) { return __Sample(t, __Own, uv.xy / uv.z); }
float4 texCUBE(samplerCUBE t, float3 direction) { return __Sample(t, __Own, direction); }
float4 texCUBE(samplerCUBE t, float3 direction, float3 dx, float3 dy) { return __SampleGrad(t, __Own, direction, dx, dy); }
float4 texCUBEgrad(samplerCUBE t, float3 direction, float3 dx, float3 dy) { return __SampleGrad(t, __Own, direction, dx, dy); }
float4 texCUBElod(samplerCUBE t, float4 direction) { return __SampleLevel(t, __Own, direction.xyz, direction.w); }
float4 texCUBEbias(samplerCUBE t, float4 direction) { return __SampleBias(t, __Own, direction.xyz, direction.w); }
float4 texCUBEproj(samplerCUBE t, float4 direction) { return __Sample(t, __Own, direction.xyz / direction.w); }
float4 tex3D(sampler3D t, float3 uvw) { return __Sample(t, __Own, uvw); }
float4 tex3Dlod(sampler3D t, float4 uvw) { return __Sample(t, __Own, uvw.xyz); }
float4 tex3Dproj(sampler3D t, float4 uvw) { return __Sample(t, __Own, uvw.xyz / uvw.w); }

#define __WITH_OUTPUTS(T) \
    void sincos(T angle, out T s, out T c) { s = sin(angle); c = cos(angle); } \
    T modf(T x, out T whole) { whole = trunc(x); return x - whole; } \
    T frexp(T x, out T exponent) { exponent = x == 0 ? 0 : (asint(x) >> 23 & 255) - 126; return x == 0 ? 0 : asfloat(asint(x) & 0x807FFFFF | 0x3F000000); }
__WITH_OUTPUTS(float)
__WITH_OUTPUTS(float2)
__WITH_OUTPUTS(float3)
__WITH_OUTPUTS(float4)

float4 lit(float nl, float nh, float power) { return float4(1, max(nl, 0), nl < 0 || nh < 0 ? 0 : pow(nh, power), 1); }
float4 dst(float4 a, float4 b) { return float4(1, a.y * b.y, a.z, b.w); }

// The profile: desktop OpenGL, as Unity 2019.4 has it.
#define SHADER_API_GLCORE 1
#define SHADER_API_DESKTOP 1
#define UNITY_VERSION 201940
#define UNITY_COMPILER_HLSL 1
