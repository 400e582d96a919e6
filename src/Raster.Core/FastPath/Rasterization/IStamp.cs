namespace Raster.Rasterization;

/// <summary>
/// One word for each pixel of a stamp: the 2x2, 4x2 or 4x4 pixels that a vector holds. It lets the rasterizer be written once
/// for every width. Words are integers unless a name says floats.
/// </summary>
internal unsafe interface IStamp<T>
    where T : struct, IStamp<T>
{
    static abstract int Lanes { get; }

    static abstract int Width { get; }

    static abstract int Height { get; }

    /// <summary>Each word's top bit.</summary>
    int Signs { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T All(int value);

    static abstract T All(float value);

    static abstract T Load(int* source);

    static abstract T Greater(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Clamp(T value, T low, T high);

    static abstract T SelectBySign(T sign, T negative, T other);

    static abstract T ToFloats(T a);

    static abstract T AddFloats(T a, T b);

    static abstract T FmaFloats(T a, T b, T c);

    void Store(int* destination);
}
