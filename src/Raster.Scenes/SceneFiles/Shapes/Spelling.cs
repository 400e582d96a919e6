namespace Raster.Scenes.SceneFiles;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 16, LongestCompared = 100;

    /// <summary>Says that a name is unknown, with the nearest valid one or else the choices.</summary>
    public static string Unknown(string what, string name, IEnumerable<string> valid)
    {
        string[] names = [.. valid];
        string advice = Nearest(name, names) is { } nearest ? $"did you mean \"{nearest}\"?"
            : names.Length == 0 ? "there are none"
            : $"the choices are {string.Join(", ", names.Take(MostListed))}{(names.Length > MostListed ? "..." : "")}";
        return $"unknown {what} \"{name}\"; {advice}";
    }

    public static string? Nearest(string name, IEnumerable<string> valid)
    {
        string typed = Plain(name);
        string? nearest = null;
        int least = typed.Length is 0 or > LongestCompared ? 0 : typed.Length / 3 + 2;
        foreach (string candidate in valid)
        {
            string plain = Plain(candidate);
            int distance = plain.Length > LongestCompared ? least : ShaderLab.Text.Spelling.Distance(typed, plain);

            // An abbreviation, or a name with a word too many or too few, is as near as two slips of the hand.
            bool related = typed == Initials(candidate) || (Math.Min(typed.Length, plain.Length) >= 3
                && (plain.Contains(typed, StringComparison.Ordinal) || typed.Contains(plain, StringComparison.Ordinal)));
            distance = related ? Math.Min(distance, 2) : distance;
            if (distance < least && (related || distance < Math.Max(typed.Length, plain.Length) - 1))
            {
                nearest = candidate;
                least = distance;
            }
        }

        return nearest;
    }

    private static string Plain(string name) => string.Concat(name.Where(c => c is not ('_' or '-' or ' '))).ToUpperInvariant();

    private static string Initials(string name) => string.Concat(name.Where((c, i) => i == 0 || char.IsUpper(c))).ToUpperInvariant();
}
