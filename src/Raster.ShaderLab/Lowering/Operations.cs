using Raster.ShaderLab.Checking;
using static Raster.Hlsl;

namespace Raster.ShaderLab.Lowering;

/// <summary>Lowers operators and intrinsics to those of <see cref="Hlsl"/>, so that they give the bits that C# shaders get.</summary>
internal static class Operations
{
    public static object[] Apply(Operation operation, object[][] operands)
    {
        object[] a = operands[0], b = operands[Math.Min(1, operands.Length - 1)], c = operands[^1];
        switch (operation.Name)
        {
            case ",":
                return b;
            case "?":
                return [.. b.Select((part, i) => Place.Choose((Bool)a[a.Length == 1 ? 0 : i], part, c[i]))];
            case "all":
                return [a.Aggregate((Bool)true, (all, part) => all & (Bool)part)];
            case "any":
                return [a.Aggregate((Bool)false, (any, part) => any | (Bool)part)];
            case "clip":
                Array.ForEach(a, part => Clip((Float)part));
                return [];
        }

        var type = (NumericType)operation.Operands[0].Type;
        if (VectorOperations.Apply(operation.Name, type, a, b, c) is { } whole)
        {
            return whole;
        }

        object[] result = new object[a.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = type.Scalar switch
            {
                Scalar.Bool => Logic(operation.Name, (Bool)a[i], (Bool)b[i]),
                Scalar.Int => Signed(operation.Name, (Int)a[i], (Int)b[i], (Int)c[i]),
                Scalar.UInt => Unsigned(operation.Name, (Int)a[i], (Int)b[i], (Int)c[i]),
                _ => Real(operation.Name, (Float)a[i], (Float)b[i], (Float)c[i]),
            };
        }

        return result;
    }

    private static Bool Logic(string name, Bool a, Bool b) => name == "&&" ? a & b : name == "||" ? a | b : !a;

    private static object Real(string name, Float a, Float b, Float c) => name switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" or "fmod" => Fmod(a, b),
        "negate" => -a,
        "<" => a < b,
        ">" => a > b,
        "<=" => a <= b,
        ">=" => a >= b,
        "==" => a == b,
        "!=" => a != b,
        "abs" => Abs(a),
        "acos" => Acos(a),
        "asfloat" => a,
        "asin" => Asin(a),
        "asint" or "asuint" => AsInt(a),
        "atan" => Atan(a),
        "atan2" => Atan2(a, b),
        "ceil" => Ceil(a),
        "clamp" => Clamp(a, b, c),
        "cos" => Cos(a),
        "cosh" => Cosh(a),
        "ddx" or "ddx_fine" or "ddx_coarse" => Ddx(a),
        "ddy" or "ddy_fine" or "ddy_coarse" => Ddy(a),
        "degrees" => Degrees(a),
        "exp" => Exp(a),
        "exp2" => Exp2(a),
        "floor" => Floor(a),
        "frac" => Frac(a),
        "fwidth" => Fwidth(a),
        "isfinite" => IsFinite(a),
        "isinf" => IsInf(a),
        "isnan" => IsNaN(a),
        "ldexp" => a * Exp2(b),
        "lerp" => Lerp(a, b, c),
        "log" => Log(a),
        "log10" => Log10(a),
        "log2" => Log2(a),
        "mad" or "fma" => Mad(a, b, c),
        "max" => Max(a, b),
        "min" => Min(a, b),
        "pow" => Pow(a, b),
        "radians" => Radians(a),
        "rcp" => 1 / a,
        "round" => Round(a),
        "rsqrt" => Rsqrt(a),
        "saturate" => Saturate(a),
        "sign" => Sign(a),
        "sin" => Sin(a),
        "sinh" => Sinh(a),
        "smoothstep" => Smoothstep(a, b, c),
        "sqrt" => Sqrt(a),
        "step" => Step(a, b),
        "tan" => Tan(a),
        "tanh" => Tanh(a),
        "trunc" => Trunc(a),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, null),
    };

    private static object Signed(string name, Int a, Int b, Int c) => name switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "~" => ~a,
        "<<" => a << b,
        ">>" => a >> b,
        "negate" => -a,
        "<" => a < b,
        ">" => a > b,
        "<=" => a <= b,
        ">=" => a >= b,
        "==" => a == b,
        "!=" => a != b,
        "abs" => Abs(a),
        "asfloat" => AsFloat(a),
        "asint" or "asuint" => a,
        "clamp" => Clamp(a, b, c),
        "mad" => a * b + c,
        "max" => Max(a, b),
        "min" => Min(a, b),
        "sign" => Clamp(a, -1, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, null),
    };

    // Flipping the top bit puts unsigned numbers in signed order.
    private static object Unsigned(string name, Int a, Int b, Int c) => name switch
    {
        "/" => Quotient(a, b),
        "%" => a - Quotient(a, b) * b,
        ">>" => a >>> b,
        "<" or ">" or "<=" or ">=" => Signed(name, Flip(a), Flip(b), 0),
        "clamp" or "max" or "min" => Flip((Int)Signed(name, Flip(a), Flip(b), Flip(c))),
        "abs" => a,
        "sign" => Select<Int>(a == 0, 0, 1),
        "countbits" => CountBits(a),
        "firstbithigh" => CountBits(Smear(a)) - 1,
        "firstbitlow" => Select(a == 0, -1, CountBits((a & -a) - 1)),
        "reversebits" => Swap(Swap(Swap(Swap(Swap(a, 1, 0x55555555), 2, 0x33333333), 4, 0x0F0F0F0F), 8, 0x00FF00FF), 16, 0xFFFF),
        _ => Signed(name, a, b, c),
    };

    private static Int Flip(Int a) => a ^ int.MinValue;

    // Half of a fits a signed division, which leaves the quotient at most one short.
    private static Int Quotient(Int a, Int b)
    {
        var estimate = Select(b < 0, 0, (a >>> 1) / b << 1);
        return Select(Flip(a - estimate * b) >= Flip(b), estimate + 1, estimate);
    }

    private static Int Swap(Int a, int width, int mask) => (a >>> width & mask) | (a & mask) << width;

    private static Int Smear(Int a) => Enumerable.Range(0, 5).Aggregate(a, (bits, i) => bits | bits >>> (1 << i));

    private static Int CountBits(Int a)
    {
        a -= a >>> 1 & 0x55555555;
        a = (a & 0x33333333) + (a >>> 2 & 0x33333333);
        return (a + (a >>> 4) & 0x0F0F0F0F) * 0x01010101 >>> 24;
    }
}
