namespace Raster.Shaders;

internal static class SurfaceLambertShader
{
    private const string Name = "surface-lambert";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);

        Surface Describe(SurfaceInput input)
        {
            var surface = BumpedSurface.Read(input, mainTex, bumpMap);
            return surface with { Albedo = surface.Albedo * color.RGB, Alpha = surface.Alpha * color.A };
        }

        return new MaterialShader(Name, properties, new SurfaceShader(Describe, SurfaceLighting.Lambert) { Name = Name }.CreatePasses())
        {
            Description = "A matte surface shader with a normal map, for any lights, forward or deferred.",
        };
    }
}
