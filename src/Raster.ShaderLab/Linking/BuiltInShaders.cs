using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>What stands in for Unity's own shaders when a Fallback or a UsePass names one.</summary>
internal static class BuiltInShaders
{
    private static readonly string[] Families =
        ["Mobile/", "Reflective/", "Self-Illumin/", "Lightmapped/", "Transparent/Cutout/", "Transparent/"];

    private static readonly string[] Lit =
    [
        "Diffuse", "Specular", "VertexLit", "Bumped Diffuse", "Bumped Specular", "Parallax Diffuse", "Parallax Specular", "Decal",
        "Diffuse Detail", "Bumped VertexLit", "Soft Edge Unlit", "Standard", "Standard (Specular setup)",
    ];

    private static readonly string[] Unlit =
        ["Unlit/Color", "Unlit/Texture", "Unlit/Transparent", "Unlit/Transparent Cutout", "Sprites/Default", "UI/Default", "Off"];

    public static bool IsKnown(string name) => IsLit(name) || Unlit.Contains(name, StringComparer.OrdinalIgnoreCase);

    public static MaterialShader? Caster(string name) =>
        !IsLit(name) ? null : Has(name, "Cutout/") ? Fallbacks.Cutout : Has(name, "Transparent/") ? null : Fallbacks.Opaque;

    /// <summary>A plain lit shader with the passes FORWARD and SHADOWCASTER.</summary>
    public static ShaderSyntax? StandIn(string name) =>
        IsLit(name) ? LabParser.Parse(BuiltInIncludes.Get("Diffuse.shader"), new Warnings()) : null;

    private static bool Has(string name, string part) => name.Contains(part, StringComparison.OrdinalIgnoreCase);

    private static bool IsLit(string name)
    {
        name = name.Replace("Legacy Shaders/", "", StringComparison.OrdinalIgnoreCase);
        int start = Array.Find(Families, family => name.StartsWith(family, StringComparison.OrdinalIgnoreCase))?.Length ?? 0;
        return Lit.Contains(name[start..], StringComparer.OrdinalIgnoreCase);
    }
}
