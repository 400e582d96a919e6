using System.Globalization;
using Raster.StepThrough;

namespace Raster.Cli.Options;

/// <summary>Reads pixels and triangles as <c>--pixel</c> and <c>--triangle</c> spell them.</summary>
internal static class ChoiceWords
{
    public static Choices Parse(IEnumerable<string>? pixels, IEnumerable<string>? triangles) =>
        new([.. (pixels ?? []).Select(Pixel).Distinct()], [.. (triangles ?? []).Select(Triangle).Distinct()]);

    public static (int X, int Y) Pixel(string text) =>
        Pair(text, ',', "--pixel takes X,Y, counted from the top left, such as 640,360");

    private static (int Draw, int Index) Triangle(string text) => Pair(text, ':', "--triangle takes DRAW:INDEX, such as 0:12");

    private static (int, int) Pair(string text, char separator, string expected) =>
        text.Split(separator) is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int a)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int b)
            ? (a, b)
            : throw new UsageException($"{expected}, not '{text}'");
}
