// Clipping to a rectangle given as (left, bottom, right, top).

float UnityGet2DClipping(float2 position, float4 rectangle) { return all(position >= rectangle.xy && position <= rectangle.zw); }
