using System.CommandLine;
using Raster.Cli.Options;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;
using Raster.Shaders;

namespace Raster.Cli.Commands;

internal sealed class ListCommand : Subcommand
{
    private static readonly string[] TypeNames = ["number", "color", "vector", "vectors", "choice", "texture", "cube"];

    private readonly Argument<string> only;
    private readonly Option<bool> json, textures;

    public ListCommand()
        : base("list", "Lists the built-in shaders and effects, with their properties, ranges and defaults.")
    {
        only = this.Argument("name", "Shows only this one.", optional: true);
        only.CompletionSources.Add(_ => BuiltIns.ShaderNames.Concat(BuiltIns.EffectNames));
        textures = this.Flag("--textures", "Lists the procedural textures instead.");
        json = this.Flag("--json", "Prints JSON.");
    }

    public override string Examples => """
        raster list
        raster list toon
        raster list --textures --json
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        Entry[] entries = parsed.Has(textures) ? [.. Textures()] : [.. ShadersAndEffects()];
        if (parsed.GetValue(only) is { } name)
        {
            Entry[] all = [.. ShadersAndEffects(), .. Textures()];
            entries = [Array.Find(entries, entry => entry.Name == name) ?? Array.Find(all, entry => entry.Name == name)
                ?? throw new UsageException(Spelling.Unknown("name", name, all.Select(entry => entry.Name)))];
        }

        terminal.Out.WriteLine(parsed.Has(json)
            ? JsonWriter.Write(entries.Select(AsJson), width: 160)
            : string.Join("\n\n", entries.Select(AsText)));
        return 0;
    }

    private static IEnumerable<Entry> ShadersAndEffects() =>
        BuiltIns.ShaderNames.Select(name => BuiltIns.FindShader(name)!)
            .Select(shader => new Entry(shader.Name, "shader", shader.Description, [.. shader.Properties.Select(Describe)]))
            .Concat(BuiltIns.EffectNames.Select(name => BuiltIns.FindEffect(name)!)
                .Select(effect => new Entry(effect.Name, "effect", effect.Description, [.. effect.Properties.Select(Describe)])));

    private static IEnumerable<Entry> Textures() => ProceduralTexture.All.Select(recipe =>
        new Entry(recipe.Name, recipe.IsCube ? "cube" : "texture", recipe.Description, [.. recipe.Parameters.Select(Describe)]));

    private static Setting Describe(ShaderProperty property) => new(
        property.Name,
        TypeNames[(int)property.Type],
        property.Type switch
        {
            PropertyType.Float => property.Default.X,
            PropertyType.Color or PropertyType.Vector =>
                new[] { property.Default.X, property.Default.Y, property.Default.Z, property.Default.W },
            PropertyType.VectorArray => Array.Empty<float>(),
            PropertyType.Choice => property.Choices[(int)property.Default.X],
            _ => property.DefaultTexture.ToString().ToLowerInvariant(),
        },
        property.Range is var (min, max) ? [min, max] : null,
        property.Choices,
        property.Description);

    private static Setting Describe(ProceduralParameter parameter)
    {
        float[] numbers = [.. parameter.Default.Select(number => MathF.Round(number, 3))];
        bool single = parameter.Kind is ProceduralParameterKind.Number or ProceduralParameterKind.Integer;
        object value = single ? numbers[0] : parameter.Kind == ProceduralParameterKind.Colors ? numbers.Chunk(4).ToArray() : numbers;
        float[]? range = single ? [parameter.Min, parameter.Max] : null;
        return new(parameter.Name, parameter.Kind.ToString().ToLowerInvariant(), value, range, [], parameter.Description);
    }

    private static JsonMembers AsJson(Entry entry) => new()
    {
        ["name"] = entry.Name,
        ["kind"] = entry.Kind,
        ["description"] = entry.Description,
        ["properties"] = entry.Settings.Select(setting => new JsonMembers
        {
            ["name"] = setting.Name,
            ["type"] = setting.Type,
            ["default"] = setting.Default,
            ["range"] = setting.Range,
            ["choices"] = setting.Choices.Count > 0 ? setting.Choices : null,
            ["description"] = setting.Description,
        }),
    };

    private static string AsText(Entry entry) =>
        $"{entry.Name} ({entry.Kind}): {entry.Description}" + string.Concat(entry.Settings.Select(setting =>
    {
        string limits = setting.Range is [var min, var max] ? FormattableString.Invariant($" ({min} to {max})")
            : setting.Choices.Count > 0 ? $" ({string.Join(", ", setting.Choices)})" : "";
        string value = (setting.Default as string ?? JsonWriter.Write(setting.Default, width: int.MaxValue)) + limits;
        return $"\n  {setting.Name,-20} {setting.Type,-8} {value,-26} {setting.Description}".TrimEnd();
    }));

    private sealed record Entry(string Name, string Kind, string? Description, Setting[] Settings);

    private sealed record Setting(string Name, string Type, object Default, float[]? Range, IReadOnlyList<string> Choices,
        string? Description);
}
