using Raster.Textures;

namespace Raster;

/// <summary>What one renderer has set a uniform to.</summary>
internal sealed class UniformValue(object owner, Uniform uniform)
{
    public object Owner { get; } = owner;

    public int[] Words { get; } = (int[]?)uniform.DefaultWords?.Clone() ?? new int[uniform.Words];

    public TextureBinding Binding { get; set; } = new(uniform.DefaultTexture!, default);

    public bool IsSet { get; set; } = uniform.DefaultWords is not null || uniform.DefaultTexture is not null;
}
