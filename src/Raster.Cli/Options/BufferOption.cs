using System.CommandLine;
using Raster.Cli.Output;
using Raster.Scenes;
using Command = System.CommandLine.Command;

namespace Raster.Cli.Options;

/// <summary>The list of buffers to save, each with a format of its own if need be: <c>color,depth:exr</c>.</summary>
internal sealed class BufferOption(Command command)
{
    private readonly Option<string> option = command.Choice("--buffer", BufferChoice.Names,
        "What the picture shows. A list writes a file for each, and may give formats: color,depth:exr,id.");

    /// <summary>At least one choice.</summary>
    public BufferChoice[] Read(ParseResult parsed)
    {
        BufferChoice[] choices = parsed.GetValue(option) is { } list ? Array.ConvertAll(list.Split(','), Parse) : [new()];
        return choices.Length == 1 || choices.DistinctBy(choice => choice.Buffer).Count() == choices.Length
            ? choices
            : throw Values.Wrong(option, "each buffer once", parsed.GetValue(option));
    }

    private BufferChoice Parse(string item)
    {
        string[] words = item.Split(':', 2, StringSplitOptions.TrimEntries);
        var buffer = (ImageBuffer)Values.IndexOf(option, "value", words[0], BufferChoice.Names);
        return words is [_, var format]
            ? new(buffer, (ImageFormat)Values.IndexOf(option, "format", format, Destination.Extensions))
            : new(buffer);
    }
}
