using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

public sealed partial class Model
{
    /// <summary>A scene of this model alone: turned to face the camera, framed, and lit in a studio.</summary>
    /// <exception cref="InputException">A texture is corrupt, or the options name something that the model lacks.</exception>
    public Scene ToScene(ModelOptions? options = null)
    {
        var scene = new Scene();
        SetStage(scene);
        var instance = new ModelInstance(this, scene, (options ?? new()) with { Up = options?.Up ?? UsualUp });
        instance.Root.Rotation = new Vector3(0, 180, 0);
        LightStage(scene, instance);
        instance.Attach(scene);
        return scene;
    }

    /// <summary>
    /// Adds the model to a scene, whose colour space must already be set, and adds to its <see cref="Scene.Animation"/>.
    /// </summary>
    /// <returns>The object that holds the model, for placing it.</returns>
    /// <exception cref="InputException">A texture is corrupt, or the options name something that the model lacks.</exception>
    public SceneObject AddTo(Scene scene, ModelOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scene);
        var instance = new ModelInstance(this, scene, options ?? new());
        instance.Attach(scene);
        return instance.Root;
    }

    internal static void SetStage(Scene scene)
    {
        scene.Image.ColorSpace = ColorSpace.Linear;
        scene.Camera.Background = new Vector4(0.29f, 0.31f, 0.35f, 1);
        scene.Environment = EnvironmentLight.Studio();
        scene.Environment.Intensity = 0.75f;
    }

    internal static void LightStage(Scene scene, ModelInstance instance)
    {
        if (instance.HasLights)
        {
            scene.Environment!.Intensity *= 0.6f;
        }
        else
        {
            scene.Lights.Add(new Light { Name = "key light", Rotation = new(40, 10, 0), Intensity = 0.55f });
        }
    }
}
