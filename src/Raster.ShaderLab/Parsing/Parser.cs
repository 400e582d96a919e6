using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Parsing;

/// <summary>Parses preprocessed HLSL by recursive descent. This part reads declarations.</summary>
internal sealed partial class Parser(List<Token> tokens) : TokenReader(tokens)
{
    // Casts and declarations can be told from expressions only by knowing which names are types.
    private readonly HashSet<string> typeNames = [];

    public static List<StatementSyntax> Parse(List<Token> tokens)
    {
        var parser = new Parser(tokens);
        List<StatementSyntax> declarations = [];
        while (!parser.AtEnd)
        {
            parser.TopLevel(declarations);
        }

        return declarations;
    }

    private static Modifiers? ModifierOf(Token token) => token.Text switch
    {
        "const" => Modifiers.Const,
        "static" => Modifiers.Static,
        "uniform" => Modifiers.Uniform,
        "in" => Modifiers.In,
        "out" => Modifiers.Out,
        "inout" => Modifiers.In | Modifiers.Out,
        "nointerpolation" => Modifiers.Flat,
        "inline" or "extern" or "volatile" or "precise" or "shared" or "row_major" or "column_major" or "linear" or "centroid"
            or "noperspective" or "sample" or "unorm" or "snorm" => Modifiers.None,
        _ => null,
    };

    private bool IsType(Token token) => token.IsName && (typeNames.Contains(token.Text) || HlslType.IsBuiltInName(token.Text));

    private void TopLevel(List<StatementSyntax> declarations)
    {
        SkipAttributes();
        if (Accept("cbuffer") || Accept("tbuffer"))
        {
            Expect(TokenKind.Name, "the buffer's name");
            Semantic();
            for (var open = Expect("{"); Inside(open);)
            {
                if (!Accept(";"))
                {
                    declarations.Add(Declaration(allowFunction: false));
                }
            }
        }
        else if (Current.Text == "}")
        {
            throw Current.At.Error("This '}' closes nothing.", "Remove it, or add the missing '{' or ENDCG above it.");
        }
        else if (!Accept(";"))
        {
            declarations.Add(Declaration(allowFunction: true));
        }
    }

    private StatementSyntax Declaration(bool allowFunction)
    {
        bool isTypedef = Accept("typedef");
        var modifiers = ReadModifiers();
        var type = Type();
        List<VariableSyntax> variables = [];
        if (type.Fields is not null && Current.Text != ";" && (!Current.IsName || Peek(1).IsName || IsType(Current)))
        {
            throw Previous.After.Error($"Expected ';' after the struct {type.Name}.", "A struct's closing brace is followed by ';'.");
        }

        if (Current.IsName && Peek(1).Text == "(")
        {
            return allowFunction
                ? Function(modifiers, type)
                : throw Current.At.Error(
                    $"The function {Current} cannot be defined here.", "A '}' may be missing above it, or a '=' after the name.");
        }

        if (type.Fields is null || Current.Text != ";")
        {
            do
            {
                variables.Add(Variable(modifiers, type));
            }
            while (Accept(","));
        }

        Expect(";");
        if (isTypedef)
        {
            typeNames.UnionWith(variables.Select(alias => alias.Name.Text));
        }

        return new DeclarationSyntax(type, variables, isTypedef);
    }

    private FunctionSyntax Function(Modifiers modifiers, TypeSyntax type)
    {
        var name = Next();
        List<VariableSyntax> parameters = [];
        Expect("(");
        if (Current.Text == "void" && Peek(1).Text == ")")
        {
            Next();
        }

        while (Current.Text != ")" && (parameters.Count == 0 || Accept(",")))
        {
            if (Current.Text is "triangle" or "point" or "line" or "triangleadj" or "lineadj" && IsType(Peek(1)))
            {
                throw Current.At.Unsupported(
                    "Geometry shaders are not supported.", "Raster runs the vertex and fragment stages only.");
            }

            parameters.Add(Variable(ReadModifiers(), Type()));
        }

        Expect(")");
        var result = new VariableSyntax(modifiers, type, name, [], Semantic(), null);
        return new FunctionSyntax(result, parameters, Accept(";") ? null : Block());
    }

    private VariableSyntax Variable(Modifiers modifiers, TypeSyntax type)
    {
        var name = Expect(TokenKind.Name, "a name");
        var sizes = Sizes();
        var semantic = Semantic();
        if (Current.Text == "{" && type.Name.Text.StartsWith("Sampler", StringComparison.Ordinal))
        {
            // Unity ignores a sampler's state block; its name decides.
            for (var open = Next(); Inside(open);)
            {
                Next();
            }
        }

        return new VariableSyntax(modifiers, type, name, sizes, semantic, Accept("=") ? Initializer() : null);
    }

    private List<ExpressionSyntax?> Sizes()
    {
        List<ExpressionSyntax?> sizes = [];
        while (Accept("["))
        {
            Descend();
            sizes.Add(Current.Text == "]" ? null : Assignment());
            Expect("]");
        }

        return Ascend(sizes, sizes.Count);
    }

    private ExpressionSyntax Initializer()
    {
        if (!Accept("{"))
        {
            return Assignment();
        }

        Descend();
        var list = new ListSyntax(Previous, []);
        while (Current.Text != "}" && (list.Items.Count == 0 || (Accept(",") && Current.Text != "}")))
        {
            list.Items.Add(Initializer());
        }

        Expect("}");
        return Ascend(list);
    }

    private Token? Semantic()
    {
        Token? semantic = null;
        while (Accept(":"))
        {
            var name = Expect(TokenKind.Name, "a semantic, such as TEXCOORD0");
            if (name.Text is not ("register" or "packoffset"))
            {
                semantic = name;
                continue;
            }

            SkipUntil(")");
        }

        return semantic;
    }

    private Modifiers ReadModifiers()
    {
        var modifiers = Modifiers.None;
        while (ModifierOf(Current) is { } modifier && Peek(1).IsName)
        {
            modifiers |= modifier;
            Next();
        }

        return modifiers;
    }

    private TypeSyntax Type()
    {
        if (Accept("struct"))
        {
            return Struct();
        }

        if (Accept("unsigned"))
        {
            return new TypeSyntax(
                Current.Text.StartsWith("int", StringComparison.Ordinal)
                    ? Next() with { Text = "u" + Previous.Text }
                    : Previous with { Text = "uint" });
        }

        var name = Expect(TokenKind.Name, "a type");
        if (HlslType.Refusal(name.Text) is { } feature && !typeNames.Contains(name.Text))
        {
            throw name.At.Unsupported($"{feature} are not supported ({name.Text}).");
        }

        if (!IsType(name))
        {
            throw UnknownType(name);
        }

        return new TypeSyntax(name, Accept("<") ? [.. SkipUntil(">").Where(token => token.Text != ",")] : null);
    }

    private ShaderLabException UnknownType(Token name) => name.At.Error(
        $"{name} is not a type{(name.Text.Any(char.IsLower) ? "" : " or a macro")}.",
        BuiltInIncludes.Suggest(name.Text)
            ?? Spelling.Suggest(name.Text, [.. typeNames, .. HlslType.CommonNames, "struct", "return", .. BuiltInIncludes.Names]));

    private TypeSyntax Struct()
    {
        var name = Current.IsName ? Next() : Previous with { Text = $"struct at {Previous.At.Offset}" };
        if (Current.Text != "{" && IsType(name))
        {
            return new TypeSyntax(name);
        }

        Descend();
        List<VariableSyntax> fields = [];
        for (var open = Expect("{"); Inside(open);)
        {
            if (!Accept(";"))
            {
                fields.AddRange(((DeclarationSyntax)Declaration(allowFunction: false)).Variables);
            }
        }

        typeNames.Add(name.Text);
        return Ascend(new TypeSyntax(name, Fields: fields));
    }

    // [unroll], [branch] and the like are hints that cannot change a result.
    private void SkipAttributes()
    {
        while (Accept("["))
        {
            SkipUntil("]");
        }
    }

    private List<Token> SkipUntil(string closing)
    {
        List<Token> skipped = [];
        while (!AtEnd && Current.Text != closing && Current.Text != ";")
        {
            skipped.Add(Next());
        }

        Expect(closing);
        return skipped;
    }
}
