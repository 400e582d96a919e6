using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>
/// A texture does not say what its alpha and its floats mean. This remembers the settings that each picture was rendered with,
/// for whatever saves it.
/// </summary>
internal static class RenderedPictures
{
    private static readonly ConditionalWeakTable<Texture, ImageSettings> Settings = [];

    /// <summary>Keeps a copy, since the scene's own settings may change before the picture is saved.</summary>
    public static void Note(Texture picture, ImageSettings settings) => Settings.AddOrUpdate(picture, settings with { });

    public static ImageSettings? SettingsOf(Texture picture) => Settings.TryGetValue(picture, out var settings) ? settings : null;
}
