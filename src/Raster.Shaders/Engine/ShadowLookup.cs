using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>Reads a light's shadow map.</summary>
internal static class ShadowLookup
{
    // The cosine beyond the terminator at which a surface is wholly in its own shadow, and the extra lift that it has by then.
    private const float TurnedAway = 0.1f, TurnedLift = 6;

    public static Float Sample(LightType light, ShadowMode mode, Float3 position, Float3? normal)
    {
        var toLight = light == LightType.Directional ? LightPosition.XYZ : LightPosition.XYZ - position;
        var step = toLight;
        var turned = (Float)0;
        if (normal is { } given)
        {
            // The filter's taps reach sideways, so on a grazed face they find the next face over a crease. Lifting the point by their
            // reach clears anything convex; up to 45 degrees the step toward the light is enough, and moves no shadow sideways.
            // Where the surface turns from the light, the map knows that edge only to a texel, so the normal draws it instead.
            var unit = Normalize(given);
            var distance = Length(toLight);
            var cosine = Dot(unit, toLight) / distance;
            turned = Saturate(cosine * (-1 / TurnedAway));
            var lift = Saturate(Sqrt(Saturate(1 - cosine * cosine)) - Max(cosine, 0)) * (1 + turned * TurnedLift) * distance;
            step += Select(lift > 0, unit * lift, 0);
        }

        position += step * ShadowParams.W;
        var place = light == LightType.Point ? OnCubeFace(position - LightPosition.XYZ) : Projected(light, position);
        var uv = place.XY;
        var depth = Saturate(place.Z);

        // A directional light's map covers only what is near enough to matter. Nor is it read where the normal has decided.
        var isInMap = light == LightType.Directional ? Max(Abs(uv.X - 0.5f), Abs(uv.Y - 0.5f)) <= 0.5f : true;
        var lit = Var(1f);
        If(isInMap & turned < 1, () =>
        {
            lit.Value = mode == ShadowMode.Soft ? NineTaps(uv, depth) : ShadowMap.SampleCompare(uv, depth);
        });
        return Lerp(1, lit.Value * (1 - turned), ShadowParams.Z);
    }

    private static Float3 Projected(LightType light, Float3 position)
    {
        var place = Mul(WorldToShadow, new Float4(position, 1));
        return light == LightType.Spot ? place.XYZ / place.W : place.XYZ;
    }

    // The six faces share one map: x, y and z from left to right, with the positive faces in the lower row.
    private static Float3 OnCubeFace(Float3 d)
    {
        var size = Abs(d);
        Bool isX = size.X >= Max(size.Y, size.Z), isY = size.Y >= size.Z;
        var forward = Select(isX, d.X, Select(isY, d.Y, d.Z));
        var distance = Abs(forward);
        var across = Select(isX, new Float2(-d.Z / forward, d.Y / distance), Select(
            isY, new Float2(d.X / distance, -d.Z / forward), new Float2(d.X / forward, d.Y / distance)));
        var cell = new Float2(Select(isX, 0.5f, Select<Float>(isY, 1.5f, 2.5f)), Select<Float>(forward > 0, 0.5f, 1.5f));
        return new Float3(
            (cell + across * (0.5f * PointShadowParams.Z)) / new Float2(3, 2), PointShadowParams.X + PointShadowParams.Y / distance);
    }

    private static Float NineTaps(Float2 uv, Float depth)
    {
        Float sum = 0;
        for (int tap = 0; tap < 9; tap++)
        {
            sum += ShadowMap.SampleCompare(uv + new Float2(tap % 3 - 1, tap / 3 - 1) * ShadowParams.XY, depth);
        }

        return sum / 9;
    }
}
