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
            int distance = plain.Length > LongestCompared ? least : Distance(typed, plain);

            // An abbreviation, or a name with a word too many or too few, is as near as two slips of the hand.
            bool related = typed == Initials(candidate) || (Math.Min(typed.Length, plain.Length) >= 3
                && (plain.Contains(typed, StringComparison.Ordinal) || typed.Contains(plain, StringComparison.Ordinal)));
            distance = related ? Math.Min(distance, 2) : distance;
            if (distance < least && (related || distance < Math.Max(typed.Length, plain.Length) - 1))
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    private static string Plain(string name) => string.Concat(name.Where(c => c is not ('_' or '-' or ' '))).ToUpperInvariant();

    private static string Initials(string name) => string.Concat(name.Where((c, i) => i == 0 || char.IsUpper(c))).ToUpperInvariant();

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
