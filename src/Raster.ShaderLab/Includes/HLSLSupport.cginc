// Names that hide the differences between platforms. Here there is one platform.

#define UNITY_NEAR_CLIP_VALUE (-1.0)
#define UNITY_ATTEN_CHANNEL r
#define UNITY_PROJ_COORD(a) (a)
#define UNITY_VPOS_TYPE float4
#define UNITY_POSITION(name) float4 name : SV_POSITION
#define UNITY_INITIALIZE_OUTPUT(type, name) name = (type)0;
#define UNITY_BRANCH
#define UNITY_FLATTEN
#define UNITY_UNROLL
#define UNITY_LOOP
#define UNITY_FASTOPT
#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };

#define SAMPLE_DEPTH_TEXTURE(t, uv) (tex2D(t, uv).r)
#define SAMPLE_DEPTH_TEXTURE_PROJ(t, uv) (tex2Dproj(t, uv).r)
#define SAMPLE_DEPTH_TEXTURE_LOD(t, uv) (tex2Dlod(t, uv).r)
#define SAMPLE_RAW_DEPTH_TEXTURE(t, uv) tex2D(t, uv)
#define SAMPLE_RAW_DEPTH_TEXTURE_PROJ(t, uv) tex2Dproj(t, uv)
#define SAMPLE_RAW_DEPTH_TEXTURE_LOD(t, uv) tex2Dlod(t, uv)
#define UNITY_SAMPLE_1CHANNEL(t, uv) tex2D(t, uv).a
#define UNITY_SAMPLE_DEPTH(texel) (texel).r
#define UNITY_DECLARE_DEPTH_TEXTURE(t) sampler2D t
#define UNITY_DECLARE_SCREENSPACE_TEXTURE(t) sampler2D t;
#define UNITY_SAMPLE_SCREENSPACE_TEXTURE(t, uv) tex2D(t, uv)

#define UNITY_DECLARE_TEX2D(t) Texture2D t; SamplerState sampler##t
#define UNITY_DECLARE_TEX2D_HALF(t) UNITY_DECLARE_TEX2D(t)
#define UNITY_DECLARE_TEX2D_FLOAT(t) UNITY_DECLARE_TEX2D(t)
#define UNITY_DECLARE_TEX2D_NOSAMPLER(t) Texture2D t
#define UNITY_SAMPLE_TEX2D(t, uv) tex2D(t, uv)
#define UNITY_SAMPLE_TEX2D_LOD(t, uv, level) tex2Dlod(t, float4((uv).xy, 0, level))
#define UNITY_SAMPLE_TEX2D_SAMPLER(t, other, uv) tex2D(t, uv)
#define UNITY_DECLARE_TEXCUBE(t) TextureCube t; SamplerState sampler##t
#define UNITY_DECLARE_TEXCUBE_NOSAMPLER(t) TextureCube t
#define UNITY_ARGS_TEXCUBE(t) TextureCube t
#define UNITY_PASS_TEXCUBE(t) t
#define UNITY_PASS_TEXCUBE_SAMPLER(t, other) t
#define UNITY_SAMPLE_TEXCUBE(t, direction) texCUBE(t, direction)
#define UNITY_SAMPLE_TEXCUBE_LOD(t, direction, level) texCUBElod(t, float4((direction).xyz, level))
#define UNITY_SAMPLE_TEXCUBE_SAMPLER(t, other, direction) texCUBE(t, direction)
#define UNITY_DECLARE_TEX3D(t) Texture3D t; SamplerState sampler##t
#define UNITY_SAMPLE_TEX3D(t, uvw) tex3D(t, uvw)
#define UNITY_SAMPLE_TEX3D_LOD(t, uvw, level) tex3D(t, uvw)
#define UNITY_DECLARE_TEX2DARRAY(t) Texture2DArray t
