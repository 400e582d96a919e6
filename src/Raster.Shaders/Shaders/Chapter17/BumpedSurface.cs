namespace Raster.Shaders;

internal static class BumpedSurface
{
    /// <summary>A surface with a texture's colour and alpha, and a normal map if the material has one.</summary>
    public static Surface Read(SurfaceInput input, TextureProperty mainTex, TextureProperty bumpMap)
    {
        var (texel, bumpUv) = (mainTex.Sample(mainTex.Transform(input.Vertex.Uv)), bumpMap.Transform(input.Vertex.Uv));
        return new Surface
        {
            Albedo = texel.RGB,
            Alpha = texel.A,
            Normal = input.Variant.HasTexture(bumpMap.Name)
                ? input.FromTangentSpace(Engine.UnpackNormal(bumpMap.Sample(bumpUv)), bumpUv) : null,
        };
    }
}
