using System.Numerics;
using Raster.ShaderLab.Preprocessing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Lab;

/// <summary>Parses the ShaderLab around the programs. This part reads the file's structure and its properties.</summary>
internal sealed partial class LabParser(Token[] tokens, Warnings warnings) : TokenReader(tokens)
{
    private static readonly string[] PropertyTypes =
        ["Float", "Range", "Int", "Integer", "Color", "Vector", "2D", "Cube", "3D", "Rect", "Any", "2DArray", "CubeArray"];

    private static readonly string[] Blocks =
        ["Properties", "SubShader", "Category", "Pass", "GrabPass", "UsePass", "Fallback", "CustomEditor", "CGPROGRAM", "CGINCLUDE",
            "HLSLPROGRAM"];

    // The names that commands give in brackets.
    private readonly List<Token> references = [];
    private ShaderSyntax shader = null!;

    public static ShaderSyntax Parse(SourceFile file, Warnings warnings) => new LabParser(file.Tokens, warnings).File();

    private bool AcceptWord(string word) => Current.IsWord(word) && Accept(Current.Text);

    private ShaderSyntax File()
    {
        while (Current.StartsDirective)
        {
            SkipDirective();
        }

        if (!AcceptWord("Shader"))
        {
            throw Unexpected("'Shader'", "A .shader file starts with: Shader \"Name\" {");
        }

        shader = new ShaderSyntax(Expect(TokenKind.String, "the shader's name in quotes"));
        Body(new Section(SectionKind.Category, shader.Name, null));
        string[] declared = [.. shader.Properties.Select(property => property.Name.Text)];
        foreach (var name in references.Where(name => !declared.Contains(name.Text)).Take(Warnings.Most))
        {
            if (Spelling.Suggest(name.Text, declared.Except(references.Select(other => other.Text))) is { } meant)
            {
                warnings.Add(name.At, $"There is no property {name}, so it is zero unless a material sets it.", meant);
            }
        }

        if (!AtEnd)
        {
            warnings.Add(
                Current.At,
                "Text after the shader's closing brace is ignored.",
                "If that is a surprise, there is a '}' too many above.");
        }

        return shader;
    }

    private Section Body(Section section)
    {
        Descend();
        for (var open = Expect("{"); Inside(open);)
        {
            if (Current.StartsDirective)
            {
                SkipDirective();
            }
            else if (!Accept(";") && !Structure(section) && !Command(section))
            {
                throw Unexpected($"a command of a {(section.Outer is null ? "Shader" : section.Kind)} block", Misplaced());
            }
        }

        return Ascend(section);
    }

    private string? Misplaced() =>
        Blocks.Any(Current.IsWord) ? $"{Current} belongs in another block. Check the braces above it."
        : Spelling.Suggest(Current.Text, [.. Blocks, .. Commands])
            ?? (Peek(1).IsName ? "Cg code belongs between CGPROGRAM and ENDCG." : null);

    private bool Structure(Section section)
    {
        var word = Current;
        switch (word.Text.ToUpperInvariant(), section.Kind)
        {
            case ("PROPERTIES", SectionKind.Category):
                Next();
                for (var open = Expect("{"); Inside(open);)
                {
                    Property();
                }

                break;
            case ("CATEGORY", SectionKind.Category):
                Body(new Section(SectionKind.Category, Next(), section));
                break;
            case ("SUBSHADER", SectionKind.Category) when shader.SubShaders.Count == Limits.Passes:
                throw word.At.Error($"A shader may have {Limits.Passes} SubShaders.");
            case ("SUBSHADER", SectionKind.Category):
                shader.SubShaders.Add(Body(new Section(SectionKind.SubShader, Next(), section)));
                break;
            case ("FALLBACK", SectionKind.Category or SectionKind.SubShader):
                Next();
                shader.Fallback = AcceptWord("Off") || AcceptWord("false")
                    ? null
                    : Expect(TokenKind.String, "a shader's name in quotes, or Off");
                _ = Accept(",") && Accept("1");
                break;
            case ("CUSTOMEDITOR" or "CUSTOMEDITORFORRENDERPIPELINE" or "DEPENDENCY", SectionKind.Category):
                Next();
                while (Current.Kind == TokenKind.String || Current.Text == "=")
                {
                    Next();
                }

                break;
            case ("PASS" or "GRABPASS", SectionKind.SubShader):
                section.Passes.Add(Body(new Section(word.IsWord("Pass") ? SectionKind.Pass : SectionKind.GrabPass, Next(), section)));
                break;
            case ("USEPASS", SectionKind.SubShader):
                section.Passes.Add(
                    new Section(
                        SectionKind.UsePass, Next(), section)
                    { Target = Expect(TokenKind.String, "\"Shader/PASS\" in quotes") });
                break;
            case ("CGINCLUDE" or "HLSLINCLUDE" or "GLSLINCLUDE", _):
                shader.Includes.Add(Program());
                break;
            case ("CGPROGRAM" or "HLSLPROGRAM" or "GLSLPROGRAM", SectionKind.SubShader):
                section.Passes.Add(new Section(SectionKind.Surface, word, section) { Program = Program() });
                break;
            case ("CGPROGRAM" or "HLSLPROGRAM" or "GLSLPROGRAM", SectionKind.Pass):
                section.Program = section.Program is null
                    ? Program()
                    : throw word.At.Error("A pass has only one program.", "Start another Pass for this one.");
                break;
            case (_, SectionKind.GrabPass) when word.Kind == TokenKind.String:
                section.Target = Next();
                break;
            default:
                return false;
        }

        return true;
    }

    private ProgramSyntax Program()
    {
        var start = Next();
        int first = Position;
        string closing = "END" + start.Text[..^"PROGRAM".Length].ToUpperInvariant();
        while (!Current.IsWord(closing))
        {
            if (AtEnd || Current.Text is "CGPROGRAM" or "HLSLPROGRAM" or "ENDCG" or "ENDHLSL")
            {
                throw start.At.Error($"This {start.Text} has no {closing}.", $"End the program with {closing}, outside any comment.");
            }

            Next();
        }

        var code = tokens[first..Position];
        if (code.Length > 0)
        {
            code[0] = code[0] with { StartsLine = true };
        }

        return new ProgramSyntax(start, code, Next());
    }

    private void SkipDirective()
    {
        var line = Preprocessor.DirectiveAt(tokens, Position);
        if (line is not [{ Text: "warning" or "line" }, ..])
        {
            throw Current.At.Error(
                "A directive belongs between CGPROGRAM and ENDCG.", "Move it, or check that CGPROGRAM stands above it.");
        }

        Position += line.Length + 1;
    }

    private void Property()
    {
        List<AttributeSyntax> attributes = [];
        while (Accept("["))
        {
            attributes.Add(Attribute());
        }

        if (Current.Text == "}" || Accept(";"))
        {
            return;
        }

        var name = Expect(TokenKind.Name, "a property's name");
        Expect("(");
        string label = Expect(TokenKind.String, "the property's label in quotes").Unquoted;
        Expect(",");
        string type = PropertyTypes.Any(Current.IsWord)
            ? Next().Text.ToUpperInvariant()
            : throw Unexpected(
                "a property's type",
                Spelling.Suggest(Current.Text, PropertyTypes)
                    ?? "The types are Float, Range, Int, Color, Vector, 2D, Cube and 3D.");
        Vector2? range = type == "RANGE" ? Numbers(2).AsVector2() : null;
        Expect(")");
        Expect("=");
        var value = Vector4.Zero;
        var texture = (Token?)null;
        if (type is "COLOR" or "VECTOR" or "FLOAT" or "RANGE" or "INT" or "INTEGER")
        {
            value = DefaultValue(ref type);
        }
        else
        {
            texture = Expect(TokenKind.String, "a default texture, such as \"white\" {}");
            SkipBlock();
        }

        if (shader.Properties.Exists(other => other.Name.Text == name.Text))
        {
            warnings.Add(name.At, $"The property {name} is declared twice; the first is used.");
        }
        else
        {
            shader.Properties.Add(shader.Properties.Count < Limits.Properties
                ? new PropertySyntax(name, label, type, value, range, texture, attributes)
                : throw name.At.Error($"A shader may have {Limits.Properties} properties."));
        }
    }

    private Vector4 DefaultValue(ref string type)
    {
        bool isList = Current.Text == "(";
        if (isList != (type is "COLOR" or "VECTOR"))
        {
            type = isList ? "VECTOR" : "FLOAT";
            warnings.Add(
                Current.At, $"This value does not fit the property's type, so it is taken as a {(isList ? "Vector" : "Float")}.");
        }

        return isList ? Numbers(2) : new Vector4(Number(), 0, 0, 0);
    }

    private AttributeSyntax Attribute()
    {
        var attribute = new AttributeSyntax(Current, []);
        int first = Position;
        while (Current.Text != "]" && !AtEnd)
        {
            Next();
        }

        if (!Accept("]"))
        {
            throw attribute.Name.At.Error("This attribute is never closed.", "End it with ']'.");
        }

        if (tokens.AsSpan(first..(Position - 1)) is [_, { Text: "(" }, .. var inner, { Text: ")" }] && inner.Length > 0)
        {
            attribute.Arguments.AddRange(Preprocessor.TextOf(inner).Split(',', StringSplitOptions.TrimEntries));
        }

        return attribute;
    }

    private void SkipBlock()
    {
        if (Accept("{"))
        {
            for (var open = Previous; Inside(open);)
            {
                Next();
            }
        }
    }

    /// <summary>
    /// Up to four numbers in parentheses; a missing fourth is 1. <paramref name="properties"/> gets any names in brackets.
    /// </summary>
    private Vector4 Numbers(int least, string?[]? properties = null)
    {
        var value = Vector4.UnitW;
        Expect("(");
        for (int i = 0; i < least || (i < 4 && Current.Text == ","); i++)
        {
            _ = i > 0 ? Expect(",") : null;
            if (properties is not null && Current.Text == "[")
            {
                properties[i] = Value().Property;
            }
            else
            {
                value[i] = Number();
            }
        }

        Expect(")");
        return value;
    }

    private float Number()
    {
        bool negative = !Accept("+") && Accept("-");
        float size = Literals.Real(Expect(TokenKind.Number, "a number"));
        return negative ? -size : size;
    }
}
