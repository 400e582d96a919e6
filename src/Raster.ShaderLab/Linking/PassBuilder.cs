using Raster.ShaderLab.Lab;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>Makes the engine's passes for a Pass block or a surface program, and checks their default variants.</summary>
internal static class PassBuilder
{
    /// <summary>The passes; none if the forward renderer has no use for the block.</summary>
    public static List<LinkedPass> Build(ShaderContext context, ShaderSyntax shader, Section section, bool hasForwardPasses)
    {
        var syntax = section.Program ?? FixedFunction.Program(section);
        if (syntax.Start.IsWord("GLSLPROGRAM"))
        {
            throw syntax.Start.At.Unsupported(
                "GLSL programs are not supported.", "Write the pass in Cg, between CGPROGRAM and ENDCG.");
        }

        var mode = section.Kind == SectionKind.Surface ? LightMode.ForwardBase : ModeOf(context, section, hasForwardPasses);
        if (mode is null)
        {
            return [];
        }

        Text.Token[][] blocks = [.. shader.Includes.Where(block => section.Program is not null && block.IsCg == syntax.IsCg)
            .Append(syntax).Select(block => block.Tokens)];
        var pragmas = new Pragmas(blocks, context.Warnings);
        if (section.Kind == SectionKind.Surface)
        {
            var surface = new SurfaceOptions(pragmas.Surface ?? throw pragmas.Missing("surface", syntax.Start), context.Warnings);
            var forward = new PassProgram(context, syntax, blocks, pragmas, LightMode.ForwardBase, surface);
            var others = OtherModes(surface, forward.Default)
                .Select(each => new PassProgram(context, syntax, blocks, pragmas, each, surface));
            return [.. others.Prepend(forward).Select(each => Make(context, section, each, surface))];
        }

        if (pragmas.Surface is [var function, ..] && pragmas.Fragment is null)
        {
            throw function.At.Error(
                "A surface shader cannot be inside a Pass.", "Remove the Pass { } around the program: the passes are generated.");
        }

        var program = new PassProgram(context, syntax, blocks, pragmas, mode.Value);
        if (section.FindTag("LightMode") is null && program.Default.FindUse("_LightColor0", "_WorldSpaceLightPos0") is { } at
            && section.Program is not null)
        {
            context.Warnings.Add(
                at,
                "This uses the light's variables, which Unity does not set in a pass with no LightMode.",
                "Add Tags { \"LightMode\" = \"ForwardBase\" } to the pass.");
        }

        return [Make(context, section, program, null)];
    }

    private static LightMode? ModeOf(ShaderContext context, Section pass, bool hasForwardPasses) =>
        Tags.Mode(pass, context.Warnings) switch
        {
            "Always" => pass.Program is null && FixedFunction.IsLit(pass) ? LightMode.ForwardBase : LightMode.Always,
            "ForwardBase" => LightMode.ForwardBase,
            "ForwardAdd" => LightMode.ForwardAdd,
            "ShadowCaster" => LightMode.ShadowCaster,
            "Vertex" when !hasForwardPasses => LightMode.ForwardBase,
            _ => null,
        };

    private static IEnumerable<LightMode> OtherModes(SurfaceOptions surface, Stages forward) => new (LightMode Mode, bool IsWanted)[]
    {
        (LightMode.ForwardAdd, !surface.Has("noforwardadd")),
        (LightMode.ShadowCaster, surface.Has("addshadow")),
        (LightMode.Deferred, surface.CanBeDeferred && forward.IsBuiltIn("Lighting" + surface.Model.Text)),
    }.Where(pass => pass.IsWanted).Select(pass => pass.Mode);

    private static LinkedPass Make(ShaderContext context, Section section, PassProgram program, SurfaceOptions? surface)
    {
        // The other passes of a surface shader hold the same code, so they can wait until they are drawn.
        _ = surface is null ? program.Default : null;
        var pass = new ShaderPass(program.Mode, program.Lower)
        {
            Name = surface is null ? section.Name?.Unquoted.ToUpperInvariant()
                : program.Mode is LightMode.ForwardBase or LightMode.ForwardAdd ? "FORWARD"
                : program.Mode.ToString().ToUpperInvariant(),
            State = StateOf(new Material(new MaterialShader(context.Name, context.Properties))),
            StateOf = RenderStates.DependsOnMaterial(section) ? StateOf : null,
        };
        return new LinkedPass(pass, program);

        RenderState StateOf(PropertyValues values)
        {
            var state = new RenderStates(section, values).Build();
            return surface?.Adjust(state, program.Mode) ?? state;
        }
    }
}
