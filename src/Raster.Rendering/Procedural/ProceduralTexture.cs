namespace Raster.Scenes;

/// <summary>A recipe for a texture, known by name, which gives the same texels on every machine.</summary>
public sealed class ProceduralTexture
{
    private readonly Func<Canvas, Texture> paint;

    internal ProceduralTexture(string name, string description, int size, ProceduralParameter[] parameters, Func<Canvas, Texture> paint)
    {
        Name = name;
        Description = description;
        this.paint = paint;
        Parameters = [.. parameters, ProceduralParameter.Integer("size", size, 1, 4096, "The width in texels.")];
    }

    /// <summary>Every recipe.</summary>
    internal static IReadOnlyList<ProceduralTexture> All => field ??=
    [
        Patterns.Checks, Patterns.Grid, Patterns.Stripes, Patterns.Hexagons, Patterns.Panes,
        Bricks.Colors, Bricks.Heights, Bricks.Normals,
        NoiseTextures.Clouds, NoiseTextures.Normals, NoiseTextures.Cells, NoiseTextures.Flow,
        ShadingTextures.Ramp, ShadingTextures.Hatching, ShadingTextures.Matcap, ShadingTextures.Cookie, ShadingTextures.CookieCube,
        Sprites.Explosion, Sprites.Star, Sprites.Hills, Skies.Sky, Skies.Studio,
    ];

    /// <summary>Its name in scene files.</summary>
    public string Name { get; }

    /// <summary>What it looks like.</summary>
    internal string Description { get; }

    /// <summary>Its settings.</summary>
    internal IReadOnlyList<ProceduralParameter> Parameters { get; }

    /// <summary>Whether it makes a cube map.</summary>
    public bool IsCube { get; internal init; }

    /// <summary>The wrap mode that suits it: repeat if it tiles, otherwise clamp.</summary>
    public TextureWrap Wrap { get; internal init; }

    /// <summary>The recipe of that name, or null.</summary>
    public static ProceduralTexture? Find(string name) => All.FirstOrDefault(recipe => recipe.Name == name);

    /// <summary>Makes the texture, with mipmaps.</summary>
    /// <param name="settings">By name, as <c>raster list --textures</c> shows them; the rest keep their defaults.</param>
    /// <param name="srgb">Whether shaders should see colours decoded to linear. Normals, heights and flow are never decoded.</param>
    /// <exception cref="ArgumentException">A setting is unknown, of the wrong shape or out of range.</exception>
    public Texture Create(IReadOnlyDictionary<string, float[]>? settings = null, bool srgb = false)
    {
        var values = Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Default);
        foreach (var (name, value) in settings ?? new Dictionary<string, float[]>())
        {
            var parameter = Parameters.FirstOrDefault(known => known.Name == name)
                ?? throw new ArgumentException(
                    $"The texture '{Name}' has no setting '{name}'. It has {string.Join(", ", values.Keys)}.");
            values[name] = parameter.Problem(value) is { } problem ? throw new ArgumentException(problem) : value;
        }

        return paint(new Canvas(values, srgb));
    }
}
