namespace Raster.ShaderLab.Text;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    public static string? Suggest(string word, IEnumerable<string> names) =>
        Nearest(word, names) is { } name ? $"Did you mean '{name}'?" : null;

    public static string? Nearest(string word, IEnumerable<string> names)
    {
        string? nearest = null;
        int least = Math.Min(3, (word.Length + 1) / 3) + 1;
        string upper = word.ToUpperInvariant();
        foreach (string name in names)
        {
            if (name != word && Math.Abs(name.Length - word.Length) < least && !name.StartsWith("__", StringComparison.Ordinal)
                && Distance(upper, name.ToUpperInvariant()) is var distance && distance < least)
            {
                nearest = name;
                least = distance;
            }
        }

        return nearest;
    }

    /// <summary>The insertions, deletions, replacements and swaps of neighbours that turn one word into the other.</summary>
    public static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1], previous = new int[b.Length + 1], row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[b.Length];
    }
}
