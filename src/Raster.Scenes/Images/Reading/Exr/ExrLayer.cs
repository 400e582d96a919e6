namespace Raster.Scenes;

/// <summary>The channels of an OpenEXR file that make its picture.</summary>
/// <param name="Part">The part that holds them.</param>
/// <param name="Colors">
/// Indices into the part's channels, or -1: red, green and blue, or, with <paramref name="HasChroma"/>, RY, Y and BY.
/// </param>
/// <param name="Alpha">Another such index.</param>
/// <param name="HasChroma">Whether the colours are luminance and chroma.</param>
/// <param name="Rank">How likely it is to be the picture that was meant; 0 is the likeliest.</param>
internal sealed record ExrLayer(ExrPart Part, int[] Colors, int Alpha, bool HasChroma, int Rank)
{
    private const int ColorRank = 0, GreyRank = 3, DataRank = 6;

    /// <summary>What renderers call their finished picture.</summary>
    private static readonly string[] FinishedNames = ["COMBINED", "BEAUTY", "RGBA", "RGB", "COMPOSITE", "FINALIMAGE", "C"];

    /// <summary>
    /// Colour goes before grey, and grey before data. Of equals: no name, then a finished picture's, then the first.
    /// </summary>
    public static ExrLayer Choose(List<ExrPart> parts, string file)
    {
        var flat = parts.FindAll(part => !part.IsDeep);
        if (flat.Count == 0)
        {
            throw new InputException(file, "this is a deep OpenEXR image, which cannot be read; flatten it first");
        }

        return flat.SelectMany(LayersOf).MinBy(layer => layer.Rank) ?? throw new InputException(file,
            "no layer has R, G and B, or Y, or one channel alone; the channels are "
            + string.Join(", ", flat.SelectMany(part => part.Channels).Take(16).Select(channel => channel.Name)));
    }

    private static IEnumerable<ExrLayer> LayersOf(ExrPart part) => Enumerable.Range(0, part.Channels.Count)
        .GroupBy(i => part.Channels[i].Layer)
        .Select(layer => Describe(part, layer.Key, [.. layer]))
        .OfType<ExrLayer>();

    private static ExrLayer? Describe(ExrPart part, string name, int[] members)
    {
        int alpha = Find("A", "ALPHA");
        int[] rgb = [Find("R", "RED"), Find("G", "GREEN"), Find("B", "BLUE")];
        int[] xyz = [Find("X"), Find("Y"), Find("Z")];
        int[] chroma = [Find("RY"), Find("Y"), Find("BY")];
        int luminance = Find("Y");
        if (rgb.Min() >= 0 || (rgb.Max() >= 0 && luminance < 0))
        {
            return Layer(rgb, ColorRank);
        }

        if (chroma.Min() >= 0)
        {
            return Layer(chroma, ColorRank) with { HasChroma = true };
        }

        if (xyz.Min() >= 0)
        {
            return Layer(xyz, DataRank);
        }

        if (luminance >= 0)
        {
            return Layer([luminance, luminance, luminance], name.Length == 0 ? ColorRank : GreyRank);
        }

        return Array.FindAll(members, i => i != alpha) switch
        {
            [] => Layer(rgb, DataRank + 3),
            [var only] => Layer([only, only, only], DataRank),
            _ => null,
        };

        ExrLayer Layer(int[] colors, int rank) => new(part, colors, alpha, HasChroma: false, rank + RankOfName(name, part));

        // Capitals are the standard, so they win where a layer has both.
        int Find(string letter, string? word = null) => members
            .Where(i => part.Channels[i].Suffix.ToUpperInvariant() is var suffix && (suffix == letter || suffix == word))
            .OrderBy(i => part.Channels[i].Suffix != letter)
            .FirstOrDefault(-1);
    }

    private static int RankOfName(string layer, ExrPart part)
    {
        // In a file of many parts, a pass may be named by its part alone.
        string name = layer.Length > 0 ? layer : part.Name;
        return layer.Length == 0 && part.Number is null or 0 ? 0
            : name.ToUpperInvariant().Split('.').Any(FinishedNames.Contains) ? 1
            : 2;
    }
}
