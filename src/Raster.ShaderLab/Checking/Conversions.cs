using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Checking;

/// <summary>HLSL's rules for turning one type into another.</summary>
internal static class Conversions
{
    /// <summary>How poor a match an implicit conversion is, for choosing among overloads; null if there is none.</summary>
    public static int? Cost(HlslType from, HlslType to)
    {
        if (from.Matches(to))
        {
            return 0;
        }

        if (from is ArrayType source && to is ArrayType target)
        {
            return source.Length == target.Length && from.Size == to.Size ? Cost(source.Element, target.Element) : null;
        }

        // "sampler" is both Direct3D 9's texture and Direct3D 11's sampler state.
        if (from == ResourceType.Flat && to == ResourceType.State)
        {
            return 1;
        }

        if (from is not NumericType a || to is not NumericType b || Selection(a, b) is null)
        {
            return null;
        }

        int shape = a.Size > b.Size ? 10_000 : a.Size < b.Size ? 1000 : a.IsMatrix != b.IsMatrix ? 100 : 0;
        return shape + (a.Scalar == b.Scalar ? 0 : a.IsReal == b.IsReal ? 1 : b.Scalar == Scalar.Float ? 4 : b.IsReal ? 5 : 10);
    }

    public static Expression Implicit(Expression value, HlslType to, Location? at = null) => Cost(value.Type, to) is null
        ? throw (at ?? value.At).Error($"Cannot convert {value.Type} to {to}.", Advice(value.Type, to))
        : Explicit(value, to, value.At);

    public static Expression Explicit(Expression value, HlslType to, Location at)
    {
        var from = value.Type;
        if (from.Matches(to) || (from is ResourceType && Cost(from, to) is not null))
        {
            return value;
        }

        int[]? picks = from is NumericType a && to is NumericType b ? Selection(a, b)
            : from.Size == 1 ? new int[to.Size]
            : from.Size >= to.Size ? Range(0, to.Size)
            : null;
        if (picks is null || from.Components.Contains(Scalar.Resource))
        {
            throw at.Error($"Cannot convert {from} to {to}.", Advice(from, to));
        }

        if (picks.Length != from.Size)
        {
            HlslType picked = from is NumericType source && to is NumericType target ? target.With(source.Scalar)
                : from.Size == 1 ? new ArrayType(from, picks.Length)
                : Prefix(from, picks.Length, at);
            value = new Pick(picked, at, value, picks);
        }

        return value.Type == to ? value : new Compose(to, at, [value]);
    }

    /// <summary>The type in which operands meet: the highest scalar, and the smallest shape that is not a scalar.</summary>
    public static NumericType Common(Token operation, params ReadOnlySpan<Expression> operands)
    {
        NumericType? common = null;
        foreach (var operand in operands)
        {
            var type = Numeric(operand, operation);
            var shape = common is null || common.Size == 1 ? type
                : type.Size == 1 ? common
                : type.IsMatrix && common.IsMatrix ? NumericType.Matrix(
                    type.Scalar, Math.Min(type.Rows, common.Rows), Math.Min(type.Columns, common.Columns))
                : Selection(type, common) is not null ? common
                : Selection(common, type) is not null ? type
                : throw operation.At.Error(
                    $"{operation} cannot combine {common} and {type}.",
                    "To transform a vector by a matrix, use mul(matrix, vector).");
            common = shape.With(common is null || type.Scalar > common.Scalar ? type.Scalar : common.Scalar);
        }

        return common!;
    }

    public static NumericType Numeric(Expression operand, Token operation) => operand.Type as NumericType
        ?? throw operand.At.Error(
            $"{operation} needs a number, vector or matrix, but this is {operand.Type}.", Advice(operand.Type, NumericType.Float));

    public static int[] Range(int start, int count)
    {
        int[] range = new int[count];
        for (int i = 0; i < count; i++)
        {
            range[i] = start + i;
        }

        return range;
    }

    private static StructType Prefix(HlslType type, int size, Location at) => new(
        $"part of {type}",
        [.. type.Components.Take(size).Select(
            (scalar, i) => new Field(new Token(TokenKind.Name, "", at), NumericType.Vector(scalar, 1), i, null, default))]);

    /// <summary>The source component for each of the result's.</summary>
    private static int[]? Selection(NumericType from, NumericType to)
    {
        if (from.Size == 1 || to.Size == 1)
        {
            return new int[to.Size];
        }

        if (from.IsMatrix && to.IsMatrix)
        {
            return from.Rows >= to.Rows && from.Columns >= to.Columns
                ? Array.ConvertAll(Range(0, to.Size), i => i / to.Columns * from.Columns + i % to.Columns)
                : null;
        }

        bool lines = (from.Rows == 1 || from.Columns == 1) && (to.Rows == 1 || to.Columns == 1);
        return from.Size == to.Size || (lines && from.Size > to.Size) ? Range(0, to.Size) : null;
    }

    private static string? Advice(HlslType from, HlslType to) => (from, to) switch
    {
        (NumericType { IsMatrix: false } a, NumericType { IsMatrix: false } b) when a.Size < b.Size =>
            $"Supply the missing components, as in {b}(value{string.Concat(Enumerable.Repeat(", 0", b.Size - a.Size - 1))}, 1).",
        (NumericType, ArrayType) => "An array's values go in braces: { a, b, c }.",
        (ResourceType, NumericType) => "Read a texture with tex2D(texture, uv).",
        (NumericType { Size: 1 }, StructType) when to != HlslType.Void => $"To fill a struct with zeros, write ({to})0.",
        _ => null,
    };
}
