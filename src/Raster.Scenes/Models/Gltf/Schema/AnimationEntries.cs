using System.Globalization;

namespace Raster.Scenes;

internal enum AnimatedProperty
{
    Translation,
    Rotation,
    Scale,
    Weights,
    Pointer,
}

internal enum KeyInterpolation
{
    Linear,
    Step,
    CubicSpline,
}

/// <summary>Curves that play together.</summary>
internal sealed class AnimationEntry(GltfObject json)
{
    public string? Name { get; } = json.Text("name");

    public AnimationSamplerEntry[] Samplers { get; } = json.Entries("samplers", item => new AnimationSamplerEntry(item));

    public ChannelEntry[] Channels { get; } = json.Entries("channels", item => new ChannelEntry(item));
}

/// <summary>The times and values of a curve's keys.</summary>
internal sealed class AnimationSamplerEntry(GltfObject json)
{
    public GltfPath Path { get; } = json.Path;

    public GltfIndex Input { get; } = json.IndexOrFirst("input");

    public GltfIndex Output { get; } = json.IndexOrFirst("output");

    public KeyInterpolation Interpolation { get; } = json.Constant("interpolation", KeyInterpolation.Linear);
}

/// <summary>What a curve moves.</summary>
internal sealed class ChannelEntry
{
    public ChannelEntry(GltfObject json)
    {
        var target = json.Object("target");
        Sampler = json.IndexOrFirst("sampler");
        Node = target.Index("node");
        Property = target.Constant("path", AnimatedProperty.Translation);

        // KHR_animation_pointer can name anything. It is followed only to what a plain channel could have named.
        var extension = target.Extension("KHR_animation_pointer");
        if (Property == AnimatedProperty.Pointer
            && extension.Text("pointer")?.Split('/') is ["", "nodes", var node, var property]
            && property is "translation" or "rotation" or "scale" or "weights"
            && int.TryParse(node, CultureInfo.InvariantCulture, out int number))
        {
            Node ??= new GltfIndex(number, extension.Path.Property("pointer"));
            Property = GltfConstants.Named<AnimatedProperty>(property)!.Value;
        }
    }

    public GltfIndex Sampler { get; }

    public GltfIndex? Node { get; }

    public AnimatedProperty Property { get; }
}
