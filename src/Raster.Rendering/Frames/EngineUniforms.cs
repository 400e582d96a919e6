using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Gives the variables of <see cref="Engine"/> their values.</summary>
internal static class EngineUniforms
{
    public static void SetScene(this Renderer core, Scene scene, double time)
    {
        var space = scene.Image.ColorSpace;
        core.Set(Engine.Time, new Vector4((float)(time / 20), (float)time, (float)(time * 2), (float)(time * 3)));
        Vector4 sines = default, cosines = default;
        for (int i = 0; i < 4; i++)
        {
            var (sin, cos) = ExactMath.SinCos(time / (8 >> i));
            sines[i] = (float)sin;
            cosines[i] = (float)cos;
        }

        core.Set(Engine.SinTime, sines);
        core.Set(Engine.CosTime, cosines);
        float step = (float)(1 / scene.Fps), rate = (float)scene.Fps;
        core.Set(Engine.DeltaTime, new Vector4(step, rate, step, rate));
        core.Set(Engine.Ambient, new Vector4(space.Convert(scene.Ambient), 1));
        core.Set(Engine.EnvironmentParams, new Vector4(scene.Environment?.Intensity ?? 1, EnvironmentLight.Levels - 1, 0, 0));

        var fog = scene.Fog;
        float span = fog is null ? 1 : Math.Max(fog.End - fog.Start, 1e-6f);
        core.Set(Engine.FogColor, new Vector4(space.Convert(fog?.Color ?? default), 1));
        core.Set(Engine.FogParams, fog is null
            ? Vector4.UnitW
            : new(fog.Density / 0.8325546f, fog.Density / 0.6931472f, -1 / span, fog.End / span));
    }

    public static void SetCamera(this Renderer core, in View view)
    {
        var lens = view.Lens;
        float near = lens.Near, far = lens.Far, size = lens.OrthographicSize ?? 1;
        bool flat = lens.IsOrthographic;
        var halfSize = flat && lens.Custom is { } custom ? custom.HalfSize : new Vector2(size * view.Width / view.Height, size);
        core.Set(Engine.CameraPosition, lens.Position);
        core.Set(Engine.CameraProjection, view.Projection);
        core.Set(Engine.CameraInverseProjection, view.Projection.Inverse());
        core.Set(Engine.CameraToWorld, lens.Pose);
        core.Set(Engine.WorldToCamera, lens.Pose.Inverse());
        core.Set(Engine.ClipToWorld, view.Projection.Inverse().Then(view.Matrix.Inverse()));
        core.Set(Engine.ProjectionParams, new Vector4(1, near, far, 1 / far));
        core.Set(Engine.ZBufferParams, new Vector4(1 - far / near, far / near, (1 - far / near) / far, far / near / far));
        core.Set(Engine.OrthoParams, new Vector4(halfSize, 0, flat ? 1 : 0));
        core.Set(Engine.EyeDepthWeights, flat ? new Vector4((far - near) / 2, 0, (far + near) / 2, 0) : Vector4.UnitY);
    }

    public static void SetTransforms(this Renderer core, in Matrix4x4 view, in Matrix4x4 projection)
    {
        core.Set(Engine.MatrixV, view);
        core.Set(Engine.MatrixInverseV, view.Inverse());
        core.Set(Engine.MatrixP, projection);
        core.Set(Engine.MatrixVP, view.Then(projection));
    }

    public static void SetLight(this Renderer core, FrameLight light)
    {
        core.Set(Engine.LightColor, new Vector4(light.Color, 1));
        core.Set(Engine.LightPosition, light.IsDirectional ? new Vector4(-light.Forward, 0) : new Vector4(light.Position, 1));
        core.Set(Engine.WorldToLight, light.WorldToLight);
        core.Set(Engine.LightShape, light.Shape);
        if (light.Shadow is { } shadow)
        {
            core.Set(Engine.WorldToShadow, shadow.WorldToMap);
            var texel = shadow.Map.TexelSize;
            var step = light.IsDirectional ? shadow.Step : Math.Min(shadow.Step, 0.05f);
            core.Set(Engine.ShadowParams, new Vector4(texel.X, texel.Y, light.Source.ShadowStrength, step));
            core.Set(Engine.PointShadowParams, shadow.PointParams);
        }
    }

    public static void SetMinorLights(this Renderer core, in MinorLights lights)
    {
        core.Set(Engine.VertexLightX, lights.X);
        core.Set(Engine.VertexLightY, lights.Y);
        core.Set(Engine.VertexLightZ, lights.Z);
        core.Set(Engine.VertexLightAttenuation, lights.Attenuation);
        core.Set(Engine.VertexLightColors, lights.Colors);
        for (int i = 0; i < Engine.Harmonics.Length; i++)
        {
            core.Set(Engine.Harmonics[i], lights.Harmonics.Packed(i));
        }
    }
}
