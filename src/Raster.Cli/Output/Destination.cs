using System.Globalization;
using Raster.Scenes;

namespace Raster.Cli.Output;

/// <summary>Where pictures go: standard output, or a path that may hold {name}, ####, {buffer} and {region}.</summary>
internal sealed class Destination
{
    public const string StandardOutput = "-", BufferMark = "{buffer}";

    private const string NameMark = "{name}", RegionMark = "{region}";

    /// <summary>In the order of <see cref="ImageFormat"/>.</summary>
    public static readonly string[] Extensions = ["png", "jpg", "webp", "pfm", "exr", "gif"];

    private readonly string pattern;
    private readonly bool manyBuffers;

    /// <param name="given">What followed -o, if anything.</param>
    /// <param name="format">What followed --format, if anything.</param>
    /// <param name="manyInputs">Whether there is more than one input.</param>
    /// <param name="manyBuffers">Whether each frame gets more than one file.</param>
    public Destination(string? given, ImageFormat? format, bool manyInputs, bool manyBuffers)
    {
        this.manyBuffers = manyBuffers;
        IsChosenByUser = given is not null && !Path.EndsInDirectorySeparator(given) && !Directory.Exists(given);
        pattern = IsChosenByUser ? given! : Path.Join(given, $"{NameMark}.{Extensions[(int)(format ?? ImageFormat.Png)]}");
        Format = IsStandardOutput ? format ?? ImageFormat.Png : FormatOf(pattern);
        if (format is { } asked && asked != Format)
        {
            throw new UsageException($"--format {Extensions[(int)asked]} does not agree with the extension of '{given}'");
        }

        if (manyInputs && !IsStandardOutput && !HasName)
        {
            throw new UsageException(
                $"several inputs need several outputs: give -o a folder such as out/, or a name with {NameMark} in it");
        }
    }

    public ImageFormat Format { get; }

    public bool IsStandardOutput => pattern == StandardOutput;

    /// <summary>Whether the user gave the file's name, and so need not be told it.</summary>
    public bool IsChosenByUser { get; }

    /// <summary>Whether the files are named after their inputs.</summary>
    public bool HasName => pattern.Contains(NameMark, StringComparison.Ordinal);

    public bool HasFrameNumber => Path.GetFileName(pattern).Contains('#', StringComparison.Ordinal);

    public bool HasRegion => pattern.Contains(RegionMark, StringComparison.Ordinal);

    public bool HasBuffer => pattern.Contains(BufferMark, StringComparison.Ordinal);

    public ImageFormat FormatFor(BufferChoice buffer) => buffer.Format ?? Format;

    public string ExtensionFor(BufferChoice buffer) => Extensions[(int)FormatFor(buffer)];

    public static ImageFormat FormatOf(string path) => ImageFile.FormatOf(path)
        ?? throw new UsageException(
            $"cannot tell the format of '{path}'; end it in .{string.Join(", .", Extensions)}, or in / for a folder");

    /// <summary>The format of a picture's parts. It is lossless, so that stitching gives the file that one process would.</summary>
    public static ImageFormat PartFormat(ImageFormat whole) => whole is ImageFormat.Pfm or ImageFormat.Exr ? whole : ImageFormat.Png;

    /// <summary>
    /// A name for each input: its file's, with as much of its extension and folders as keeps it apart from the others.
    /// </summary>
    public static string[] NamesOf(string[] inputs)
    {
        string[] names = Array.ConvertAll(inputs, input => Path.GetFileNameWithoutExtension(input));
        for (int detail = 1; inputs.Length > 1; detail++)
        {
            var counts = names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase);
            if (counts.Count == names.Length)
            {
                break;
            }

            names = [.. names.Select((name, i) => counts[name] == 1 ? name : Detailed(inputs[i], detail, i))];
        }

        return names;
    }

    /// <summary>
    /// The path of one picture. The frame's number, the buffer and the place of a part are added if the pattern has no room
    /// for them.
    /// </summary>
    public string PathOf(string name, int? frame, BufferChoice buffer, PartName? place, bool isPart)
    {
        if (IsStandardOutput)
        {
            return pattern;
        }

        string extension = Path.GetExtension(pattern), stem = pattern[..^extension.Length];
        if (frame is { } number)
        {
            stem += HasFrameNumber ? "" : "-####";
            int end = stem.LastIndexOf('#') + 1, start = stem[..end].TrimEnd('#').Length;
            stem = stem[..start] + number.ToString(CultureInfo.InvariantCulture).PadLeft(end - start, '0') + stem[end..];
        }

        extension = isPart ? $".{Extensions[(int)PartFormat(FormatFor(buffer))]}"
            : FormatFor(buffer) != Format ? $".{ExtensionFor(buffer)}"
            : extension;
        stem += manyBuffers && !HasBuffer ? $".{BufferMark}" : "";
        stem += isPart && !HasRegion ? $".{RegionMark}" : "";

        // The input's name goes in last, so that nothing in it is taken for a mark.
        return stem.Replace(RegionMark, place?.ToString(), StringComparison.Ordinal)
            .Replace(BufferMark, buffer.Name, StringComparison.Ordinal)
            .Replace(NameMark, name, StringComparison.Ordinal) + extension;
    }

    private static string Detailed(string input, int detail, int index)
    {
        string file = Path.GetFileName(input).Replace('.', '-');
        string[] folders = Path.GetFullPath(input)
            .Split([Path.DirectorySeparatorChar, ':'], StringSplitOptions.RemoveEmptyEntries)[..^1];
        return detail - 1 <= folders.Length ? string.Join('-', [.. folders[^(detail - 1)..], file]) : $"{file}-{index + 1}-{detail}";
    }
}
