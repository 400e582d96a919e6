using static Raster.Hlsl;

namespace Raster.Shaders;

// Moving between spaces, and reading depth and normals back.
public static partial class Engine
{
    private const float StereographicScale = 1.7777f;

    /// <summary>This pixel's place in the picture, from (0, 0) at the bottom left to (1, 1).</summary>
    public static Float2 ScreenUv => Fragment.Position.XY / ScreenParams.XY;

    /// <summary>An object-space position in the world. Its w is taken as 1.</summary>
    public static Float3 WorldPosition(Float4 position) => Mul(ObjectToWorld, new Float4(position.XYZ, 1)).XYZ;

    /// <summary><c>UnityWorldToClipPos</c>.</summary>
    public static Float4 WorldToClip(Float3 position) => Mul(MatrixVP, new Float4(position, 1));

    /// <summary><c>UnityObjectToClipPos</c>: <c>WorldToClip(WorldPosition(position))</c>.</summary>
    public static Float4 ObjectToClip(Float4 position) => WorldToClip(WorldPosition(position));

    /// <summary><c>UnityObjectToViewPos</c>.</summary>
    public static Float3 ObjectToView(Float4 position) => Mul(MatrixV, new Float4(WorldPosition(position), 1)).XYZ;

    /// <summary><c>UnityObjectToWorldNormal</c>: right under any scale, and of unit length.</summary>
    public static Float3 WorldNormal(Float3 normal) => Normalize(Mul(normal, (Float3x3)WorldToObject));

    /// <summary><c>UnityObjectToWorldDir</c>: of unit length.</summary>
    public static Float3 WorldDirection(Float3 direction) => Normalize(Mul((Float3x3)ObjectToWorld, direction));

    /// <summary>The matrix whose columns are a vertex's tangent, bitangent and normal in the world.</summary>
    public static Float3x3 TangentToWorld(Float3 normal, Float4 tangent)
    {
        Float3 n = WorldNormal(normal), t = WorldDirection(tangent.XYZ);
        return Transpose(new Float3x3(t, Cross(n, t) * (tangent.W * WorldTransformParams.W), n));
    }

    /// <summary><c>UnityWorldSpaceViewDir</c>: from a world position to the camera, not normalised.</summary>
    public static Float3 ToCamera(Float3 position) => CameraPosition - position;

    /// <summary><c>ComputeScreenPos</c> and <c>ComputeGrabScreenPos</c>. In the fragment stage, xy / w is the screen UV.</summary>
    public static Float4 ScreenPosition(Float4 clip) => new(clip.XY * 0.5f + clip.W * 0.5f, clip.ZW);

    /// <summary>How far in front of the camera a clip-space position is, with or without perspective. Fog takes this.</summary>
    public static Float EyeDepth(Float4 clip) => Dot(new Float3(clip.ZW, 1), EyeDepthWeights.XYZ);

    /// <summary>The eye depth of a stored depth. Unlike Unity's, it is right for orthographic cameras too.</summary>
    public static Float LinearEyeDepth(Float depth) => Select(
        OrthoParams.W > 0, Lerp(ProjectionParams.Y, ProjectionParams.Z, depth), 1 / (ZBufferParams.Z * depth + ZBufferParams.W));

    /// <summary>The eye depth of a stored depth, divided by the far distance.</summary>
    public static Float Linear01Depth(Float depth) => Select(
        OrthoParams.W > 0, LinearEyeDepth(depth) * ProjectionParams.W, 1 / (ZBufferParams.X * depth + ZBufferParams.Y));

    /// <summary>The point in the world that the camera sees at a screen UV and stored depth.</summary>
    public static Float3 WorldFromDepth(Float2 uv, Float depth)
    {
        var world = Mul(ClipToWorld, new Float4(new Float3(uv, depth) * 2 - 1, 1));
        return world.XYZ / world.W;
    }

    /// <summary>A tangent-space normal from a normal map: x from red times alpha, y from green, both times a scale.</summary>
    public static Float3 UnpackNormal(Float4 texel, Float? scale = null)
    {
        var xy = (new Float2(texel.R * texel.A, texel.G) * 2 - 1) * (scale ?? 1);
        return new Float3(xy, Sqrt(1 - Saturate(Dot(xy, xy))));
    }

    /// <summary>Takes a texel of <see cref="DepthNormalsTexture"/> apart, into eye depth / far and the view-space normal.</summary>
    public static (Float Depth, Float3 Normal) DecodeDepthNormal(Float4 texel)
    {
        var p = (texel.XY * 2 - 1) * StereographicScale;
        var g = 2 / (1 + Dot(p, p));
        return (texel.Z + texel.W / 255, new Float3(g * p, g - 1));
    }

    internal static Float4 EncodeDepthNormal(Float depth, Float3 normal)
    {
        var low = Frac(255 * depth);
        return new Float4(0.5f + 0.5f * normal.XY / (StereographicScale * (1 + normal.Z)), depth - low / 255, low);
    }

    /// <summary>Unity's falloff, given (distance / range)²: 1 / (1 + 25 s), faded to 0 over the last fifth of the range.</summary>
    public static Float LightFalloff(Float squaredShare) => LightFalloff(squaredShare, 1, 25);

    internal static Float LightFalloff(Float s, Float constant, Float factor) => Saturate((1 - s) / 0.36f) / (constant + factor * s);

    /// <summary><c>Shade4PointLights</c>: diffuse light from four lights, given one to a component.</summary>
    internal static Float3 FourPointLights(
        Float4 x, Float4 y, Float4 z, ReadOnlySpan<Float3> colors, Float4 attenuation, Float3 position, Float3 normal)
    {
        Float3 sum = 0;
        for (int i = 0; i < 4; i++)
        {
            var toLight = new Float3(x[i], y[i], z[i]) - position;
            var squared = Max(Dot(toLight, toLight), 1e-6f);
            sum += colors[i] * (Max(Dot(toLight, normal) * Rsqrt(squared), 0) / (1 + attenuation[i] * squared));
        }

        return sum;
    }

    /// <summary><c>ShadeSH9</c>. The coefficients are in the scene's colour space, so nothing is converted.</summary>
    internal static Float3 ShadeHarmonics(Float4 n)
    {
        var products = new Float4(n.X * n.Y, n.Y * n.Z, n.Z * n.Z, n.Z * n.X);
        var linear = new Float3(Dot(Harmonics[0], n), Dot(Harmonics[1], n), Dot(Harmonics[2], n));
        var quadratic = new Float3(Dot(Harmonics[3], products), Dot(Harmonics[4], products), Dot(Harmonics[5], products));
        return Max(linear + quadratic + Harmonics[6].RGB * (n.X * n.X - n.Y * n.Y), 0);
    }
}
