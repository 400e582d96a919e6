using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>A light's reach and uniforms. Making one records its shadow map.</summary>
internal sealed class TwinLight(SceneView view, Light source)
{
    private readonly TwinShadow? shadow = source.Shadows == ShadowMode.None ? null : new TwinShadow(view, source);

    public Light Source => source;

    private Vector3 Forward => source.WorldMatrix.ApplyToDirection(Vector3.UnitZ);

    /// <summary>A spot's radius at distance 1.</summary>
    public static float SpreadOf(Light light) => MathF.Tan(float.DegreesToRadians(light.SpotAngle / 2));

    public bool Reaches(SceneObject item)
    {
        var box = Box.Around(item);
        return source.Type switch
        {
            LightType.Directional => true,
            LightType.Spot when DistanceFromCone(box.Centre) > Vector3.Distance(box.Centre, box.Max) => false,
            _ => box.DistanceTo(source.Position) < source.Range,
        };
    }

    public void SetUniforms()
    {
        var script = view.Script;
        script.Set("lightColor", view.InColorSpace(source.Color) * source.Intensity);
        script.Set("lightPosition", source.Position);
        script.Set("lightForward", Forward);
        script.Set("inverseRange", 1 / source.Range);
        script.Set("spotSpread", SpreadOf(source));
        shadow?.SetUniforms();
    }

    private float DistanceFromCone(Vector3 point)
    {
        var ray = point - source.Position;
        float along = Vector3.Dot(ray, Forward), across = Vector3.Distance(ray, along * Forward);
        var (sine, cosine) = MathF.SinCos(float.DegreesToRadians(source.SpotAngle / 2));
        return across * cosine - along * sine;
    }
}
