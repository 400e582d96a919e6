using Raster.ShaderLab.Files;
using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>An engine pass, and the program behind it if it has one.</summary>
internal sealed record LinkedPass(ShaderPass Pass, PassProgram? Program = null);

/// <summary>Makes the engine's shader from parsed ShaderLab: picks the SubShader, and follows UsePass and Fallback.</summary>
internal sealed class Linker
{
    private readonly ShaderSyntax syntax;
    private readonly ShaderContext context;
    private readonly Warnings warnings;
    private int borrowed;

    public Linker(ShaderSyntax syntax, SourceFiles files, Warnings warnings)
    {
        this.syntax = syntax;
        this.warnings = warnings;
        context = new ShaderContext(
            syntax.Name.Unquoted,
            files,
            warnings,
            new Keywords(syntax.Properties),
            PropertyBuilder.Build(syntax.Properties, warnings));
        var (subShader, passes) = FirstSupported(syntax, 0);
        bool castsNone = subShader?.FindTag("ForceNoShadowCasting")?.IsWord("\"True\"") == true;
        var inherited = castsNone || passes.Exists(IsCaster) ? [] : FallbackPasses(syntax, 0);
        Passes = passes.Count > 0 ? passes : inherited;
        if (Passes.Count == 0)
        {
            throw (subShader?.Start ?? syntax.Name)
                .At.Error("The shader has no pass that can be drawn.", "Add a SubShader with a Pass, or a Fallback.");
        }

        var casters = passes.Count > 0 ? inherited.FindAll(IsCaster) : [];
        Programs = [.. Passes.Concat(casters).Select(linked => linked.Program).OfType<PassProgram>()];
        Shader = new MaterialShader(context.Name, context.Properties, Passes.ConvertAll(linked => linked.Pass))
        {
            Queue = subShader is null ? RenderQueue.Geometry : Tags.Queue(subShader, warnings),
            RenderType = subShader is null ? "Opaque" : Tags.RenderType(subShader),
            Fallback = casters.Count == 0
                ? null
                : new MaterialShader(syntax.Fallback!.Unquoted, context.Properties, casters.ConvertAll(linked => linked.Pass)),

            // ShaderLab cannot say how far a vertex stage moves the mesh, but the book's outlines all go by this name.
            BoundsPadding = values => Math.Abs(values.GetFloat("_Outline")),
        };
        WarnOfMisspeltUniforms();
        if (!castsNone && casters.Count == 0 && !Passes.Exists(IsCaster) && Shader.Queue <= RenderQueue.LastOpaque)
        {
            WarnOfMissingCaster();
        }
    }

    public List<LinkedPass> Passes { get; }

    public List<PassProgram> Programs { get; }

    public MaterialShader Shader { get; }

    private static bool IsCaster(LinkedPass linked) => linked.Pass.LightMode == LightMode.ShadowCaster;

    private (Section? SubShader, List<LinkedPass> Passes) FirstSupported(ShaderSyntax shader, int depth)
    {
        List<ShaderLabException> refusals = [];
        foreach (var subShader in shader.SubShaders)
        {
            try
            {
                var passes = Link(shader, subShader, depth);
                refusals.ForEach(
                    refusal => warnings.Add(
                        subShader.Start.At,
                        $"This SubShader is used, because of line {refusal.Diagnostic.Line}: {refusal.Diagnostic.Message}"));
                return (subShader, passes);
            }
            catch (ShaderLabException refusal) when (refusal.IsUnsupported)
            {
                refusals.Add(refusal);
            }
        }

        return refusals.Count > 0 ? throw refusals[0] : (null, []);
    }

    private List<LinkedPass> Link(ShaderSyntax shader, Section subShader, int depth)
    {
        if (subShader.FindTag("RenderPipeline") is { Unquoted.Length: > 0 } pipeline)
        {
            throw pipeline.At.Unsupported(
                $"URP and HDRP shaders are not supported ({pipeline.Unquoted}).",
                "Raster runs shaders for Unity's built-in pipeline.");
        }

        for (var section = subShader; section is not null; section = section.Outer)
        {
            Tags.CheckSpelling(section, warnings);
        }

        bool isForward = subShader.Passes.Exists(
            pass => pass.Kind == SectionKind.Surface || Tags.Mode(pass, warnings) is "ForwardBase" or "ForwardAdd");
        List<LinkedPass> passes = [];
        foreach (var pass in subShader.Passes)
        {
            Tags.CheckSpelling(pass, warnings);
            passes.AddRange(pass.Kind switch
            {
                SectionKind.GrabPass => [Grab(pass)],
                SectionKind.UsePass => Borrow(pass.Target!, depth),
                _ => PassBuilder.Build(context, shader, pass, isForward),
            });
            if (passes.Count > Limits.Passes)
            {
                throw pass.Start.At.Error($"A shader may have {Limits.Passes} passes.");
            }
        }

        return passes;
    }

    private LinkedPass Grab(Section pass)
    {
        string? name = pass.Target?.Unquoted is { Length: > 0 } text ? text : null;
        context.GrabTextures.Add(name ?? Engine.GrabTexture.Name);
        return new LinkedPass(ShaderPass.Grab(name));
    }

    private List<LinkedPass> Borrow(Token target, int depth)
    {
        int slash = target.Unquoted.LastIndexOf('/');
        string shaderName = target.Unquoted[..Math.Max(slash, 0)], passName = target.Unquoted[(slash + 1)..];
        var other = Find(shaderName, target, depth) ?? throw target.At.Error(
            $"Cannot find the shader \"{shaderName}\".",
            "Write \"Shader name/PASS NAME\", and keep that shader's file in this folder or one beside it.");
        var passes = FirstSupported(other, depth + 1).Passes;
        return passes.FindAll(linked => passName.Equals(linked.Pass.Name, StringComparison.OrdinalIgnoreCase)) is { Count: > 0 } found
            ? found
            : throw target.At.Error(
                $"The shader \"{shaderName}\" has no pass named \"{passName}\".",
                $"Its named passes are: {string.Join(", ", passes.Select(linked => linked.Pass.Name).OfType<string>().Distinct().DefaultIfEmpty("none"))}.");
    }

    /// <summary>The passes of the first shader down the chain that has a caster, or else of the first that has any.</summary>
    private List<LinkedPass> FallbackPasses(ShaderSyntax shader, int depth)
    {
        if (shader.Fallback is not { Unquoted.Length: > 0 } written)
        {
            return [];
        }

        var name = written with { Text = $"\"{written.Unquoted.Trim()}\"" };

        // Nearly every shader names a built-in fallback for its caster alone, which needs no compiling.
        if (syntax.SubShaders.Count > 0 && BuiltInShaders.IsKnown(name.Unquoted))
        {
            return [.. BuiltInShaders.Caster(name.Unquoted)?.Passes.Select(pass => new LinkedPass(pass)) ?? []];
        }

        if (Find(name.Unquoted, name, depth) is not { } other)
        {
            warnings.Add(
                name.At,
                $"Cannot find the fallback {name.Text}.",
                Spelling.Suggest(
                    name.Unquoted,
                    ["Diffuse", "Specular", "VertexLit", "Standard", "Transparent/VertexLit", "Transparent/Cutout/VertexLit"]));
            return [];
        }

        var passes = FirstSupported(other, depth + 1).Passes;
        return passes.Exists(IsCaster)
            ? passes
            : [.. passes, .. FallbackPasses(other, depth + 1).Where(linked => passes.Count == 0 || IsCaster(linked))];
    }

    private ShaderSyntax? Find(string name, Token reference, int depth) => depth >= Limits.ShaderDepth || ++borrowed > Limits.Passes
        ? throw reference.At.Error(
            $"UsePass and Fallback lead through more than {Limits.ShaderDepth} shaders.", "Does this one lead back to itself?")
        : (BuiltInShaders.IsKnown(name) && !name.Contains('/') ? null : context.Files.FindShader(name, reference.At.File))
            ?? BuiltInShaders.StandIn(name);

    // A uniform need not be a property, so one is suspect only if it is nearly the name of a property that nothing declares.
    private void WarnOfMisspeltUniforms()
    {
        List<Token> uniforms =
        [
            .. from program in Programs.DistinctBy(program => program.Start)
               from name in program.Default.Uniforms
               where name.At != program.Start.At
               select name,
        ];
        string[] unused = [.. context.Properties.Select(property => property.Name).Except(uniforms.Select(name => name.Text))];
        foreach (var name in uniforms.Where(
            name => !name.At.File.IsBuiltIn && context.Properties.Find(name.Text) is null).Take(Warnings.Most))
        {
            if (!name.Text.EndsWith("_ST", StringComparison.Ordinal) && Spelling.Suggest(name.Text, unused) is { } meant)
            {
                warnings.Add(name.At, $"There is no property {name}, so it is zero unless a material sets it.", meant);
            }
        }
    }

    private void WarnOfMissingCaster()
    {
        foreach (var program in Programs.Where(program => program.Mode == LightMode.ForwardBase))
        {
            if (program.Default.FindUse("__ReceivedShadow") is { } at)
            {
                warnings.Add(
                    at,
                    "This pass receives shadows, but the shader has no ShadowCaster pass. It casts none, and in Unity it receives them wrongly.",
                    "Add Fallback \"Diffuse\" after the SubShader.");
            }
        }
    }
}
