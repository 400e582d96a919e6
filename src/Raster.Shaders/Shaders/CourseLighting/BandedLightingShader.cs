using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class BandedLightingShader
{
    private const string Name = "banded-lighting";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var bands = properties.Range("_Bands", 4, 2, 16);

        return DiffuseModel.Create(Name, "Half Lambert in flat bands.", properties, (normal, toLight, _) =>
            Banded(normal, toLight, bands));
    }
}
