using System.Numerics;

namespace Raster.Shaders;

internal static class SurfaceBlinnPhongShader
{
    private const string Name = "surface-blinn-phong";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color");
        var specularColor = properties.Color("_SpecColor", new Vector4(0.5f, 0.5f, 0.5f, 1));
        var shininess = properties.Range("_Shininess", 0.078125f, 0.03f, 1, "The highlight's exponent over 128.");
        var mainTex = properties.Texture("_MainTex", description: "Its alpha multiplies the highlight.");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);

        Surface Describe(SurfaceInput input)
        {
            var surface = BumpedSurface.Read(input, mainTex, bumpMap);
            return surface with
            {
                Albedo = surface.Albedo * color.RGB,
                Alpha = surface.Alpha * color.A,
                Specular = specularColor.RGB * surface.Alpha,
                Gloss = shininess * 128,
            };
        }

        return new MaterialShader(Name, properties,
            new SurfaceShader(Describe, SurfaceLighting.BlinnPhong) { Name = Name }.CreatePasses())
        {
            Description = "A shiny surface shader with a normal map, for any lights, forward or deferred.",
        };
    }
}
