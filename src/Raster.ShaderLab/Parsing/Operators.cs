using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Parsing;

/// <summary>C's binary operators, which HLSL and its preprocessor share.</summary>
internal static class Operators
{
    /// <summary>How tightly the operator binds, from 1; 0 if the token is not one.</summary>
    public static int Precedence(Token token) => token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" or "!=" => 6,
        "<" or ">" or "<=" or ">=" => 7,
        "<<" or ">>" => 8,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        _ => 0,
    };

    public static bool IsAssignment(Token token) =>
        token.Text is "=" or "+=" or "-=" or "*=" or "/=" or "%=" or "&=" or "|=" or "^=" or "<<=" or ">>=";
}
