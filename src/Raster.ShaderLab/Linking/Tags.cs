using System.Globalization;
using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>The meaning of tags.</summary>
internal static class Tags
{
    private static readonly string[] Names =
    [
        "Queue", "RenderType", "LightMode", "IgnoreProjector", "DisableBatching", "ForceNoShadowCasting", "CanUseSpriteAtlas",
        "PreviewType",
        "PassFlags", "RequireOptions", "RenderPipeline",
    ];

    private static readonly string[] Queues = ["Background", "Geometry", "AlphaTest", "Transparent", "Overlay"];
    private static readonly int[] QueueNumbers =
        [RenderQueue.Background, RenderQueue.Geometry, RenderQueue.AlphaTest, RenderQueue.Transparent, RenderQueue.Overlay];
    private static readonly string[] RenderTypes = ["Opaque", "Transparent", "TransparentCutout"];

    private static readonly string[] Modes =
    [
        "Always", "ForwardBase", "ForwardAdd", "ShadowCaster", "Vertex", "Deferred", "Meta", "PrepassBase", "PrepassFinal", "VertexLM",
        "VertexLMRGBM", "MotionVectors", "ShadowCollector",
    ];

    /// <summary>Any tag is legal, so a misspelt one does nothing and Unity says nothing.</summary>
    public static void CheckSpelling(Section section, Warnings warnings)
    {
        foreach (var (name, value) in section.Tags.Values)
        {
            if (!Names.Contains(name.Unquoted, StringComparer.OrdinalIgnoreCase)
                && Spelling.Suggest(name.Unquoted, Names) is { } meant)
            {
                warnings.Add(name.At, $"The tag {name.Text} means nothing to Unity.", meant);
            }
            else if (name.IsWord("\"RenderType\"") && !RenderTypes.Contains(value.Unquoted, StringComparer.OrdinalIgnoreCase)
                && Spelling.Suggest(value.Unquoted, RenderTypes) is { } type)
            {
                warnings.Add(value.At, $"The render type {value.Text} means nothing to Unity.", type);
            }
            else if (section.Kind == SectionKind.Pass && name.IsWord("\"Queue\"") && section.Outer!.FindTag("Queue") is null)
            {
                warnings.Add(name.At, "A Queue tag in a Pass is ignored.", "Move it to the SubShader's tags.");
            }
        }
    }

    public static int Queue(Section subShader, Warnings warnings)
    {
        if (subShader.FindTag("Queue") is not { } tag)
        {
            return RenderQueue.Geometry;
        }

        string text = tag.Unquoted.Replace(" ", "", StringComparison.Ordinal), name = string.Concat(text.TakeWhile(char.IsLetter));
        int index = Array.FindIndex(Queues, queue => queue.Equals(name, StringComparison.OrdinalIgnoreCase));
        if ((index >= 0 || name.Length == 0)
            && short.TryParse(
                text == name ? "0" : text[name.Length..],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out short offset))
        {
            return (index >= 0 ? QueueNumbers[index] : 0) + offset;
        }

        warnings.Add(
            tag.At,
            $"There is no queue {tag.Text}, so Geometry is used.",
            Spelling.Suggest(name, Queues) ?? $"The queues are {string.Join(", ", Queues)}.");
        return RenderQueue.Geometry;
    }

    public static string? RenderType(Section subShader) =>
        subShader.FindTag("RenderType")?.Unquoted is { } type
            ? Array.Find(RenderTypes, known => known.Equals(type, StringComparison.OrdinalIgnoreCase)) ?? type
            : null;

    /// <summary>The pass's LightMode in its standard spelling; null if it is unknown.</summary>
    public static string? Mode(Section pass, Warnings warnings)
    {
        if (pass.FindTag("LightMode") is not { } tag)
        {
            return "Always";
        }

        if (tag.Unquoted is "UniversalForward" or "UniversalForwardOnly" or "Universal2D" or "LightweightForward")
        {
            throw tag.At.Unsupported(
                $"URP and HDRP shaders are not supported ({tag.Unquoted}).", "Raster runs shaders for Unity's built-in pipeline.");
        }

        string? mode = Array.Find(Modes, known => known.Equals(tag.Unquoted, StringComparison.OrdinalIgnoreCase));
        if (mode is null)
        {
            warnings.Add(
                tag.At, $"There is no LightMode {tag.Text}, so the pass is never drawn.", Spelling.Suggest(tag.Unquoted, Modes));
        }

        return mode;
    }
}
