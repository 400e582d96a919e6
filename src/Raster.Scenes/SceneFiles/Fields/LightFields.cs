using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

internal static class LightFields
{
    private static readonly WordShape Types = new("light type", "directional", "point", "spot");
    private static readonly WordShape Shadows = new("shadow mode", "none", "hard", "soft");
    private static readonly WordShape Importances = new("importance", "auto", "important", "notImportant");

    public static readonly RecordShape<Light> Light =
        NodeFields.Placed(new RecordShape<Light>("a light") { Exclusive = NodeFields.OnePlacing }.With(new()
    {
        { "parent", Text, "The name of an object to move with.", (light, v, r) => NodeFields.Attach(light, v, r) },
        { "type", Types, "Directional by default.", (light, v) => light.Type = (LightType)Types.IndexOf(v) },
        { "color", Moving.Color, "White by default.", (light, v) => light.Color = v.Rgb },
        { "intensity", Moving.Number, "Multiplies the colour; 1 by default.", (light, v) => light.Intensity = v.Float },
        { "range", Moving.Positive, "Where a point or spot light has faded to nothing; 10 by default.",
            (light, v) => light.Range = v.Float },
        { "inverseSquare", Flag, "Fades as 1 / distance squared, and not by Unity's curve.",
            (light, v) => light.InverseSquare = v.Flag },
        { "spotAngle", Keyframes.Of(Range(0.01, 179)), "The cone's full angle in degrees; 30 by default.",
            (light, v) => light.SpotAngle = v.Float },
        { "innerSpotAngle", Keyframes.Of(Range(0, 179)), "The angle within which a spot is at full strength.",
            (light, v) => light.InnerSpotAngle = v.Float },
        { "cookie", TextureFields.Image, "A texture whose alpha the light shines through; a cube map for a point light.", ReadCookie },
        { "cookieSize", Moving.Positive, "The side of one repeat of a directional cookie; 10 by default.",
            (light, v) => light.CookieSize = v.Float },
        { "shadows", new ChoiceShape(Shadows, Flag), "None by default; true means soft.", ReadShadows },
        { "shadowStrength", Keyframes.Of(Range(0, 1)), "How dark shadows are; 1 by default.",
            (light, v) => light.ShadowStrength = v.Float },
        { "shadowResolution", Integer(16, 8192), "The side of the shadow map in texels.",
            (light, v) => light.ShadowResolution = v.Int },
        { "shadowBias", Range(0, 1000), "Multiplies the offset that keeps surfaces from shadowing themselves.",
            (light, v) => light.ShadowBias = v.Float },
        { "importance", Importances, "Whether it is drawn per pixel.",
            (light, v) => light.Importance = (LightImportance)Importances.IndexOf(v) },
        { "layers", NodeFields.Layers, "The layers that it lights; all by default.", (light, v) => light.Layers = NodeFields.Mask(v) },
    }));

    public static void ReadAll(JsonValue list, SceneReader reader)
    {
        reader.Scene.DefaultLight = false;
        foreach (var item in list.Items)
        {
            var light = Light.Apply(new(), item, reader);
            if (light.Parent is null)
            {
                reader.Scene.Lights.Add(light);
            }

            if (light.Type == LightType.Directional && item["position"] is { } position
                && (item["rotation"] ?? item["lookAt"] ?? item["parent"] ?? item["cookie"]) is null)
            {
                reader.Warn(position, "a directional light's position does not aim it; add \"lookAt\": [0, 0, 0], or a \"type\"");
            }
        }
    }

    private static void ReadShadows(Light light, JsonValue json) =>
        light.Shadows = json.Kind == JsonKind.Text ? (ShadowMode)Shadows.IndexOf(json) : json.Flag ? ShadowMode.Soft : ShadowMode.None;

    private static void ReadCookie(Light light, JsonValue json, SceneReader reader)
    {
        var cookie = TextureFields.Load(json, reader, cube: light.Type == LightType.Point, isData: true);
        reader.Later(() => light.Cookie = (Texture)cookie.Load());
    }
}
