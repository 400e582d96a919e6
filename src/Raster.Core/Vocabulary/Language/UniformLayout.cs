using Raster.Graph;

namespace Raster;

/// <summary>Where one stage finds its uniforms among the words and textures recorded for a draw.</summary>
internal sealed class UniformLayout
{
    private readonly Dictionary<Uniform, int> places = [];

    public UniformLayout(Routine routine)
    {
        List<Uniform> values = [], textures = [];
        foreach (var step in routine.Steps)
        {
            if ((step.Payload as Uniform ?? (step.Payload as SampleRequest)?.Texture) is { } uniform
                && places.TryAdd(uniform, uniform.IsTexture ? textures.Count : Words))
            {
                (uniform.IsTexture ? textures : values).Add(uniform);
                Words += uniform.IsLarge ? 1 : uniform.Words;
            }
        }

        Values = [.. values];
        Textures = [.. textures];
    }

    public Uniform[] Values { get; }

    public Uniform[] Textures { get; }

    public int Words { get; }

    public bool Holds(Uniform uniform) => places.ContainsKey(uniform);

    /// <summary>A value's first word, or a texture's index. A large array has just one word, which says where it is.</summary>
    public int PlaceOf(Uniform uniform) => places[uniform];
}
