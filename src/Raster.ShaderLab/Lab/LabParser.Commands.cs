using System.Numerics;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Lab;

// Tags, render state and the fixed-function commands.
internal sealed partial class LabParser
{
    private static readonly string[] Commands =
    [
        "Tags", "Name", "LOD", "Cull", "ZWrite", "ZTest", "ZClip", "Blend", "BlendOp", "ColorMask", "Offset", "Stencil", "AlphaToMask",
        "Conservative", "Lighting", "Material", "Color", "ColorMaterial", "SeparateSpecular", "AlphaTest", "SetTexture", "Fog",
        "BindChannels", "PackageRequirements",
    ];

    private static readonly string[] StencilCommands =
    [
        "Ref", "ReadMask", "WriteMask", "Comp", "Pass", "Fail", "ZFail", "CompFront", "PassFront", "FailFront", "ZFailFront",
        "CompBack", "PassBack", "FailBack", "ZFailBack",
    ];

    private static readonly string[] MaterialCommands = ["Diffuse", "Ambient", "Specular", "Emission", "Shininess"];

    private bool Command(Section section)
    {
        if (Array.Find(Commands, Current.IsWord) is not { } command)
        {
            return false;
        }

        var keyword = Next();
        var settings = section.Settings;
        switch (command)
        {
            case "Tags":
                Tags(section);
                break;
            case "Name":
                section.Name = Expect(TokenKind.String, "the pass's name in quotes");
                break;
            case "Blend":
                Blend(SkipTarget(settings));
                break;
            case "BlendOp":
                settings = SkipTarget(settings);
                settings["BlendOp"] = Word(Words.BlendOp);
                settings["BlendOpAlpha"] = Accept(",") ? Word(Words.BlendOp) : settings["BlendOp"];
                break;
            case "ColorMask":
                var mask = ColorMask();
                (Current.Kind == TokenKind.Number && Next().Text != "0" ? [] : settings)[command] = mask;
                break;
            case "Offset":
                settings["OffsetFactor"] = Value();
                Expect(",");
                settings["OffsetUnits"] = Value();
                break;
            case "Stencil":
                settings[command] = new Setting(keyword, default);
                Group(settings, StencilCommands, name => name.StartsWith("Comp", StringComparison.Ordinal) ? Word(Words.Comparison)
                    : name is "Ref" or "ReadMask" or "WriteMask" ? Value() : Word(Words.StencilOp));
                break;
            case "Material":
                Group(settings, MaterialCommands, _ => Value());
                break;
            case "AlphaTest":
                settings[command] = Word(Words.Comparison);
                settings["AlphaReference"] = Current.Kind == TokenKind.Number || Current.Text == "["
                    ? Value()
                    : new Setting(keyword, default);
                break;
            case "SetTexture":
                section.Stages.Add(Stage());
                break;
            case "Fog" or "BindChannels" or "PackageRequirements":
                settings[command] = new Setting(keyword, default);
                SkipBlock();
                break;
            default:
                settings[command] = command switch
                {
                    "LOD" or "Color" => Value(),
                    "Cull" => Word(Words.Cull),
                    "ZTest" => Word(Words.Comparison),
                    "ColorMaterial" => Word(Words.ColorMaterial),
                    _ => Word(Words.Switch),
                };
                break;
        }

        return true;
    }

    private void Tags(Section section)
    {
        for (var open = Expect("{"); Inside(open); _ = Accept(",") || Accept(";"))
        {
            var name = Current.IsName ? Next() : Expect(TokenKind.String, "a tag, such as \"Queue\" = \"Transparent\"");
            Expect("=");
            section.Tags[name.Unquoted] = new Tag(
                name, Current.IsName ? Next() : Expect(TokenKind.String, "the tag's value in quotes"));
        }
    }

    // A material pass draws to one colour target, so the state for any other is read and dropped.
    private Dictionary<string, Setting> SkipTarget(Dictionary<string, Setting> settings) =>
        Current.Kind == TokenKind.Number && Next().Text != "0" ? [] : settings;

    private void Blend(Dictionary<string, Setting> settings)
    {
        bool off = AcceptWord("Off");
        settings["Source"] = off ? new Setting(Previous, Vector4.UnitX) : Word(Words.BlendFactor);
        settings["Destination"] = off ? new Setting(Previous, Vector4.Zero) : Word(Words.BlendFactor);
        bool separate = !off && Accept(",");
        settings["SourceAlpha"] = separate ? Word(Words.BlendFactor) : settings["Source"];
        settings["DestinationAlpha"] = separate ? Word(Words.BlendFactor) : settings["Destination"];
    }

    private Setting ColorMask()
    {
        if (Current.Text is "[" or "0")
        {
            return Value();
        }

        string letters = Current.IsWord("Off") ? "" : Current.Text.ToUpperInvariant();
        return AtEnd || letters.AsSpan().ContainsAnyExcept("RGBA")
            ? throw Unexpected("0, or letters from RGBA")
            : new Setting(Next(), new Vector4(letters.Distinct().Sum(letter => 1 << "ABGR".IndexOf(letter)), 0, 0, 0));
    }

    private void Group(Dictionary<string, Setting> settings, string[] names, Func<string, Setting> read)
    {
        for (var open = Expect("{"); Inside(open);)
        {
            string name = names[Choose(names)];
            settings[name] = read(name);
        }
    }

    private TextureStage Stage()
    {
        Expect("[");
        var stage = new TextureStage(Expect(TokenKind.Name, "a texture property"), null, []);
        Expect("]");
        for (var open = Accept("{") ? Previous : null; open is not null && Inside(open);)
        {
            if (Choose(["Combine", "ConstantColor", "Matrix"]) is var choice and > 0)
            {
                var value = Value();
                stage = choice == 1 ? stage with { Constant = value } : stage;
                continue;
            }

            while (!AtEnd && Current.Text != "}" && !Current.IsWord("ConstantColor") && !Current.IsWord("Matrix"))
            {
                stage.Combine.Add(Next());
            }

            stage.Combine.Add(Current with { Kind = TokenKind.End });
        }

        return stage;
    }

    private Setting Word(string[] words)
    {
        if (Current.Text == "[")
        {
            return Value();
        }

        // Whatever can be Off can also be False, and On or True gives its usual setting.
        int usual = Array.FindIndex(words, word => word is "On" or "Back" or "LEqual");
        int number = usual >= 0 && (AcceptWord("On") || AcceptWord("True")) ? usual
            : usual >= 0 && AcceptWord("False") ? 0
            : Choose(words);
        return new Setting(Previous, new Vector4(number, 0, 0, 0));
    }

    private int Choose(string[] words)
    {
        int index = Array.FindIndex(words, Current.IsWord);
        return index >= 0 && Accept(Current.Text)
            ? index
            : throw Unexpected($"one of {string.Join(", ", words)}", Spelling.Suggest(Current.Text, words));
    }

    private Setting Value()
    {
        if (!Accept("["))
        {
            string?[] parts = new string?[4];
            return new Setting(Current, Current.Text == "(" ? Numbers(3, parts) : new Vector4(Number(), 0, 0, 0)) { Parts = parts };
        }

        var name = Expect(TokenKind.Name, "a property's name");
        Expect("]");
        references.Add(name);
        return new Setting(name, default, name.Text);
    }
}
