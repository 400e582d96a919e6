using Raster.ShaderLab.Preprocessing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Linking;

/// <summary>
/// A program's <c>#pragma</c> lines. As in Unity, they are read before the preprocessor runs, and not from included files.
/// </summary>
internal sealed class Pragmas
{
    private static readonly string[] Known =
    [
        "vertex", "fragment", "surface", "target", "multi_compile", "shader_feature", "multi_compile_fwdbase", "multi_compile_fwdadd",
        "multi_compile_fwdadd_fullshadows", "multi_compile_fwdbase_fullshadows", "multi_compile_fwdbasealpha", "multi_compile_fog",
        "multi_compile_shadowcaster", "multi_compile_shadowcollector", "multi_compile_instancing", "multi_compile_particles",
        "multi_compile_lightpass", "multi_compile_prepassfinal", "multi_compile_builtin", "multi_compile_builtin_noshadows",
        "instancing_options", "only_renderers", "exclude_renderers", "skip_variants", "fragmentoption", "glsl", "debug", "once",
        "glsl_no_auto_normalization", "enable_d3d11_debug_symbols", "editor_sync_compilation", "prefer_hlslcc", "warning",
        "hardware_tier_variants", "enable_cbuffer", "use_dxc", "never_use_dxc", "disable_fastmath", "hlslcc_bytecode_disassembly",
        "require", "profileoption",
    ];

    private readonly List<Token> unknown = [];

    public Pragmas(IEnumerable<Token[]> blocks, Warnings warnings)
    {
        HashSet<string> skipped = [];
        foreach (var tokens in blocks)
        {
            for (int i = 0; i < tokens.Length; i++)
            {
                if (tokens[i].StartsDirective && Preprocessor.DirectiveAt(tokens, i) is [{ Text: "pragma" }, var name, .. var rest])
                {
                    Read(name, [.. rest.ToArray().Where(token => token.Text != ";")], skipped, warnings);
                    if (KeywordSets.Sum(set => set.Length) > Limits.Keywords)
                    {
                        throw name.At.Error($"A program may have {Limits.Keywords} keywords.");
                    }
                }
            }
        }

        KeywordSets = KeywordSets.ConvertAll(set => set.Where(keyword => !skipped.Contains(keyword)).DefaultIfEmpty("").ToArray());
    }

    public Token? Vertex { get; private set; }

    public Token? Fragment { get; private set; }

    /// <summary>What follows <c>#pragma surface</c>.</summary>
    public Token[]? Surface { get; private set; }

    /// <summary>The shader model times ten.</summary>
    public int Target { get; private set; } = 25;

    /// <summary>Each variant takes one keyword from each set; an empty string stands for none.</summary>
    public List<string[]> KeywordSets { get; } = [];

    /// <summary>The error for a stage whose pragma is absent, or misspelt.</summary>
    public ShaderLabException Missing(string stage, Token program) =>
        unknown.Find(name => Spelling.Nearest(name.Text, [stage]) is not null) is { } typo
            ? typo.At.Error($"#pragma {typo.Text} is unknown, so the program has no {stage} function.", $"Did you mean '{stage}'?")
            : stage == "surface" ? program.At.Error(
                "This program is outside any Pass, and is not a surface shader.", "Put it inside Pass { }.")
            : program.At.Error($"This program does not name its {stage} function.", $"Add: #pragma {stage} {stage[..4]}");

    private static Token First(Token pragma, Token[] arguments) => arguments is [{ IsName: true } name, ..]
        ? name
        : throw pragma.After.Error($"Expected a function's name after #pragma {pragma.Text}.");

    private void Read(Token name, Token[] arguments, HashSet<string> skipped, Warnings warnings)
    {
        string[] words = [.. arguments.Select(token => token.Text.Trim('_').Length == 0 ? "" : token.Text).Distinct()];
        switch (name.Text.Replace("_local", "", StringComparison.Ordinal).Replace("_fragment", "", StringComparison.Ordinal)
            .Replace("_vertex", "", StringComparison.Ordinal))
        {
            case "vertex":
                Vertex = First(name, arguments);
                break;
            case "fragment":
                Fragment = First(name, arguments);
                break;
            case "surface":
                Surface = arguments is [{ IsName: true }, { IsName: true }, ..]
                    ? arguments
                    : throw name.After.Error(
                        "Expected a surface function and a lighting model.", "For example: #pragma surface surf Lambert");
                break;
            case "target" when arguments is [{ Kind: TokenKind.Number } model, ..]:
                Target = (int)Math.Min(Literals.Real(model) * 10 + 0.5f, 100);
                break;
            case "geometry":
                throw name.At.Unsupported("Geometry shaders are not supported.", "Raster runs the vertex and fragment stages only.");
            case "hull" or "domain":
                throw name.At.Unsupported(
                    "Tessellation stages are not supported.", "Raster runs the vertex and fragment stages only.");
            case "kernel" or "raytracing":
                throw name.At.Unsupported("Compute and ray-tracing shaders are not supported.");
            case "multi_compile" when words.Length > 0:
                KeywordSets.Add(words);
                break;
            case "shader_feature" when words.Length > 0:
                KeywordSets.Add(words.Length == 1 ? ["", .. words] : words);
                break;
            case "skip_variants":
                skipped.UnionWith(words);
                break;
            case var other when !Known.Contains(other):
                unknown.Add(name);
                warnings.Add(name.At, $"#pragma {name.Text} is unknown, and is ignored.", Spelling.Suggest(name.Text, Known));
                break;
            case var shortcut:
                KeywordSets.AddRange(Keywords.SetsOf(shortcut));
                break;
        }
    }
}
