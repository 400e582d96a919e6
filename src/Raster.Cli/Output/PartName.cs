using System.Globalization;
using System.Text.RegularExpressions;

namespace Raster.Cli.Output;

/// <summary>
/// Where a part belongs, as its file's name says: the whole picture's size, then the part's corner, as in 8000x6000+0+1500.
/// </summary>
internal sealed partial record PartName(int Width, int Height, int X, int Y)
{
    public static PartName? Find(string path) => Pattern().Matches(Path.GetFileName(path)) is [.., var match]
        ? new(Number(match, 1), Number(match, 2), Number(match, 3), Number(match, 4))
        : null;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Width}x{Height}+{X}+{Y}");

    private static int Number(Match match, int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"([1-9][0-9]{0,4})x([1-9][0-9]{0,4})\+([0-9]{1,5})\+([0-9]{1,5})")]
    private static partial Regex Pattern();
}
