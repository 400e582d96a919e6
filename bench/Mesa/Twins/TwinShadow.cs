using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records a light's shadow map, at Raster's default size and biases.</summary>
internal sealed class TwinShadow
{
    private const float Near = 0.1f;

    private static readonly Matrix4x4 ClipToMap = Matrix4x4.CreateScale(0.5f) with { Translation = new Vector3(0.5f) };

    private static readonly (Vector3 Forward, Vector3 Up)[] CubeFaces =
    [
        (Vector3.UnitX, -Vector3.UnitY), (-Vector3.UnitX, -Vector3.UnitY),
        (Vector3.UnitY, Vector3.UnitZ), (-Vector3.UnitY, -Vector3.UnitZ),
        (Vector3.UnitZ, -Vector3.UnitY), (-Vector3.UnitZ, -Vector3.UnitY),
    ];

    private readonly GlScript script;
    private readonly Light light;
    private readonly GlTexture map;
    private readonly Matrix4x4[] faces;
    private readonly int size;

    // In the world for the sun, and at distance 1 for the others.
    private readonly float mapWidth;

    public TwinShadow(SceneView view, Light light)
    {
        (script, this.light) = (view.Script, light);
        (size, mapWidth, faces) = light.Type switch
        {
            LightType.Directional => SunView(view.Scene),
            LightType.Spot => (1024, 2 * TwinLight.SpreadOf(light), [SpotView()]),
            _ => (512, 2, [.. CubeFaces.Select(face => CubeView(face.Forward, face.Up))]),
        };
        map = script.Resources.Targets.ShadowMap(size, IsCube ? GLEnum.TextureCubeMap : GLEnum.Texture2D);
        foreach (var (face, toClip) in faces.Index())
        {
            script.DrawInto(script.Resources.Targets.Over(size, size, [], map, face));
            DrawCasters(view.Scene.Objects, toClip);
        }
    }

    private bool IsCube => light.Type == LightType.Point;

    private bool IsSoft => light.Shadows == ShadowMode.Soft;

    public void SetUniforms()
    {
        script.Set(IsCube ? "shadowCube" : "shadowMap", map);
        script.Set("worldToShadow", faces[0].Then(ClipToMap));
        script.Set("cubeDepth", new Vector2(1, -Near) * light.Range / (light.Range - Near));
        script.Set("shadowTexel", 1f / size);
        script.Set("shadowStep", mapWidth / size * (IsSoft ? 3 : 1.5f));
    }

    // Raster fits the sun's map to what is in view. A capture tells where it put it, so that the two have the same texels.
    private (int Size, float Width, Matrix4x4[] Faces) SunView(Scene scene)
    {
        using var renderer = new SceneRenderer();
        using var capture = renderer.Capture(scene);
        var caster = capture.Draws.First(draw =>
            draw.Label?.Reason is DrawReason { Pass.LightMode: LightMode.ShadowCaster } reason && reason.Light == light);
        var (pose, lens) = (caster.Label!.View!.Value, caster.Label.Projection!.Value);
        return (caster.Pass.Width, 2 / lens.M11, [pose.Then(lens).Then(SceneView.UpsideDown)]);
    }

    private Matrix4x4 SpotView() => Matrices.View(light.WorldMatrix)
        .Then(Matrices.Perspective(light.SpotAngle, 1, Near, light.Range))
        .Then(SceneView.UpsideDown);

    // A right-handed view mirrors the face, as turning it upside down does for the other maps.
    private Matrix4x4 CubeView(Vector3 forward, Vector3 up) =>
        Matrix4x4.CreateLookTo(light.Position, forward, up).Then(Matrices.Perspective(90, 1, Near, light.Range));

    private void DrawCasters(IEnumerable<SceneObject> objects, Matrix4x4 toClip)
    {
        script.Clear(Vector4.Zero);
        script.SetState(new RenderState { DepthBias = new DepthBias(IsSoft ? 4 : 2, 128) });
        script.Use(SurfaceGlsl.Caster);
        script.Set("viewProjection", toClip);
        foreach (var item in objects.Where(item => Box.Around(item).IsInView(toClip)))
        {
            script.Set("model", item.WorldMatrix);
            script.Draw(item.Mesh!);
        }
    }
}
