using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Files;
using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Preprocessing;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>What all the passes of one loaded shader share.</summary>
internal sealed record ShaderContext(string Name, SourceFiles Files, Warnings Warnings, Keywords Keywords, ShaderProperties Properties)
{
    public HashSet<string> GrabTextures { get; } = [Engine.GrabTexture.Name];
}

/// <summary>A pass's source. It takes each choice of keywords through the preprocessor, the parser and the checker, once.</summary>
internal sealed class PassProgram
{
    private readonly ShaderContext context;
    private readonly ProgramSyntax syntax;
    private readonly Token[][] blocks;
    private readonly Pragmas pragmas;
    private readonly SurfaceOptions? surface;
    private readonly List<string[]> keywordSets;
    private readonly Dictionary<string, Stages> variants = [];

    public PassProgram(
        ShaderContext context,
        ProgramSyntax syntax,
        Token[][] blocks,
        Pragmas pragmas,
        LightMode mode,
        SurfaceOptions? surface = null)
    {
        this.context = context;
        this.syntax = syntax;
        this.blocks = blocks;
        this.pragmas = pragmas;
        Mode = mode;
        this.surface = surface;
        keywordSets = [[Keywords.Gamma, ""], .. pragmas.KeywordSets, .. surface?.KeywordSets(mode) ?? []];
    }

    public LightMode Mode { get; }

    /// <summary>The CGPROGRAM, which the passes of a surface shader share.</summary>
    public Token Start => syntax.Start;

    /// <summary>The variant with each set's first keyword.</summary>
    public Stages Default => Compile([.. keywordSets.Select(set => set[0])]);

    public Shader Lower(ShaderVariant variant) => Lower(context.Keywords.Choose(keywordSets, variant), variant);

    /// <summary>Compiles and lowers the variants, and gives their number.</summary>
    public int LowerAll(PropertyValues values)
    {
        var choices = Keywords.Combinations(keywordSets[1..], out bool isComplete);
        if (!isComplete)
        {
            context.Warnings.Add(
                syntax.Start.At,
                $"This program has more than {Limits.CheckedVariants} variants, so each keyword is checked by itself.");
        }

        choices = [.. choices.Take(Limits.CheckedVariants)
            .Select(choice => (string[])[Keywords.Gamma, .. choice]), ["", .. choices[0]]];
        choices.ForEach(keywords => Lower(keywords, new ShaderVariant(Mode, Keywords.KeyFor(keywords), values)));
        return choices.Count;
    }

    private Shader Lower(string[] keywords, ShaderVariant variant) => Compile(keywords).Lower(variant, context);

    private Stages Compile(string[] keywords)
    {
        lock (variants)
        {
            string key = string.Join(' ', keywords);
            return variants.TryGetValue(key, out var known) ? known : variants[key] = Build(keywords);
        }
    }

    private Stages Build(string[] keywords)
    {
        var preprocessor = new Preprocessor(context.Files.Include, context.Warnings);
        try
        {
            return Link(Preprocess(preprocessor, keywords));
        }
        catch (ShaderLabException e) when (e.Diagnostic is { IsInBuiltInFile: true, File: var file, Message: var cause })
        {
            // The user cannot open that file, and the mistake is in what leads into it.
            var site = preprocessor.BuiltInSites.GetValueOrDefault(file, syntax.Start.At);
            throw site.Error($"{file} cannot be included here: {cause}", "Look for an unfinished declaration or an open brace above.");
        }
    }

    private List<Token> Preprocess(Preprocessor preprocessor, string[] keywords)
    {
        foreach (string keyword in keywords.Append($"UNITY_PASS_{Mode}".ToUpperInvariant()).Where(keyword => keyword.Length > 0))
        {
            preprocessor.Macros.Define(keyword, syntax.Start.At);
        }

        preprocessor.Read(Generated.Tokens($"#define SHADER_TARGET {pragmas.Target}", syntax.Start.At));
        preprocessor.Include(BuiltInIncludes.Get("Intrinsics.hlsl"));
        if (syntax.IsCg || surface is not null)
        {
            preprocessor.Include(BuiltInIncludes.Get(surface is null ? "UnityShaderVariables.cginc" : "Surface.cginc"));
        }

        Array.ForEach(blocks, block => preprocessor.Read(block));
        return preprocessor.Finish(syntax.End);
    }

    private Stages Link(List<Token> tokens)
    {
        var program = Checker.Check(Parser.Parse(tokens), context.Warnings, IsEntry);
        if (surface is null)
        {
            var vertex = pragmas.Vertex ?? throw pragmas.Missing("vertex", syntax.Start);
            return new Stages(
                program, vertex, pragmas.Fragment ?? throw pragmas.Missing("fragment", syntax.Start), 1, context.Warnings);
        }

        // What is written around a surface function depends on its types, so it joins the program after a first check.
        var at = surface.Function;
        tokens.InsertRange(tokens.Count - 1, Generated.Tokens(new SurfaceWriter(program, surface, Mode).Write(), at.At));
        program = Checker.Check(Parser.Parse(tokens), context.Warnings, IsEntry);
        return new Stages(
            program, at with { Text = "__vertex" }, at with { Text = "__fragment" }, GBuffer.Formats.Length, context.Warnings);
    }

    private bool IsEntry(string function) =>
        function == pragmas.Vertex?.Text || function == pragmas.Fragment?.Text || function == surface?.Function.Text
            || function is "__vertex" or "__fragment";
}
