namespace Raster.Rasterization;

/// <summary>
/// A vector of words: one for each pixel of one, two or four quads, or else for each of so many triangles. It lets the rasterizer be
/// written once for every width. Words are integers unless a name says floats.
/// </summary>
internal unsafe interface IStamp<T>
    where T : struct, IStamp<T>
{
    static abstract int Lanes { get; }

    /// <summary>Each word's top bit.</summary>
    int Signs { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int count);

    static abstract T operator >>(T a, int count);

    static abstract T All(int value);

    static abstract T All(float value);

    static abstract T Load(int* source);

    static abstract T Greater(T a, T b);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T AndNot(T a, T b);

    static abstract T SelectBits(T mask, T set, T clear);

    static abstract T SelectBySign(T sign, T negative, T other);

    /// <summary>Within each quad.</summary>
    static abstract T SwapColumns(T a);

    /// <summary>Within each quad.</summary>
    static abstract T SwapRows(T a);

    static abstract T ToFloats(T a);

    static abstract T FromFloats(T a);

    static abstract T AddFloats(T a, T b);

    static abstract T SubtractFloats(T a, T b);

    static abstract T MultiplyFloats(T a, T b);

    static abstract T DivideFloats(T a, T b);

    /// <summary>Neither may be NaN, and a zero may come out with either sign.</summary>
    static abstract T MinFloats(T a, T b);

    static abstract T MaxFloats(T a, T b);

    static abstract T FmaFloats(T a, T b, T c);

    void Store(int* destination);
}
