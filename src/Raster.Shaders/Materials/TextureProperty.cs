namespace Raster.Shaders;

/// <summary>A shader's view of a material's 2D texture, with its tiling and size.</summary>
public sealed class TextureProperty
{
    internal const string TilingSuffix = "_ST", TexelSizeSuffix = "_TexelSize", RotationSuffix = "_Rotation";

    internal TextureProperty(string name)
    {
        Name = name;
        Sampler = Uniform.Sampler2D(name);
        Rotation = Uniform.Float2(name + RotationSuffix);
        ST = Uniform.Float4(name + TilingSuffix);
        TexelSize = Uniform.Float4(name + TexelSizeSuffix);
    }

    /// <summary>The property's name.</summary>
    public string Name { get; }

    /// <summary>The texture itself.</summary>
    public Sampler2D Sampler { get; }

    /// <summary><c>_ST</c>: the tiling in xy and the offset in zw.</summary>
    public Float4 ST { get; }

    /// <summary><c>_TexelSize</c>: 1 / width, 1 / height, width, height.</summary>
    public Float4 TexelSize { get; }

    /// <summary>The cosine and sine of <see cref="MaterialTexture.Rotation"/>.</summary>
    internal Float2 Rotation { get; }

    /// <summary><c>TRANSFORM_TEX</c>: <c>uv * ST.XY + ST.ZW</c>.</summary>
    public Float2 Transform(Float2 uv) => uv * ST.XY + ST.ZW;

    /// <summary><c>tex2D</c>. It does not apply the tiling.</summary>
    public Float4 Sample(Float2 uv) => Sampler.Sample(uv);
}
