using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class CheapSssShader
{
    private const string Name = "cheap-sss";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var distortion = properties.Range("_CheapSSSValue", 0.5f, 0, 1, "How far the normal bends the light.");
        var exponent = properties.Range("_CheapSSSExp", 1, 0.1f, 16);
        var scale = properties.Range("_CheapSSSScale", 1, 0, 8);
        var glow = properties.Color("_CheapSSSColor");

        return DiffuseModel.Create(
            Name,
            "Half Lambert, and a glow where the light is behind: a cheap stand-in for subsurface scattering.",
            properties,
            (normal, toLight, toCamera) =>
                HalfLambert(normal, toLight) + BackLight(normal, toLight, toCamera, distortion, exponent) * scale * glow.RGB);
    }
}
