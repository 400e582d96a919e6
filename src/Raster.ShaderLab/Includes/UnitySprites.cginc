// The stages of a sprite: a tinted texture, for Blend One OneMinusSrcAlpha.
#include "UnityCG.cginc"

sampler2D _MainTex, _AlphaTex;
float4 _Color;
static float4 _RendererColor = 1;
static float2 _Flip = 1;

struct appdata_t { float4 vertex : POSITION; float4 color : COLOR; float2 texcoord : TEXCOORD0; };
struct v2f { float4 vertex : SV_POSITION; fixed4 color : COLOR; float2 texcoord : TEXCOORD0; };

float4 UnityFlipSprite(float3 position, float2 signs) { return float4(position * float3(signs, 1), 1); }
fixed4 SampleSpriteTexture(float2 uv) { return tex2D(_MainTex, uv); }
v2f SpriteVert(appdata_t v) { v2f corner = { UnityObjectToClipPos(v.vertex), v.color * _Color, v.texcoord }; return corner; }
fixed4 SpriteFrag(v2f at) : SV_Target { fixed4 tinted = SampleSpriteTexture(at.texcoord) * at.color; return tinted * fixed4(tinted.aaa, 1); }
