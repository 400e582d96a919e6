using Raster.ShaderLab.Checking;

namespace Raster.ShaderLab.Lowering;

/// <summary>
/// A part of a variable. An index that differs from pixel to pixel gives several choices, of which exactly one holds.
/// </summary>
internal sealed record Place(Variable? Variable, Slot Slot, Place.Choice[] Choices)
{
    private const string VaryingTexture =
        "A texture cannot be chosen per vertex or pixel. Sample each texture, and choose between the colours.";

    public static Place Whole(Variable? variable, Slot slot) =>
        new(variable, slot, [new Choice(true, Conversions.Range(0, slot.Value.Length))]);

    public static object Choose(Bool condition, object whenTrue, object whenFalse) =>
        Scalars.Choose(condition, whenTrue, whenFalse) ?? throw new ShaderException(VaryingTexture);

    public Place Pick(int[] components) =>
        this with { Choices = Array.ConvertAll(Choices, choice => choice with { Components = Array.ConvertAll(components, i => choice.Components[i]) }) };

    /// <summary>The element of <paramref name="size"/> components at an index, which is clamped.</summary>
    public Place Element(Int index, int size)
    {
        int length = Choices[0].Components.Length / size;
        var clamped = Hlsl.Clamp(index, 0, length - 1);
        var (first, count) = clamped.Constant is { } known ? (known, 1) : (0, length);
        return this with
        {
            Choices =
            [
                .. from choice in Choices
                   from i in Enumerable.Range(first, count)
                   select new Choice(
                       choice.Holds & (count == 1 ? true : clamped == i), choice.Components[(i * size)..((i + 1) * size)]),
            ],
        };
    }

    public object[] Read()
    {
        object[] result = Array.ConvertAll(Choices[0].Components, i => Slot.Value[i]);
        foreach (var (holds, components) in Choices.AsSpan(1))
        {
            for (int i = 0; i < result.Length; i++)
            {
                result[i] = Choose(holds, Slot.Value[components[i]], result[i]);
            }
        }

        return result;
    }

    public void Write(object[] value)
    {
        object[] next = [.. Slot.Value];
        foreach (var (holds, components) in Choices)
        {
            for (int i = 0; i < value.Length; i++)
            {
                next[components[i]] = Choose(holds, value[i], next[components[i]]);
            }
        }

        if (!Slot.TryAssign(next))
        {
            throw new ShaderException(VaryingTexture);
        }
    }

    internal sealed record Choice(Bool Holds, int[] Components);
}
