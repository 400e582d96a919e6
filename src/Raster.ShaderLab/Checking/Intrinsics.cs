using Raster.ShaderLab.Text;
using static Raster.ShaderLab.Checking.Conversions;

namespace Raster.ShaderLab.Checking;

/// <summary>The types of the operators, and of the intrinsics that take any shape. Intrinsics.hlsl declares the others.</summary>
internal static class Intrinsics
{
    private static readonly Dictionary<string, Signature> Table = Build(
        (Rule.Real, 1, "acos asin atan ceil cos cosh ddx ddy ddx_fine ddy_fine ddx_coarse ddy_coarse degrees exp exp2 floor frac fwidth"),
        (Rule.Real, 1, "log log10 log2 normalize radians rcp round rsqrt saturate sin sinh sqrt tan tanh trunc"),
        (Rule.Real, 2, "atan2 fmod ldexp pow reflect step"),
        (Rule.Real, 3, "faceforward fma lerp smoothstep"),
        (Rule.Number, 1, "abs sign"),
        (Rule.Number, 2, "max min"),
        (Rule.Number, 3, "clamp mad"),
        (Rule.Measure, 1, "length"),
        (Rule.Measure, 2, "distance dot"),
        (Rule.Test, 1, "isfinite isinf isnan"),
        (Rule.Bits, 1, "countbits firstbithigh firstbitlow reversebits"),
        (Rule.Special, 1, "all any asfloat asint asuint clip determinant transpose"),
        (Rule.Special, 2, "cross mul"),
        (Rule.Special, 3, "refract"));

    private enum Rule { Real, Number, Measure, Test, Bits, Special }

    public static IEnumerable<string> Names => Table.Keys;

    public static bool Has(string name) => Table.ContainsKey(name);

    public static bool Takes(string name, int arguments) => Table.TryGetValue(name, out var signature) && signature.Arity == arguments;

    public static Expression Call(Token name, Expression[] arguments)
    {
        var (rule, arity) = Table[name.Text];
        if (arguments.Length != arity)
        {
            throw name.At.Error(
                $"{name} takes {arity} argument(s), but is given {arguments.Length}.", "Check the commas and parentheses.");
        }

        if (rule == Rule.Special)
        {
            return Special(name, arguments);
        }

        var common = Common(name, arguments);
        return rule switch
        {
            Rule.Real => Make(name, Real(common), Real(common), arguments),
            Rule.Number => Make(name, Arithmetic(common), Arithmetic(common), arguments),
            Rule.Measure => Make(name, NumericType.Float, Real(common), arguments),
            Rule.Test => Make(name, common.With(Scalar.Bool), Real(common), arguments),
            _ => Make(name, common.With(Scalar.UInt), common.With(Scalar.UInt), arguments),
        };
    }

    public static Expression Unary(Token symbol, Expression operand)
    {
        var type = Numeric(operand, symbol);
        type = symbol.Text == "!" ? type.With(Scalar.Bool) : symbol.Text == "~" ? Whole(symbol, type) : Arithmetic(type);
        return symbol.Text == "+"
            ? Implicit(operand, type)
            : Make(symbol.Text == "-" ? symbol with { Text = "negate" } : symbol, type, type, operand);
    }

    public static Expression Binary(Token symbol, Expression left, Expression right)
    {
        var common = Common(symbol, left, right);
        var operands = symbol.Text switch
        {
            "&&" or "||" => common.With(Scalar.Bool),
            "&" or "|" or "^" => Whole(symbol, common),
            "<<" or ">>" => Whole(symbol, common).With(Arithmetic((NumericType)left.Type).Scalar),
            _ => Arithmetic(common),
        };
        return Make(
            symbol,
            symbol.Text is "==" or "!=" or "<" or ">" or "<=" or ">=" ? common.With(Scalar.Bool) : operands,
            operands,
            left,
            right);
    }

    public static Expression Choice(Token mark, Expression condition, Expression whenTrue, Expression whenFalse)
    {
        var type = whenTrue.Type;
        HlslType conditionType = NumericType.Bool;
        if (type is NumericType)
        {
            var values = Common(mark, whenTrue, whenFalse);
            var shape = Common(mark, condition, whenTrue, whenFalse);
            type = shape.With(values.Scalar);
            conditionType = shape.With(Scalar.Bool);
        }

        return new Operation(
            type, mark.At, "?", [Implicit(condition, conditionType), Implicit(whenTrue, type), Implicit(whenFalse, type)]);
    }

    private static Operation Special(Token name, Expression[] arguments)
    {
        var first = Numeric(arguments[0], name);
        var float3 = NumericType.Vector(Scalar.Float, 3);
        switch (name.Text)
        {
            case "all" or "any":
                return Make(name, NumericType.Bool, first.With(Scalar.Bool), arguments);
            case "asfloat" or "asint" or "asuint":
                return Make(name, first.With(NumericType.Parse(name.Text[2..])!.Scalar), Arithmetic(first), arguments);
            case "clip":
                return Make(name, HlslType.Void, Real(first), arguments);
            case "cross":
                return Make(name, float3, float3, arguments);
            case "determinant" when first.IsMatrix && first.Rows == first.Columns:
                return Make(name, NumericType.Float, Real(first), arguments);
            case "transpose" when first.IsMatrix:
                return Make(name, NumericType.Matrix(first.Scalar, first.Columns, first.Rows), first, arguments);
            case "refract":
                var ray = Real(Common(name, arguments[0], arguments[1]));
                return new Operation(
                    ray,
                    name.At,
                    name.Text,
                    [Implicit(arguments[0], ray), Implicit(arguments[1], ray), Implicit(arguments[2], NumericType.Float)]);
            case "mul":
                return Product(name, arguments[0], arguments[1]);
            default:
                throw name.At.Error($"{name} needs a {(name.Text == "transpose" ? "" : "square ")}matrix, but is given {first}.");
        }
    }

    // Where the inner sizes differ the larger operand is truncated, so mul(float4x4, float3) is a 4x3 matrix times a vector.
    private static Operation Product(Token name, Expression left, Expression right)
    {
        var (a, b) = (Numeric(left, name), Numeric(right, name));
        if (a.Size == 1 || b.Size == 1)
        {
            return (Operation)Binary(name with { Text = "*" }, left, right);
        }

        int inner = Math.Min(a.Columns, b.IsMatrix ? b.Rows : b.Columns);
        var result = a.IsMatrix && b.IsMatrix
            ? NumericType.Matrix(Scalar.Float, a.Rows, b.Columns)
            : NumericType.Vector(Scalar.Float, a.IsMatrix ? a.Rows : b.IsMatrix ? b.Columns : 1);
        return new Operation(result, name.At, "mul",
        [
            Implicit(left, NumericType.Matrix(Scalar.Float, a.IsMatrix ? a.Rows : 0, inner)),
            Implicit(right, b.IsMatrix ? NumericType.Matrix(Scalar.Float, inner, b.Columns) : NumericType.Vector(Scalar.Float, inner)),
        ]);
    }

    private static Operation Make(Token name, HlslType result, NumericType operandType, params Expression[] operands) =>
        new(result, name.At, name.Text, Array.ConvertAll(operands, operand => Implicit(operand, operandType)));

    private static NumericType Real(NumericType type) => type.IsReal ? type : type.With(Scalar.Float);

    private static NumericType Arithmetic(NumericType type) => type.Scalar == Scalar.Bool ? type.With(Scalar.Int) : type;

    private static NumericType Whole(Token symbol, NumericType type) => type.IsReal
        ? throw symbol.At.Error(
            $"{symbol} needs integers, but is given {type}.",
            symbol.Text == "^" ? "For a power, use pow(x, y)." : "Cast to int or uint first.")
        : Arithmetic(type);

    private static Dictionary<string, Signature> Build(params ReadOnlySpan<(Rule Rule, int Arity, string Names)> groups)
    {
        Dictionary<string, Signature> table = [];
        foreach (var (rule, arity, names) in groups)
        {
            foreach (string name in names.Split(' '))
            {
                table[name] = new Signature(rule, arity);
            }
        }

        return table;
    }

    private sealed record Signature(Rule Rule, int Arity);
}
