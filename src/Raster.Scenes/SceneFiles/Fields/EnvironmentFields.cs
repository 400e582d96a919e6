using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>The light that comes from all around.</summary>
internal static class EnvironmentFields
{
    private static readonly RecordShape<EnvironmentLight> Fields = new()
    {
        { "texture", TextureFields.Image, "A cube map or a panorama; by default a neutral studio." },
        { "intensity", Keyframes.Of(NotNegative), "Multiplies the light; 1 by default.", (light, v) => light.Intensity = v.Float },
        { "visible", Flag, "Whether it is also drawn as the sky, where there is no skybox." },
    };

    public static Shape Environment => Fields;

    public static void Read(JsonValue json, SceneReader reader)
    {
        var image = json["texture"] is { } texture ? TextureFields.Load(texture, reader, cube: true, isData: false) : null;
        reader.Later(() =>
        {
            var light = Fields.Apply(image is null ? EnvironmentLight.Studio() : new((Texture)image.Load()), json, reader);
            reader.Scene.Environment = light;
            if (json["visible"] is { Flag: true })
            {
                reader.Scene.Skybox ??= new Material("skybox") { ["_Tex"] = light.Cube };
            }
        });
    }
}
