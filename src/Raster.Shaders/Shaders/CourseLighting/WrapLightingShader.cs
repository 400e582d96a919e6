using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class WrapLightingShader
{
    private const string Name = "wrap-lighting";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var wrap = properties.Range("_WrapValue", 1, 0, 2, "0 is Lambert and 1 is half Lambert.");

        return DiffuseModel.Create(
            Name,
            "Diffuse light that wraps past the terminator: (N.L + w) / (1 + w).",
            properties,
            (normal, toLight, _) => Wrap(normal, toLight, wrap));
    }
}
