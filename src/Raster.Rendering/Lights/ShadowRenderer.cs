using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// Draws shadow maps. Casters are pushed back by their own slope, so that no filter tap finds a plane above itself, and receivers
/// step a few texels toward the light and along their normal, for creases; see <see cref="ShadowLookup"/>.
/// </summary>
internal sealed class ShadowRenderer(Frame frame)
{
    // Room at the edge of a point light's face for the soft filter, in texels.
    private const int FaceBorder = 3;
    private const float HardSlope = 2, SoftSlope = 4, HardStep = 1.5f, SoftStep = 3, RoundingUnits = 128;

    private static readonly Matrix4x4 ClipToMap = Matrix4x4.CreateScale(0.5f) with { Translation = new Vector3(0.5f) };

    private readonly List<int> casters = [];
    private readonly Dictionary<(Cull, bool, DepthBias), RenderState> states = [];
    private readonly DirectionalFit fit = new();

    public void Render(FrameLight light, in View view, ReadOnlySpan<int> visible)
    {
        var objects = frame.Contents.Objects;
        float nearest = float.MaxValue, farthest = 0;
        casters.Clear();
        for (int i = 0; i < objects.Length; i++)
        {
            ref var placed = ref objects[i];
            var extent = placed.Extent + new Vector3(placed.Padding);
            if (placed.Object.CastShadows && placed.Material.Caster is not null
                && placed.IsIn(light.Source.Layers & view.Camera.Layers)
                && light.Reach(placed.Center, extent) > 0)
            {
                casters.Add(i);
                nearest = Math.Min(nearest, Boxes.Distance(light.Position, placed.Center, extent));
                farthest = Math.Max(farthest, Vectors.Distance(light.Position, placed.Center) + Vectors.Length(extent));
            }
        }

        int size = light.Source.ShadowResolution ?? light.Source.Type switch
        {
            LightType.Directional => 2048,
            LightType.Spot => 1024,
            _ => 512,
        };
        float far = Math.Clamp(farthest * 1.25f, light.Source.Range * 1e-6f, light.Source.Range);
        float near = Math.Clamp(nearest / 4, far / 1000, far / 2);
        if (states.Count > 256)
        {
            states.Clear();
        }

        light.Shadow = light.Source.Type switch
        {
            LightType.Directional => Directional(light, size, view, visible),
            LightType.Spot => Single(light, size, Matrices.View(light.Pose), Zoomed(1 / light.Spread, near, far), 2 * light.Spread),
            _ => Point(light, size, near, far),
        };
    }

    // A texel is measured in the world for a directional light, and at distance 1 for the others.
    private static float Step(FrameLight light, float texel) =>
        texel * light.Source.ShadowBias * (light.Source.Shadows == ShadowMode.Soft ? SoftStep : HardStep);

    private static Matrix4x4 Zoomed(float zoom, float near, float far) =>
        Matrices.Perspective(90, 1, near, far) with { M11 = zoom, M22 = zoom };

    private ShadowMap Directional(FrameLight light, int size, in View view, ReadOnlySpan<int> visible)
    {
        var (min, max) = fit.Find(light, view, frame.Scene.ShadowDistance, frame.Contents.Objects, visible, casters);
        float half = Math.Max(max.X - min.X, max.Y - min.Y) / 2, depth = max.Z - min.Z;
        var eye = light.Pose.ApplyToDirection(new Vector3((min.X + max.X) / 2, (min.Y + max.Y) / 2, min.Z));
        return Single(
            light, size, Matrices.View(light.Pose with { Translation = eye }), Matrices.Orthographic(half, 1, 0, depth), 2 * half);
    }

    private ShadowMap Single(FrameLight light, int size, in Matrix4x4 view, in Matrix4x4 projection, float width)
    {
        var map = Begin(light, size, size);
        DrawCasters(light, view, projection);
        frame.Painter.End();
        return new ShadowMap(map, view.Then(projection).Then(ClipToMap), Step(light, width / size));
    }

    private ShadowMap Point(FrameLight light, int size, float near, float far)
    {
        var map = Begin(light, 3 * size, 2 * size);
        float zoom = 1 - 2f * FaceBorder / size;
        for (int face = 0; face < 6; face++)
        {
            frame.Painter.Core.Viewport = new PixelRect(face / 2 * size, face % 2 == 0 ? size : 0, size, size);
            DrawCasters(
                light, Matrices.View(CubeMaps.FacePose(face) with { Translation = light.Position }), Zoomed(zoom, near, far));
        }

        frame.Painter.End();
        return new ShadowMap(
            map, Matrix4x4.Identity, Step(light, 2f / size), new Vector4(far / (far - near), -far * near / (far - near), zoom, 0));
    }

    private FrameImage Begin(FrameLight light, int width, int height)
    {
        var map = frame.Pool.Rent(new ImageSpec(width, height, new PixelRect(0, 0, width, height), Format: null));
        frame.Painter.Begin(new PassInfo(PassPurpose.ShadowMap, map.Target, Light: light.Source));
        frame.Painter.Core.Clear(null);
        return map;
    }

    private void DrawCasters(FrameLight light, in Matrix4x4 view, in Matrix4x4 projection)
    {
        var frustum = new Frustum(view.Then(projection));
        float slope = light.Source.Shadows == ShadowMode.Soft ? SoftSlope : HardSlope;
        var bias = new DepthBias(slope * light.Source.ShadowBias, RoundingUnits * light.Source.ShadowBias);
        frame.Painter.Look(view, projection);
        foreach (int index in casters)
        {
            ref var placed = ref frame.Contents.Objects[index];
            if (frustum.Touches(placed))
            {
                var program = placed.Material.Caster!.For(frame.KeyOf(placed.Mesh) | VariantKeys.Of(light.Source.Type));
                var key = (program.State.Cull, Mirrored: placed.World.IsMirrored() != program.State.FrontCounterClockwise, bias);
                if (!states.TryGetValue(key, out var state))
                {
                    states[key] = state = new RenderState
                    {
                        Cull = key.Cull,
                        FrontCounterClockwise = key.Mirrored,
                        DepthBias = bias,
                    };
                }

                frame.Painter.Draw(index, program, light, state);
            }
        }
    }
}
