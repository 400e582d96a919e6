using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Turns glTF's lights, in lux and candela, into a scene's.</summary>
internal static class ModelLighting
{
    /// <summary>
    /// Real levels need an exposure that the file does not give, so lights that would burn the model out are dimmed together.
    /// </summary>
    private const float Brightest = 1.5f;

    public static Light[] LightsFor(Model model)
    {
        Vector3 low = model.Info.Min.Import(model.Origin), high = model.Info.Max.Import(model.Origin), centre = (low + high) / 2;
        float radius = Math.Max(Vectors.Distance(high, centre), 1e-6f), atCentre = 0;
        foreach (var light in model.Rest.Lights)
        {
            float distance = light.Range is null ? 1 : Math.Max(Vectors.Distance(light.Transform.Translation, centre), radius / 2);
            atCentre += distance > light.Range ? 0 : Strength(light) / (distance * distance);
        }

        return [.. model.Rest.Lights.Select(light => new Light
        {
            Type = light.Range is null ? LightType.Directional : light.SpotAngle is null ? LightType.Point : LightType.Spot,
            Color = Strength(light) > 0 ? ModelShading.ToSrgb(light.Color / (Strength(light) * MathF.PI)) : default,
            Intensity = Strength(light) * Math.Min(1, Brightest / atCentre),
            Range = light.Range is { } range && float.IsFinite(range)
                ? range
                : 100 * (radius + Vectors.Distance(light.Transform.Translation, centre)),
            InverseSquare = true,
            SpotAngle = Math.Clamp(light.SpotAngle ?? 90, 0.01f, 179),
            InnerSpotAngle = Math.Clamp(light.InnerSpotAngle, 0, 179),
            Importance = LightImportance.Important,
        })];
    }

    /// <summary>A white surface under pi lux is white.</summary>
    private static float Strength(ModelLight light) => Math.Max(light.Color.X, Math.Max(light.Color.Y, light.Color.Z)) / MathF.PI;
}
