namespace Raster.Shaders;

/// <summary>What a <c>.shader</c> file holds: properties, and the passes that draw an object with them.</summary>
/// <param name="name">The name.</param>
/// <param name="properties">What materials can set.</param>
/// <param name="passes">The passes, in order.</param>
public sealed class MaterialShader(string name, ShaderProperties properties, params IReadOnlyList<ShaderPass> passes)
{
    /// <summary>The name.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>What materials can set.</summary>
    public ShaderProperties Properties { get; } = properties ?? throw new ArgumentNullException(nameof(properties));

    /// <summary>The passes, in order.</summary>
    public IReadOnlyList<ShaderPass> Passes { get; } = [.. passes];

    /// <summary>One line on what it shows.</summary>
    public string? Description { get; init; }

    /// <summary>When its objects are drawn; see <see cref="RenderQueue"/>.</summary>
    public int Queue { get; init; } = RenderQueue.Geometry;

    /// <summary>Gives the queue in place of <see cref="Queue"/>, if it depends on the material.</summary>
    public Func<PropertyValues, int>? QueueOf { get; init; }

    /// <summary>Unity's tag. Only "Opaque" and "TransparentCutout" objects are in the depth-normals texture.</summary>
    public string? RenderType { get; init; } = "Opaque";

    /// <summary>
    /// Where to look for a shadow caster if there is none here, and for passes if there are none at all; see
    /// <see cref="Fallbacks"/>. With no caster, an object casts no shadow and is missing from the depth texture.
    /// </summary>
    public MaterialShader? Fallback { get; init; }

    /// <summary>
    /// How far, in world or object units, the vertex stage may move the mesh out of its bounds. Culling allows for it.
    /// </summary>
    public Func<PropertyValues, float>? BoundsPadding { get; init; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}

/// <summary>Unity's queues. Lower ones are drawn first: up to 2500 nearest first, and above that farthest first.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "It is Unity's name.")]
public static class RenderQueue
{
    /// <summary>Before everything else.</summary>
    public const int Background = 1000;

    /// <summary>Opaque objects.</summary>
    public const int Geometry = 2000;

    /// <summary>Objects with holes cut in them.</summary>
    public const int AlphaTest = 2450;

    /// <summary>The last queue that counts as opaque. The skybox follows it.</summary>
    public const int LastOpaque = 2500;

    /// <summary>Blended objects.</summary>
    public const int Transparent = 3000;

    /// <summary>After everything else.</summary>
    public const int Overlay = 4000;
}
