using System.Globalization;

namespace Raster.ShaderLab.Text;

/// <summary>Reads number tokens.</summary>
internal static class Literals
{
    /// <summary>The bits of a decimal, hexadecimal or octal whole number; null if the token is not one.</summary>
    public static uint? Integer(Token token)
    {
        var digits = token.Text.AsSpan().TrimEnd("uUlL");
        bool hex = digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (!ulong.TryParse(
            hex ? digits[2..] : digits,
            hex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
            CultureInfo.InvariantCulture,
            out ulong value))
        {
            return null;
        }

        if (!hex && digits[0] == '0' && !digits.ContainsAny('8', '9'))
        {
            value = Convert.ToUInt64(digits.ToString(), 8);
        }

        return value <= uint.MaxValue ? (uint)value : null;
    }

    public static float Real(Token token)
    {
        var digits = token.Text.AsSpan(0, token.Text.Length - (token.Text[^1] is 'f' or 'F' or 'h' or 'H' or 'l' or 'L' ? 1 : 0));
        return float.TryParse(
            digits, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out float value)
            ? value
            : throw token.At.Error($"{token} is not a number.", "A name cannot start with a digit, and a product needs its '*'.");
    }
}
