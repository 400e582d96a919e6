using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

// The engine's functions that depend on the light, the environment or the fog. All positions and directions are in the world.
public sealed partial class ShaderVariant
{
    /// <summary><c>UnityWorldSpaceLightDir</c>: from a position to the pass's light, not normalised.</summary>
    public Float3 ToLight(Float3 position) => Light == LightType.Directional ? LightPosition.XYZ : LightPosition.XYZ - position;

    /// <summary>
    /// <c>UNITY_LIGHT_ATTENUATION</c>: the share of the pass's light that arrives, after falloff, cone, cookie and shadow.
    /// </summary>
    /// <param name="position">The point that is lit.</param>
    /// <param name="normal">As for <see cref="Shadow"/>.</param>
    public Float Attenuation(Float3 position, Float3? normal = null)
    {
        var unshadowed = UnshadowedAttenuation(position);
        if (Light == LightType.Directional || Shadows == ShadowMode.None)
        {
            return unshadowed * Shadow(position, normal);
        }

        // Beyond a light's range or cone, its shadow makes no difference.
        var shadow = Var(1f);
        If(unshadowed != 0, () => shadow.Value = Shadow(position, normal));
        return unshadowed * shadow.Value;
    }

    /// <summary><c>SHADOW_ATTENUATION</c>: 1 in the light, and 0 in full shadow.</summary>
    /// <param name="position">The point that is lit.</param>
    /// <param name="normal">
    /// The mesh's normal, of any length. With it, creases stay clean, and the side away from the light is in shadow with a smooth
    /// edge. Leave it out for a sheet that light shines through.
    /// </param>
    public Float Shadow(Float3 position, Float3? normal = null) =>
        Shadows == ShadowMode.None ? 1 : ShadowLookup.Sample(Light, Shadows, position, normal);

    /// <summary>
    /// Diffuse light from the ambient colour or the environment, and from the lights that are neither per pixel nor per vertex.
    /// </summary>
    public Float3 AmbientLight(Float3 normal) =>
        Ask(VariantKey.Harmonics) != 0 ? ShadeHarmonics(new Float4(normal, 1)) : Ambient.RGB;

    /// <summary>Diffuse light from up to four per-vertex lights. Call it in the vertex stage of a base pass.</summary>
    public Float3 VertexLights(Float3 position, Float3 normal) => !HasVertexLights ? 0 : FourPointLights(
        VertexLightX, VertexLightY, VertexLightZ,
        [VertexLightColors[0].RGB, VertexLightColors[1].RGB, VertexLightColors[2].RGB, VertexLightColors[3].RGB],
        VertexLightAttenuation, position, normal);

    /// <summary>
    /// The environment in a direction, blurred for a roughness from 0 to 1; the ambient colour if the scene has none.
    /// </summary>
    public Float3 Environment(Float3 direction, Float roughness) => Ask(VariantKey.Environment) != 0
        ? EnvironmentMap.SampleLevel(direction, roughness * EnvironmentParams.Y).RGB * EnvironmentParams.X
        : Ambient.RGB;

    /// <summary><c>UNITY_APPLY_FOG</c>: mixes toward the fog's colour, or toward black in an additive pass.</summary>
    /// <param name="color">The surface's colour.</param>
    /// <param name="eyeDepth">What <see cref="EyeDepth"/> gave in the vertex stage.</param>
    public Float4 ApplyFog(Float4 color, Float eyeDepth) =>
        ApplyFog(color, eyeDepth, LightMode == LightMode.ForwardAdd ? 0 : FogColor.RGB);

    internal Float4 ApplyFog(Float4 color, Float eyeDepth, Float3 fogColor)
    {
        if (Fog == FogMode.None)
        {
            return color;
        }

        var scaled = FogParams.X * eyeDepth;
        var visibility = Fog switch
        {
            FogMode.Linear => eyeDepth * FogParams.Z + FogParams.W,
            FogMode.Exponential => Exp2(-(FogParams.Y * eyeDepth)),
            _ => Exp2(-(scaled * scaled)),
        };
        return new Float4(Lerp(fogColor, color.RGB, Saturate(visibility)), color.A);
    }

    internal Float UnshadowedAttenuation(Float3 position)
    {
        var local = Mul(WorldToLight, new Float4(position, 1));
        if (Light == LightType.Directional)
        {
            return HasCookie ? LightTexture.SampleLevel(local.XY, 0).A : 1;
        }

        var falloff = LightFalloff(Dot(local.XYZ, local.XYZ), LightShape.X, LightShape.Y);
        if (Light == LightType.Point)
        {
            return HasCookie ? falloff * LightCube.SampleLevel(local.XYZ, 0).A : falloff;
        }

        var across = local.XY / local.W;
        var cone = HasCookie
            ? Select(Max(Abs(across.X), Abs(across.Y)) <= 0.5f, LightTexture.SampleLevel(across + 0.5f, 0).A, 0)
            : Smoothstep(1, LightShape.Z, 2 * Length(across));
        return Select(local.Z > 0, cone * falloff, 0);
    }
}
