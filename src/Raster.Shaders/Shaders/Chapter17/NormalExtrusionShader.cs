using static Raster.Shaders.Lighting;

namespace Raster.Shaders;

internal static class NormalExtrusionShader
{
    private const string Name = "normal-extrusion";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var tint = properties.Color("_ColorTint");
        var mainTex = properties.Texture("_MainTex");
        var bumpMap = properties.Texture("_BumpMap", DefaultTexture.Bump);
        var amount = properties.Range("_Amount", 0.1f, -0.5f, 0.5f, "How far each vertex moves along its normal.");

        var lighting = new SurfaceLighting((surface, light) =>
            new Float4(surface.Albedo * light.Color * (Lambert(light.Normal, light.ToLight) * light.Attenuation), surface.Alpha));

        var shader = new SurfaceShader(input => BumpedSurface.Read(input, mainTex, bumpMap), lighting)
        {
            Name = Name,
            Vertex = (v, _) => v with { Position = v.Position + new Float4(v.Normal * amount, 0) },
            FinalColor = (_, _, color) => color * tint,
        };

        return new MaterialShader(Name, properties, shader.CreatePasses())
        {
            Description = "Inflates a mesh, using all four parts of a surface shader: vertex, surface, lighting and final colour.",
            BoundsPadding = values => Math.Abs(values.GetFloat("_Amount")),
        };
    }
}
