using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>What a <c>#pragma surface</c> line asks for.</summary>
internal sealed class SurfaceOptions
{
    private static readonly string[] Known =
    [
        "vertex", "finalcolor", "alpha", "alphatest", "decal", "keepalpha", "addshadow", "fullforwardshadows", "noshadow", "noambient",
        "novertexlights", "nofog", "noforwardadd", "exclude_path", "nometa", "nolightmap", "nodynlightmap", "nodirlightmap", "nolppv",
        "noshadowmask", "noinstancing", "finalprepass", "finalgbuffer", "softvegetation", "interpolateview", "halfasview",
        "approxview",
        "dualforward", "dithercrossfade",
    ];

    private readonly List<(string Name, Token Value)> options = [];

    public SurfaceOptions(Token[] arguments, Warnings warnings)
    {
        Function = arguments[0];
        Model = arguments[1];
        for (int i = 2; i < arguments.Length; i++)
        {
            var name = arguments[i];
            i += arguments.AsSpan(i) is [_, { Text: ":" }, _, ..] ? 2 : 0;
            options.Add((name.Text, arguments[i]));
            if (name.Text is "tessellate" or "tessphong")
            {
                throw name.At.Unsupported("Tessellation stages are not supported.", $"Remove the option {name}.");
            }

            if (!Known.Contains(name.Text))
            {
                warnings.Add(name.At, $"The option {name} is unknown, and is ignored.", Spelling.Suggest(name.Text, Known));
            }
        }
    }

    public Token Function { get; }

    public Token Model { get; }

    public bool IsStandard => Model.Text is "Standard" or "StandardSpecular";

    public bool IsPremultiplied => Has("alpha", "premul") || (IsStandard && (Has("alpha", "alpha") || Has("alpha", "auto")));

    public bool IsBlended => Has("alpha") || Has("decal");

    /// <summary>Whether the options allow for the G-buffer, which has no place for them.</summary>
    public bool CanBeDeferred =>
        !IsBlended && !Has("exclude_path", "deferred") && !Has("finalcolor") && !Has("noambient") && !Has("nofog") && !Has("noshadow");

    public bool Has(string name, string? value = null) =>
        options.Exists(option => option.Name == name && (value is null || option.Value.Text == value));

    public Token? ValueOf(string name) => options.FindLast(option => option.Name == name).Value;

    public string[][] KeywordSets(LightMode mode)
    {
        bool shadows = !Has("noshadow") && !Has("alpha");
        string pragma = mode switch
        {
            LightMode.ForwardBase => shadows ? "multi_compile_fwdbase" : "multi_compile_fwdbasealpha",
            LightMode.ForwardAdd => shadows && Has("fullforwardshadows") ? "multi_compile_fwdadd_fullshadows" : "multi_compile_fwdadd",
            LightMode.ShadowCaster => "multi_compile_shadowcaster",
            _ => "",
        };
        return [.. Keywords.SetsOf(pragma), .. Has("nofog")
            || mode is not (LightMode.ForwardBase or LightMode.ForwardAdd) ? [] : Keywords.SetsOf("multi_compile_fog")];
    }

    /// <summary>The state of a generated pass, given that of the SubShader around it.</summary>
    public RenderState Adjust(RenderState state, LightMode mode)
    {
        var weight = IsPremultiplied || Has("decal", "add") || !IsBlended ? BlendFactor.One : BlendFactor.SrcAlpha;
        var mask = Has("alpha") ? state.ColorMask & ColorMask.Rgb : state.ColorMask;
        return mode switch
        {
            LightMode.ShadowCaster => RenderState.Default with { Cull = state.Cull },
            LightMode.ForwardAdd =>
                state with { Blend = new BlendState(weight, BlendFactor.One), DepthWrite = false, ColorMask = mask },
            _ when IsBlended => state with
            {
                Blend = new BlendState(weight, Has("decal", "add") ? BlendFactor.One : BlendFactor.OneMinusSrcAlpha),
                DepthWrite = false,
                ColorMask = mask,
            },
            _ => state,
        };
    }
}
