namespace Raster.Shaders;

/// <summary>
/// The variables that the scene renderer sets, with Unity's meanings, and the functions of them that most shaders need.
/// Import them with <c>using static Raster.Shaders.Engine;</c>. What depends on the light or the fog is in <see cref="ShaderVariant"/>.
/// </summary>
public static partial class Engine
{
    // First, because the initializers below fill them.
    private static readonly Dictionary<string, IShaderValue> ByName = [];
    private static readonly HashSet<Uniform> Owned = [];

    /// <summary><c>unity_ObjectToWorld</c>.</summary>
    public static Float4x4 ObjectToWorld { get; } = Matrix("unity_ObjectToWorld");

    /// <summary><c>unity_WorldToObject</c>.</summary>
    public static Float4x4 WorldToObject { get; } = Matrix("unity_WorldToObject");

    /// <summary><c>unity_WorldTransformParams</c>: w is -1 if the object is mirrored, otherwise 1.</summary>
    public static Float4 WorldTransformParams { get; } = Vector("unity_WorldTransformParams");

    /// <summary><c>UNITY_MATRIX_V</c>: world to view.</summary>
    public static Float4x4 MatrixV { get; } = Matrix("unity_MatrixV");

    /// <summary><c>UNITY_MATRIX_I_V</c>: view to world.</summary>
    public static Float4x4 MatrixInverseV { get; } = Matrix("unity_MatrixInvV");

    /// <summary><c>UNITY_MATRIX_P</c>: view to clip.</summary>
    public static Float4x4 MatrixP { get; } = Matrix("glstate_matrix_projection");

    /// <summary><c>UNITY_MATRIX_VP</c>: world to clip.</summary>
    public static Float4x4 MatrixVP { get; } = Matrix("unity_MatrixVP");

    /// <summary><c>UNITY_MATRIX_MV</c>: object to view.</summary>
    public static Float4x4 MatrixMV => Hlsl.Mul(MatrixV, ObjectToWorld);

    /// <summary><c>UNITY_MATRIX_MVP</c>: object to clip. It rounds differently from <see cref="ObjectToClip"/>.</summary>
    public static Float4x4 MatrixMVP => Hlsl.Mul(MatrixVP, ObjectToWorld);

    /// <summary>
    /// <c>UNITY_MATRIX_IT_MV</c>: the inverse transpose of <see cref="MatrixMV"/>, which takes normals to view space.
    /// </summary>
    public static Float4x4 MatrixITMV => Hlsl.Transpose(Hlsl.Mul(WorldToObject, MatrixInverseV));

    /// <summary><c>_WorldSpaceCameraPos</c>.</summary>
    public static Float3 CameraPosition { get; } = Own("_WorldSpaceCameraPos", Uniform.Float3("_WorldSpaceCameraPos"));

    /// <summary><c>unity_CameraProjection</c>: the camera's view to clip, also in effects and shadow passes.</summary>
    public static Float4x4 CameraProjection { get; } = Matrix("unity_CameraProjection");

    /// <summary><c>unity_CameraInvProjection</c>.</summary>
    public static Float4x4 CameraInverseProjection { get; } = Matrix("unity_CameraInvProjection");

    /// <summary><c>unity_CameraToWorld</c>: the camera's pose, with +z forward.</summary>
    public static Float4x4 CameraToWorld { get; } = Matrix("unity_CameraToWorld");

    /// <summary><c>unity_WorldToCamera</c>.</summary>
    public static Float4x4 WorldToCamera { get; } = Matrix("unity_WorldToCamera");

    /// <summary>The camera's clip space to the world, also in effects.</summary>
    public static Float4x4 ClipToWorld { get; } = Matrix("raster_ClipToWorld");

    /// <summary>The world to the camera's clip space one frame earlier. Only effects can read it.</summary>
    public static Float4x4 PreviousWorldToClip { get; } = Matrix("raster_PreviousWorldToClip");

    /// <summary><c>_ProjectionParams</c>: 1, near, far, 1 / far.</summary>
    public static Float4 ProjectionParams { get; } = Vector("_ProjectionParams");

    /// <summary><c>_ScreenParams</c>: the target's width, height, 1 + 1 / width and 1 + 1 / height.</summary>
    public static Float4 ScreenParams { get; } = Vector("_ScreenParams");

    /// <summary><c>_ZBufferParams</c>: x = 1 - far / near, y = far / near, then x / far and y / far.</summary>
    public static Float4 ZBufferParams { get; } = Vector("_ZBufferParams");

    /// <summary><c>unity_OrthoParams</c>: half the view's width and height, 0, and 1 if the camera is orthographic.</summary>
    public static Float4 OrthoParams { get; } = Vector("unity_OrthoParams");

    /// <summary><c>_Time</c>: t / 20, t, 2t and 3t, in seconds.</summary>
    public static Float4 Time { get; } = Vector("_Time");

    /// <summary><c>_SinTime</c>: the sines of t / 8, t / 4, t / 2 and t.</summary>
    public static Float4 SinTime { get; } = Vector("_SinTime");

    /// <summary><c>_CosTime</c>: the cosines of t / 8, t / 4, t / 2 and t.</summary>
    public static Float4 CosTime { get; } = Vector("_CosTime");

    /// <summary><c>unity_DeltaTime</c>: a frame's length and its reciprocal, twice.</summary>
    public static Float4 DeltaTime { get; } = Vector("unity_DeltaTime");

    /// <summary><c>UNITY_LIGHTMODEL_AMBIENT</c>: the scene's flat ambient colour.</summary>
    public static Float4 Ambient { get; } = Vector("unity_AmbientSky");

    /// <summary><c>_LightColor0</c>: the colour of the pass's light times its intensity.</summary>
    public static Float4 LightColor { get; } = Vector("_LightColor0");

    /// <summary><c>_WorldSpaceLightPos0</c>: the direction to a directional light with w = 0, or a position with w = 1.</summary>
    public static Float4 LightPosition { get; } = Vector("_WorldSpaceLightPos0");

    /// <summary><c>unity_WorldToLight</c>: the world to the light's frame, in units of its range or cookie.</summary>
    public static Float4x4 WorldToLight { get; } = Matrix("unity_WorldToLight");

    /// <summary><c>unity_FogColor</c>.</summary>
    public static Float4 FogColor { get; } = Vector("unity_FogColor");

    /// <summary>
    /// <c>_MainTex</c> in an effect: the picture given to <see cref="EffectContext.Blit(EffectImage, ShaderPass, int)"/>.
    /// </summary>
    public static ScreenTexture Source { get; } = new("_MainTex");

    /// <summary><c>_GrabTexture</c>: what an unnamed <see cref="ShaderPass.Grab"/> copied.</summary>
    public static ScreenTexture GrabTexture { get; } = new("_GrabTexture");

    /// <summary><c>_CameraDepthTexture</c>: the opaque objects' depth, in red. It is drawn only if a shader reads it.</summary>
    public static ScreenTexture DepthTexture { get; } = new("_CameraDepthTexture");

    /// <summary>
    /// <c>_CameraDepthNormalsTexture</c>; see <see cref="DecodeDepthNormal"/>. It is drawn only if a shader reads it.
    /// </summary>
    public static ScreenTexture DepthNormalsTexture { get; } = new("_CameraDepthNormalsTexture");

    internal static Float4 FogParams { get; } = Vector("unity_FogParams");

    /// <summary>Weights of clip z, clip w and 1 that give the eye depth.</summary>
    internal static Float4 EyeDepthWeights { get; } = Vector("raster_EyeDepthWeights");

    /// <summary>
    /// The constant and the factor of the falloff's denominator, and where a spot's edge starts as a share of its radius.
    /// </summary>
    internal static Float4 LightShape { get; } = Vector("raster_LightShape");

    internal static Float4x4 WorldToShadow { get; } = Matrix("raster_WorldToShadow");

    /// <summary>A shadow-map texel's size in UV, the shadow's strength, and how far a receiver steps toward the light.</summary>
    internal static Float4 ShadowParams { get; } = Vector("raster_ShadowParams");

    /// <summary>A point light's stored depth is x + y / distance along the face's axis; z is the faces' zoom.</summary>
    internal static Float4 PointShadowParams { get; } = Vector("raster_PointShadowParams");

    internal static Float4 VertexLightX { get; } = Vector("unity_4LightPosX0");

    internal static Float4 VertexLightY { get; } = Vector("unity_4LightPosY0");

    internal static Float4 VertexLightZ { get; } = Vector("unity_4LightPosZ0");

    internal static Float4 VertexLightAttenuation { get; } = Vector("unity_4LightAtten0");

    internal static UniformArray<Float4> VertexLightColors { get; } = Uniform.Array<Float4>("unity_LightColor", 8);

    /// <summary>Unity's packing of nine coefficients: SHAr, SHAg, SHAb, SHBr, SHBg, SHBb, SHC.</summary>
    internal static Float4[] Harmonics { get; } =
    [
        Vector("unity_SHAr"), Vector("unity_SHAg"), Vector("unity_SHAb"),
        Vector("unity_SHBr"), Vector("unity_SHBg"), Vector("unity_SHBb"), Vector("unity_SHC"),
    ];

    /// <summary>The environment's intensity in x, and its roughest mip level in y.</summary>
    internal static Float4 EnvironmentParams { get; } = Vector("raster_EnvironmentParams");

    /// <summary>The object's number in the id image, and 1 if it receives shadows.</summary>
    internal static Float4 ObjectParams { get; } = Vector("raster_ObjectParams");

    // Textures are bound by name, so a shader may as well declare its own.
    internal static Sampler2D ShadowMap { get; } = Uniform.Sampler2D("raster_ShadowMap");

    /// <summary>The cookie of a spot or directional light, or the falloff table of a point light that has none.</summary>
    internal static Sampler2D LightTexture { get; } = Uniform.Sampler2D("_LightTexture0");

    internal static SamplerCube LightCube { get; } = Uniform.SamplerCube("_LightTexture0");

    internal static Sampler2D LightFalloffTexture { get; } = Uniform.Sampler2D("_LightTextureB0");

    internal static SamplerCube EnvironmentMap { get; } = Uniform.SamplerCube("unity_SpecCube0");

    /// <summary>The number, vector or matrix with this Unity name, or null. Derived matrices are properties of their own.</summary>
    internal static IShaderValue? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Whether the renderer sets this uniform itself, so that no material does.</summary>
    internal static bool Owns(Uniform uniform) => Owned.Contains(uniform) || uniform == VertexLightColors.Uniform;

    private static Float4 Vector(string name) => Own(name, Uniform.Float4(name, System.Numerics.Vector4.Zero));

    private static Float4x4 Matrix(string name) => Own(name, Uniform.Float4x4(name, System.Numerics.Matrix4x4.Identity));

    private static T Own<T>(string name, T value)
        where T : struct, IShaderValue<T>
    {
        ByName.Add(name, value);
        Owned.Add(Uniform.Of(value));
        return value;
    }
}
