using Raster.Textures;

namespace Raster;

/// <summary>What one renderer has set a uniform to.</summary>
internal sealed class UniformValue(object owner, Uniform uniform)
{
    public object Owner { get; } = owner;

    public int[] Words { get; } = (int[]?)uniform.DefaultWords?.Clone() ?? new int[uniform.Words];

    /// <summary>Of a large array: the list that has a copy of it as it is now, and where. The serial is 0 if none has.</summary>
    public (long Serial, int Place) Recorded { get; set; }

    public TextureBinding Binding { get; set; } = new(uniform.DefaultTexture!, default);

    public bool IsSet { get; set; } = uniform.DefaultWords is not null || uniform.DefaultTexture is not null;
}
