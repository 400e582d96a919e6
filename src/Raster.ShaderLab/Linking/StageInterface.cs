using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Linking;

/// <summary>One scalar, vector or matrix row that enters or leaves a stage.</summary>
/// <param name="Name">The variable or field.</param>
/// <param name="Path">Its place in its struct, the same in both stages if they share the struct.</param>
/// <param name="Semantic">The semantic in a standard spelling, with its index; null if there is none.</param>
/// <param name="Type">Its type.</param>
/// <param name="Parameter">The index of its parameter, or -1 for the returned value.</param>
/// <param name="Offset">Its first component there.</param>
/// <param name="IsFlat">Whether it is not interpolated.</param>
internal sealed record Port(Token Name, string? Path, string? Semantic, NumericType Type, int Parameter, int Offset, bool IsFlat)
{
    public Location At { get; init; } = Name.At;
}

/// <summary>Flattens the parameters and result of a stage's function into ports.</summary>
internal static class StageInterface
{
    public static List<Port> Inputs(Function function) =>
    [
        .. function.Parameters.Index().Where(p => p.Item.IsInput && !p.Item.Modifiers.HasFlag(Modifiers.Uniform))
            .SelectMany(p => Of(p.Item, p.Index)),
    ];

    public static List<Port> Outputs(Function function) =>
        [.. Of(function.Result, -1), .. function.Parameters.Index().Where(p => p.Item.IsOutput).SelectMany(p => Of(p.Item, p.Index))];

    private static List<Port> Of(Variable variable, int parameter)
    {
        List<Port> ports = [];
        int offset = 0;
        Add(
            variable.Name,
            variable.Type is StructType ? variable.Type.ToString() : null,
            variable.Type,
            Parse(variable.Semantic),
            variable.Modifiers);
        return ports;

        // The elements of an array, and the rows of a matrix, take one index after another.
        void Add(Token name, string? path, HlslType type, Counter? semantic, Modifiers modifiers)
        {
            switch (type)
            {
                case StructType structure:
                    structure.Fields.ForEach(field => Add(
                        field.Name, $"{path}.{field.Name.Text}", field.Type, Parse(field.Semantic) ?? semantic,
                        modifiers | field.Modifiers));
                    break;
                case ArrayType or NumericType { IsMatrix: true }:
                    var element = type is NumericType matrix
                        ? NumericType.Vector(matrix.Scalar, matrix.Columns)
                        : ((ArrayType)type).Element;
                    for (int i = 0; i * element.Size < type.Size; i++)
                    {
                        Add(name, path is null ? null : $"{path}[{i}]", element, semantic, modifiers);
                    }

                    break;
                case NumericType numeric:
                    string? text = semantic is null ? null : $"{semantic.Name}{semantic.Next++}";
                    ports.Add(
                        new Port(
                            name,
                            path,
                            text,
                            numeric,
                            parameter,
                            offset,
                            modifiers.HasFlag(Modifiers.Flat))
                        { At = semantic?.At ?? name.At });
                    offset += numeric.Size;
                    break;
                default:
                    throw name.At.Error($"The texture {name} cannot pass into or out of a stage.", "Declare it outside the function.");
            }
        }
    }

    private static Counter? Parse(Token? semantic)
    {
        if (semantic is null)
        {
            return null;
        }

        string text = semantic.Text.ToUpperInvariant(), name = text.TrimEnd("0123456789".ToCharArray());
        var standard =
            name switch { "SV_POSITION" => "POSITION", "SV_TARGET" => "COLOR", "SV_DEPTH" => "DEPTH", "WPOS" => "VPOS", "FACE" => "VFACE", _ => name };
        return new Counter(standard, semantic.At) { Next = short.TryParse(text.AsSpan(name.Length), out short index) ? index : 0 };
    }

    private sealed record Counter(string Name, Location At)
    {
        public int Next { get; set; }
    }
}
