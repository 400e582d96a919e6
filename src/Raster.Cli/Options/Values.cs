using System.CommandLine;
using System.Globalization;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Options;

/// <summary>
/// Declares options as text and converts their values. Typed options would follow the process's locale, and their generic code is
/// compiled at start-up.
/// </summary>
internal static class Values
{
    public static Option<string> Option(this Command command, string name, string value, string description, params string[] aliases)
    {
        var option = new Option<string>(name, aliases) { HelpName = value, Description = description };
        command.Options.Add(option);
        return option;
    }

    /// <summary>An option that takes one of a few words; read it with <see cref="Word"/>.</summary>
    public static Option<string> Choice(this Command command, string name, string[] words, string description)
    {
        var option = command.Option(name, string.Join('|', words), description);
        option.CompletionSources.Add(words);
        return option;
    }

    public static Option<bool> Flag(this Command command, string name, string description, params string[] aliases)
    {
        var option = new Option<bool>(name, aliases) { Description = description, Arity = ArgumentArity.Zero };
        command.Options.Add(option);
        return option;
    }

    public static Argument<string> Argument(this Command command, string name, string description, bool optional = false)
    {
        // With no help name, the help would list every completion in its place.
        var arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        var argument = new Argument<string>(name) { HelpName = name, Description = description, Arity = arity };
        command.Arguments.Add(argument);
        return argument;
    }

    public static Argument<string[]> Files(this Command command, string name, string description, bool optional = false)
    {
        var arity = optional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore;
        var argument = new Argument<string[]>(name) { Description = description, Arity = arity };
        command.Arguments.Add(argument);
        return argument;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The files named, with wildcards expanded where the shell has not done it.</summary>
    public static string[] Paths(this ParseResult parsed, Argument<string[]> files) =>
        [.. (parsed.GetValue(files) ?? []).SelectMany(Expand)];

    /// <summary>Which of the words was given, in any letter case.</summary>
    public static int? Word(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? IndexOf(option, "value", text, option.HelpName!.Split('|')) : null;

    /// <summary>Which of the words a piece of an option's value is, in any letter case.</summary>
    public static int IndexOf(Option option, string kind, string text, string[] words) =>
        Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index
            : throw new UsageException($"{option.Name}: {Spelling.Unknown(kind, text, words)}");

    public static int? Integer(this ParseResult parsed, Option<string> option, int min, int max) =>
        parsed.Integers(option, "", 1, min, max, $"a whole number from {min} to {max}")?[0];

    /// <summary>Whole numbers with separators between them, such as 640x480.</summary>
    public static int[]? Integers(this ParseResult parsed, Option<string> option, string separators, int count, int min, int max,
        string expected)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        string[] parts = text.Split(separators.ToCharArray());
        return Array.ConvertAll(parts, part =>
            parts.Length == count && int.TryParse(part, CultureInfo.InvariantCulture, out int number) && number >= min && number <= max
                ? number
                : throw Wrong(option, expected, text));
    }

    public static double? Number(this ParseResult parsed, Option<string> option, double min, double max, string expected) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && number >= min && number <= max ? number
        : throw Wrong(option, expected, text);

    public static UsageException Wrong(Option option, string expected, string? text) =>
        new($"{option.Name} takes {expected}, not '{text}'");

    private static string[] Expand(string path)
    {
        string pattern = Path.GetFileName(path), folder = path[..^pattern.Length], listed = folder.Length == 0 ? "." : folder;
        return pattern.AsSpan().ContainsAny('*', '?') && !File.Exists(path) && Directory.Exists(listed)
            && Directory.GetFiles(listed, pattern) is { Length: > 0 } found
            ? [.. found.Select(file => folder + Path.GetFileName(file)).Order(StringComparer.Ordinal)]
            : [path];
    }
}
