using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>Checks for property setters, which give the value back.</summary>
internal static class Require
{
    public static T InRange<T>(T value, T low, T high, [CallerMemberName] string name = "")
        where T : INumber<T> => value >= low && value <= high
        ? value
        : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {low} to {high}.");

    public static T Positive<T>(T value, [CallerMemberName] string name = "")
        where T : INumber<T> => value > T.Zero && T.IsFinite(value)
        ? value
        : throw new ArgumentOutOfRangeException(name, value, $"{name} must be above 0.");

    public static double Finite(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be a finite number.");
}
