using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// Loads the images of a model's materials on all cores, with the mipmaps that the scene will read and no others.
/// </summary>
internal static class ModelTextures
{
    public static void Load(ModelMaterial[] materials, ColorSpace space)
    {
        var images = materials.SelectMany(material => material.Maps).Select(map => map.Image).Distinct().ToList();
        var colors = materials.SelectMany(ColorImages).ToHashSet();
        var numbers = materials.SelectMany(NumberImages).ToHashSet();
        Workers.For(images.Count, i =>
        {
            if (images[i].Load() is not { } texture)
            {
                return;
            }

            if (colors.Contains(images[i]))
            {
                ColorSpaces.Reinterpret(texture, srgb: space == ColorSpace.Linear).RenewStaleMipmaps();
            }

            if (numbers.Contains(images[i]))
            {
                texture.RenewStaleMipmaps();
            }
        });
    }

    // An image that is only mixed into another is in neither list.
    private static ModelImage?[] ColorImages(ModelMaterial material) =>
        [material.OpacityMap is null ? material.BaseColorMap?.Image : null, material.EmissionMap?.Image];

    private static ModelImage?[] NumberImages(ModelMaterial material) =>
        [material.MetallicRoughnessMap?.Image, material.NormalMap?.Image, material.OcclusionMap?.Image];
}
