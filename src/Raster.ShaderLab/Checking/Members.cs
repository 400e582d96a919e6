using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

/// <summary>What may follow a dot: a struct's field, or a swizzle of a vector or matrix.</summary>
internal static class Members
{
    public static Expression Select(Expression owner, Token name)
    {
        switch (owner.Type)
        {
            case StructType type when type.Find(name.Text) is { } field:
                return new Pick(field.Type, name.At, owner, Conversions.Range(field.Offset, field.Type.Size));
            case StructType type:
                var names = type.Fields.ConvertAll(member => member.Name.Text);
                throw name.At.Error(
                    $"{type} has no member {name}.",
                    name.At.Macro is not null ? $"The macro needs a member of that name. The members are: {string.Join(", ", names)}."
                    : Spelling.Suggest(name.Text, names) ?? $"Its members are: {string.Join(", ", names)}.");
            case NumericType type:
                int[] picks = (type.IsMatrix ? MatrixSwizzle(name.Text, type) : VectorSwizzle(name.Text, type.Size))
                    ?? throw name.At.Error(
                    $"{type} has no member {name}.",
                    type.IsMatrix
                        ? "Its elements are named from _m00 or from _11."
                        : $"Use up to four letters of \"{"xyzw"[..type.Size]}\" or of \"{"rgba"[..type.Size]}\".");
                return new Pick(NumericType.Vector(type.Scalar, picks.Length), name.At, owner, picks);
            case ArrayType type when name.Text == "Length":
                return new Literal(NumericType.Int, name.At, type.Length);
            default:
                throw name.At.Error($"{owner.Type} has no member {name}.");
        }
    }

    private static int[]? VectorSwizzle(string letters, int size)
    {
        foreach (string set in (ReadOnlySpan<string>)["xyzw", "rgba", "stpq"])
        {
            if (letters.Length <= 4 && !letters.AsSpan().ContainsAnyExcept(set.AsSpan(0, size)))
            {
                return Array.ConvertAll(letters.ToCharArray(), set.IndexOf);
            }
        }

        return null;
    }

    private static int[]? MatrixSwizzle(string text, NumericType type)
    {
        List<int> picks = [];
        foreach (string part in text.Split('_').Skip(1))
        {
            var (row, column) = part switch
            {
                ['m', var r, var c] => (r - '0', c - '0'),
                [var r, var c] => (r - '1', c - '1'),
                _ => (-1, -1),
            };
            picks.Add((uint)row < type.Rows && (uint)column < type.Columns ? row * type.Columns + column : -1);
        }

        return text[0] == '_' && picks.Count <= 4 && !picks.Contains(-1) ? [.. picks] : null;
    }
}
