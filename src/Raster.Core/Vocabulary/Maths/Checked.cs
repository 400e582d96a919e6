using System.Runtime.CompilerServices;

namespace Raster;

/// <summary>Argument checks that give the value back, for use in initializers.</summary>
internal static class Checked
{
    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Array.IndexOf(Members<T>.All, value) >= 0
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"Not a {typeof(T).Name}.");

    public static float InRange(float value, float low, float high, [CallerMemberName] string name = "") =>
        value >= low && value <= high ? value : throw new ArgumentOutOfRangeException(name, value, $"It must be from {low} to {high}.");

    public static int InRange(int value, int low, int high, [CallerMemberName] string name = "") =>
        value >= low && value <= high ? value : throw new ArgumentOutOfRangeException(name, value, $"It must be from {low} to {high}.");

    /// <summary>The table behind Enum.IsDefined is dropped at each collection, so a frame would allocate it anew.</summary>
    private static class Members<T>
        where T : struct, Enum
    {
        public static readonly T[] All = Enum.GetValues<T>();
    }
}
