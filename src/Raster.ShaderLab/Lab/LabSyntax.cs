using System.Numerics;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Lab;

// ShaderLab as written.

internal sealed class ShaderSyntax(Token name)
{
    public Token Name { get; } = name;

    public List<PropertySyntax> Properties { get; } = [];

    public List<Section> SubShaders { get; } = [];

    /// <summary>The CGINCLUDE and HLSLINCLUDE blocks. Each applies to every program of its language, wherever it stands.</summary>
    public List<ProgramSyntax> Includes { get; } = [];

    public Token? Fallback { get; set; }
}

/// <summary>A property. <paramref name="Type"/> is in upper case; <paramref name="Texture"/> names a default texture.</summary>
internal sealed record PropertySyntax(
    Token Name, string Label, string Type, Vector4 Value, Vector2? Range, Token? Texture, List<AttributeSyntax> Attributes);

internal sealed record AttributeSyntax(Token Name, List<string> Arguments);

/// <summary>The tokens between <paramref name="Start"/>, such as CGPROGRAM, and <paramref name="End"/>.</summary>
internal sealed record ProgramSyntax(Token Start, Token[] Tokens, Token End)
{
    public bool IsCg => Start.Text.StartsWith("CG", StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// A command's value: Unity's number for the word that was written, a colour, or the name of a property in brackets.
/// </summary>
internal sealed record Setting(Token At, Vector4 Value, string? Property = null)
{
    /// <summary>The properties that stand for single components of a colour.</summary>
    public string?[] Parts { get; init; } = new string?[4];
}

internal sealed record Tag(Token Name, Token Value);

/// <summary>A fixed-function <c>SetTexture</c> block.</summary>
internal sealed record TextureStage(Token Texture, Setting? Constant, List<Token> Combine);

internal enum SectionKind { Category, SubShader, Pass, GrabPass, UsePass, Surface }

/// <summary>A block that holds tags and state, and inherits those it lacks from the block around it.</summary>
internal sealed class Section(SectionKind kind, Token start, Section? outer)
{
    public SectionKind Kind { get; } = kind;

    public Token Start { get; } = start;

    public Section? Outer { get; } = outer;

    public Dictionary<string, Tag> Tags { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, Setting> Settings { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<Section> Passes { get; } = [];

    public List<TextureStage> Stages { get; } = [];

    public Token? Name { get; set; }

    /// <summary>The texture of a GrabPass, or the pass that a UsePass names.</summary>
    public Token? Target { get; set; }

    public ProgramSyntax? Program { get; set; }

    public Token? FindTag(string name) => Tags.GetValueOrDefault(name)?.Value ?? Outer?.FindTag(name);

    public Setting? Find(string name) => Settings.GetValueOrDefault(name) ?? Outer?.Find(name);
}
