using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Draws;
using Raster.Textures;

namespace Raster;

// Uniform values. They belong to the renderer, and last until they are set again.
public sealed partial class Renderer
{
    private readonly ConditionalWeakTable<Uniform, UniformValue> values = [];

    // Stands for this renderer in shared uniforms, without keeping it alive.
    private readonly object identity = new();

    /// <summary>Sets a uniform for the draws that follow.</summary>
    public void Set(Float uniform, float value) => Set(Uniform.Behind(uniform.Node, typeof(Float)), [value]);

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Float2 uniform, Vector2 value) => Set(Uniform.Behind(uniform.X.Node, typeof(Float2)), [value.X, value.Y]);

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Float3 uniform, Vector3 value) => Set(Uniform.Behind(uniform.X.Node, typeof(Float3)), [value.X, value.Y, value.Z]);

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Float4 uniform, Vector4 value) =>
        Set(Uniform.Behind(uniform.X.Node, typeof(Float4)), [value.X, value.Y, value.Z, value.W]);

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Float4x4 uniform, in Matrix4x4 value)
    {
        var rows = Matrix4x4.Transpose(value);
        Set(Uniform.Behind(uniform.Row0.X.Node, typeof(Float4x4)),
            MemoryMarshal.Cast<Matrix4x4, float>(new ReadOnlySpan<Matrix4x4>(in rows)));
    }

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Int uniform, int value) => SetWords(Uniform.Behind(uniform.Node, typeof(Int)), [value]);

    /// <inheritdoc cref="Set(Float, float)"/>
    public void Set(Bool uniform, bool value) => SetWords(Uniform.Behind(uniform.Node, typeof(Bool)), [value ? -1 : 0]);

    /// <summary>Sets the first elements of an array for the draws that follow; the rest become zero.</summary>
    public void Set(UniformArray<Float> array, ReadOnlySpan<float> elements) => Set(UniformOf(array), elements);

    /// <inheritdoc cref="Set(UniformArray{Float}, ReadOnlySpan{float})"/>
    public void Set(UniformArray<Float2> array, ReadOnlySpan<Vector2> elements) =>
        Set(UniformOf(array), MemoryMarshal.Cast<Vector2, float>(elements));

    /// <inheritdoc cref="Set(UniformArray{Float}, ReadOnlySpan{float})"/>
    public void Set(UniformArray<Float3> array, ReadOnlySpan<Vector3> elements) =>
        Set(UniformOf(array), MemoryMarshal.Cast<Vector3, float>(elements));

    /// <inheritdoc cref="Set(UniformArray{Float}, ReadOnlySpan{float})"/>
    public void Set(UniformArray<Float4> array, ReadOnlySpan<Vector4> elements) =>
        Set(UniformOf(array), MemoryMarshal.Cast<Vector4, float>(elements));

    /// <inheritdoc cref="Set(UniformArray{Float}, ReadOnlySpan{float})"/>
    public void Set(UniformArray<Int> array, ReadOnlySpan<int> elements) => SetWords(UniformOf(array), elements);

    /// <inheritdoc cref="Set(UniformArray{Float}, ReadOnlySpan{float})"/>
    public void Set(UniformArray<Float4x4> array, ReadOnlySpan<Matrix4x4> elements)
    {
        foreach (ref var matrix in MemoryMarshal.Cast<int, Matrix4x4>(
            SetWords(UniformOf(array), MemoryMarshal.Cast<Matrix4x4, int>(elements))))
        {
            matrix = Matrix4x4.Transpose(matrix);
        }
    }

    /// <summary>Binds a texture for the draws that follow.</summary>
    public void Set(Sampler2D sampler, Texture texture, SamplerState state = default) => Set(sampler?.Uniform!, texture, state);

    /// <inheritdoc cref="Set(Sampler2D, Texture, SamplerState)"/>
    public void Set(SamplerCube sampler, Texture texture, SamplerState state = default) => Set(sampler?.Uniform!, texture, state);

    /// <summary>Binds a texture to one of <see cref="Shader.Uniforms"/>.</summary>
    public void Set(Uniform uniform, Texture texture, SamplerState state = default)
    {
        ArgumentNullException.ThrowIfNull(uniform);
        ArgumentNullException.ThrowIfNull(texture);
        if (!uniform.IsTexture)
        {
            throw new ArgumentException($"'{uniform.Name}' is a {uniform.Type.Name}, not a texture.", nameof(uniform));
        }

        var value = ValueOf(uniform);
        value.Binding = new TextureBinding(texture, state);
        value.IsSet = true;
    }

    /// <summary>
    /// Sets one of <see cref="Shader.Uniforms"/> from its numbers in the shader's order, so a matrix goes row by row as the book
    /// prints it. Numbers left out become zero. Integers are truncated, and a boolean is true unless its number is 0.
    /// </summary>
    public void Set(Uniform uniform, ReadOnlySpan<float> numbers)
    {
        ArgumentNullException.ThrowIfNull(uniform);
        var words = SetWords(uniform, MemoryMarshal.Cast<float, int>(numbers));
        bool isInt = uniform.HoldsIntegers;
        for (int i = 0; (isInt || uniform.Type == typeof(Bool)) && i < numbers.Length; i++)
        {
            words[i] = isInt ? (int)numbers[i] : numbers[i] != 0 ? -1 : 0;
        }
    }

    private static ShaderException NotSet(Uniform uniform, Shader shader) =>
        new($"Shader '{shader.Name}' uses the {uniform.Type.Name} '{uniform.Name}', which has not been set.");

    private static Uniform UniformOf<T>(UniformArray<T> array)
        where T : struct, IShaderValue<T> => (array ?? throw new ArgumentNullException(nameof(array))).Uniform;

    private Span<int> SetWords(Uniform uniform, ReadOnlySpan<int> words)
    {
        if (uniform.IsTexture || words.Length > uniform.Words)
        {
            throw new ArgumentException(
                $"The {uniform.Type.Name} '{uniform.Name}' holds {uniform.Words} numbers, but {words.Length} were given.");
        }

        var value = ValueOf(uniform);
        words.CopyTo(value.Words);
        value.Words.AsSpan(words.Length).Clear();
        value.IsSet = true;
        value.Recorded = default;
        return value.Words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UniformValue ValueOf(Uniform uniform) =>
        uniform.Recent is { } recent && recent.Owner == identity ? recent : LookUp(uniform);

    private UniformValue LookUp(Uniform uniform)
    {
        if (!values.TryGetValue(uniform, out var value))
        {
            values.Add(uniform, value = new UniformValue(identity, uniform));
        }

        return uniform.Recent = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private UniformBlock Record(UniformLayout layout, Shader shader)
    {
        var block = list.StartBlock();
        int place = block.FirstWord;
        list.AddWords(layout.Words);
        foreach (var uniform in layout.Values)
        {
            var value = SetValueOf(uniform, shader);
            if (uniform.IsLarge)
            {
                int array = RecordArray(value);
                list.Words[place++] = array;
                continue;
            }

            // Copies of a known size need no call, and nearly every uniform is a vector or a matrix.
            int[] words = value.Words;
            var room = list.Words.AsSpan(place);
            switch (words.Length)
            {
                case 4:
                    words.AsSpan(0, 4).CopyTo(room);
                    break;
                case 16:
                    words.AsSpan(0, 16).CopyTo(room);
                    break;
                default:
                    words.CopyTo(room);
                    break;
            }

            place += words.Length;
        }

        foreach (var uniform in layout.Textures)
        {
            var binding = SetValueOf(uniform, shader).Binding;
            if (binding.Texture.IsCube != (uniform.Type == typeof(SamplerCube)))
            {
                throw new ShaderException(
                    $"'{uniform.Name}' is a {uniform.Type.Name}, but it was given a {(binding.Texture.IsCube ? "cube" : "2D")} texture.");
            }

            list.Add(list.Target.Owns(binding.Texture)
                ? throw new ShaderException($"'{uniform.Name}' reads the target that is being drawn. End the pass and read a copy.")
                : binding);
        }

        return block;
    }

    /// <summary>Gives the place of a large array, which is copied only if it has been set since the list last took it.</summary>
    private int RecordArray(UniformValue value)
    {
        if (value.Recorded.Serial != list.Serial)
        {
            value.Recorded = (list.Serial, list.AddArray(value.Words));
        }

        return value.Recorded.Place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UniformValue SetValueOf(Uniform uniform, Shader shader) =>
        ValueOf(uniform) is { IsSet: true } value ? value : throw NotSet(uniform, shader);

    private void ForgetUniforms()
    {
        foreach (var (_, value) in values)
        {
            value.Binding = default;
        }

        values.Clear();
    }
}
