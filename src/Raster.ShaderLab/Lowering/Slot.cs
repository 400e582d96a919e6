using static Raster.Hlsl;

namespace Raster.ShaderLab.Lowering;

/// <summary>
/// A variable's current value. It is held as plain values, so that constants stay constants, and is backed by
/// <see cref="Var{T}"/>s only while inside a branch or loop that assigns to it.
/// </summary>
internal sealed class Slot(object[] value)
{
    private object?[]? cells;

    public object[] Value { get; private set; } = value;

    /// <summary>Starts backing the value; false if an outer branch already did.</summary>
    public bool Open()
    {
        if (cells is not null)
        {
            return false;
        }

        cells = Array.ConvertAll(Value, part => part switch
        {
            Float real => Var(real),
            Int whole => Var(whole),
            Bool truth => Var(truth),
            _ => (object?)null,
        });
        return true;
    }

    public void Close() => cells = null;

    /// <summary>Reads what each vertex or pixel has, where paths meet.</summary>
    public void Reload() => Value = [.. cells!.Select((cell, i) => cell switch
    {
        Var<Float> real => real.Value,
        Var<Int> whole => whole.Value,
        Var<Bool> truth => truth.Value,
        _ => Value[i],
    })];

    /// <summary>Goes back to an earlier value, for a path on which the assignments since did not happen.</summary>
    public void Rewind(object[] earlier) => Value = earlier;

    /// <summary>Assigns; false if that would make a texture differ from pixel to pixel.</summary>
    public bool TryAssign(object[] next)
    {
        for (int i = 0; cells is not null && i < next.Length; i++)
        {
            switch (cells[i])
            {
                case var _ when next[i] == Value[i]:
                    break;
                case Var<Float> real:
                    real.Value = (Float)next[i];
                    break;
                case Var<Int> whole:
                    whole.Value = (Int)next[i];
                    break;
                case Var<Bool> truth:
                    truth.Value = (Bool)next[i];
                    break;
                default:
                    return false;
            }
        }

        Value = next;
        return true;
    }
}
