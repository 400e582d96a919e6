using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>A shadow map, and how a shader finds a point in it.</summary>
internal readonly record struct ShadowMap(FrameImage Map, Matrix4x4 WorldToMap, float Step, Vector4 PointParams = default);

/// <summary>A light as shaders see it in one frame.</summary>
internal sealed class FrameLight
{
    /// <summary>What a base pass gets when there is no directional light.</summary>
    public static FrameLight None { get; } = new FrameLight().Place(
        new Light { Intensity = 0 }, Matrix4x4.Identity, ColorSpace.Gamma);

    public Light Source { get; private set; } = null!;

    public Matrix4x4 Pose { get; private set; }

    public Vector3 Position => Pose.Translation;

    public Vector3 Forward => Pose.Z.AsVector3();

    public bool IsDirectional => Source.Type == LightType.Directional;

    public Vector3 Color { get; private set; }

    public float Brightness => Vectors.Dot(Vector3.Abs(Color), new Vector3(0.3f, 0.59f, 0.11f));

    public Matrix4x4 WorldToLight { get; private set; }

    /// <summary>See <see cref="Engine.LightShape"/>.</summary>
    public Vector4 Shape { get; private set; }

    /// <summary>A spot's radius at distance 1.</summary>
    public float Spread { get; private set; }

    /// <summary>The map for the camera that is being drawn, once some shader has needed it.</summary>
    public ShadowMap? Shadow { get; set; }

    private VariantKey Kind { get; set; }

    public VariantKey Key(bool receivesShadows) => receivesShadows ? Kind | VariantKeys.Of(Source.Shadows) : Kind;

    public FrameLight Place(Light light, in Matrix4x4 pose, ColorSpace space)
    {
        if (light.Cookie is { } cookie && cookie.IsCube != (light.Type == LightType.Point))
        {
            throw new InvalidOperationException(
                $"The cookie of the {light.Type} light '{light}' must be a {(cookie.IsCube ? "2D" : "cube")} texture.");
        }

        Source = light;
        Pose = pose;
        Shadow = null;
        Color = space.Convert(light.Color) * light.Intensity;
        Kind = VariantKeys.Of(light.Type) | (light.Cookie is null ? 0 : VariantKey.Cookie);
        Spread = (float)ExactMath.Tan(light.SpotAngle * Math.PI / 360);
        float edge = light.InnerSpotAngle is { } inner
            ? Math.Min((float)ExactMath.Tan(inner * Math.PI / 360) / Spread, 0.999f)
            : LightCurves.DefaultSpotEdge;
        Shape = light.InverseSquare ? new(1e-4f, light.Range * light.Range, edge, 0) : new(1, 25, edge, 0);

        var toUnits = Matrix4x4.CreateScale(1 / (IsDirectional ? light.CookieSize : light.Range));
        WorldToLight = pose.Inverse().Then(light.Type switch
        {
            LightType.Directional => toUnits with { M41 = 0.5f, M42 = 0.5f },
            LightType.Spot => toUnits with { M34 = 2 * Spread / light.Range, M44 = 0 },
            _ => toUnits,
        });
        return this;
    }

    /// <summary>The falloff at the nearest point of a box; 0 if the light cannot reach it.</summary>
    public float Reach(Vector3 center, Vector3 extent)
    {
        if (IsDirectional)
        {
            return 1;
        }

        if (Source.Type == LightType.Spot)
        {
            // How far the box's middle is outside the cone, against the radius of a ball around it.
            float along = Vectors.Dot(center - Position, Forward), across = Vectors.Length(center - Position - Forward * along);
            float spread = Source.Cookie is null ? Spread : Spread * 1.415f;
            if (across - spread * along > Vectors.Length(extent) * MathF.Sqrt(1 + spread * spread))
            {
                return 0;
            }
        }

        float share = Boxes.Distance(Position, center, extent) / Source.Range;
        return LightCurves.Falloff(share * share, Shape.X, Shape.Y);
    }
}
