using Raster.Scenes;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records a whole scene: shadow maps, objects and effects. Its first light must be its only sun.</summary>
internal static class SceneTwin
{
    public static Twin Create(GL gl, Scene scene) => new(gl, script =>
    {
        var view = new SceneView(script, scene);
        TwinLight[] lights = [.. scene.Lights.Select(light => new TwinLight(view, light))];
        var format = scene.Image switch
        {
            { Hdr: true } => GLEnum.Rgba16f,
            { ColorSpace: ColorSpace.Linear } => GLEnum.Srgb8Alpha8,
            _ => GLEnum.Rgba8,
        };
        var picture = scene.Path == RenderPath.Deferred
            ? DeferredTwin.Record(view, lights, format)
            : ForwardTwin.Record(view, lights, format);
        return scene.Effects.Aggregate(picture, new EffectTwin(view, format).Record);
    });
}
