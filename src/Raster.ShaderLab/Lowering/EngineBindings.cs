using System.Collections.Concurrent;
using Raster.ShaderLab.Checking;
using Raster.Shaders;
using static Raster.ShaderLab.Lowering.Scalars;

namespace Raster.ShaderLab.Lowering;

/// <summary>Connects one variant's uniforms and built-in functions to the engine's.</summary>
/// <param name="variant">The situation that the pass is compiled for.</param>
/// <param name="screenTextures">The names of the textures that grab passes fill.</param>
internal sealed class EngineBindings(ShaderVariant variant, IReadOnlySet<string> screenTextures) : IBindings
{
    // Tracing again for the step-through must meet the uniforms that the renderer has set.
    private readonly ConcurrentDictionary<Variable, Bound> uniforms = [];

    public object[] Uniform(Variable variable) => uniforms.GetOrAdd(variable, _ => Bind(variable.Name.Text, variable.Type)).Value;

    public object[]? Element(Variable array, object[] current, Int index) =>
        uniforms.TryGetValue(array, out var bound) && bound.Value == current ? bound.Element?.Invoke(index) : null;

    public object[] Call(Function function, object[][] arguments) => arguments is [[TextureAccess texture], ..]
        ? Box(texture.Read(function.Name.Text, arguments))
        : function.Parameters is [{ Type: ResourceType }, ..]
        ? throw new ShaderException("A texture variable is sampled before it is given a texture.")
        : EngineFunctions.Call(function.Name.Text, arguments, variant);

    private static object[]? EngineValue(string name) => name switch
    {
        "unity_MatrixMVP" => Box(Engine.MatrixMVP),
        "unity_MatrixMV" => Box(Engine.MatrixMV),
        "unity_MatrixITMV" => Box(Engine.MatrixITMV),
        _ => Engine.Find(name) switch
        {
            Float3 vector => Box(vector),
            Float4 vector => Box(vector),
            Float4x4 matrix => Box(matrix),
            _ => null,
        },
    };

    /// <summary>Takes what a type needs from a number, a vector or a 4x4 matrix. As in Unity, integers are set as floats.</summary>
    private static object[] Fit(object[] value, NumericType type) => Array.ConvertAll(Conversions.Range(0, type.Size), i =>
        Convert(value.ElementAtOrDefault(i / type.Columns * 4 + i % type.Columns) ?? (Float)0, Scalar.Float, type.Scalar));

    private static Func<Int, object[]> Elements<T>(UniformArray<T> array, Func<T, object[]> box)
        where T : struct, IShaderValue<T> => index => box(array[index]);

    private Bound Bind(string name, HlslType type)
    {
        switch (type)
        {
            case NumericType numeric:
                object[] value = EngineValue(name)
                    ?? (numeric.IsMatrix ? Box(Raster.Uniform.Float4x4(name, default(System.Numerics.Matrix4x4)))
                    : numeric.Size > 1 ? Box(Raster.Uniform.Float4(name, System.Numerics.Vector4.Zero))
                    : Box(Raster.Uniform.Float(name, 0)));
                return new Bound(Fit(value, numeric));
            case ArrayType { Element: NumericType element, Length: var length }:
                var at = name == Engine.VertexLightColors.Uniform.Name ? Elements(Engine.VertexLightColors, Box)
                    : element.IsMatrix ? Elements(Raster.Uniform.Array<Float4x4>(name, length), Box)
                    : element.Size > 1 ? Elements(Raster.Uniform.Array<Float4>(name, length), Box)
                    : Elements(Raster.Uniform.Array<Float>(name, length), number => Box(number));
                return new Bound(
                    [.. Enumerable.Range(0, length).SelectMany(i => Fit(at(i), element))], index => Fit(at(index), element));
            case ArrayType array:
                return new Bound([.. Enumerable.Range(0, array.Length).SelectMany(i => Bind($"{name}[{i}]", array.Element).Value)]);
            case StructType structure:
                return new Bound([.. structure.Fields.SelectMany(field => Bind($"{name}.{field.Name.Text}", field.Type).Value)]);
            default:
                return new Bound([type == ResourceType.State ? name : TextureAccess.Create(name, type, variant, screenTextures)]);
        }
    }

    private sealed record Bound(object[] Value, Func<Int, object[]>? Element = null);
}
