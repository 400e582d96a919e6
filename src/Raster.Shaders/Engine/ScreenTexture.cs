namespace Raster.Shaders;

/// <summary>
/// A shader's view of a picture of the screen: an effect's input, a grab or the depth texture. It is read bilinearly, with
/// UV 0 to 1 over the whole picture, even while only a region of it is in memory.
/// </summary>
public sealed class ScreenTexture
{
    internal const string WindowSuffix = "_Window";

    /// <summary>The steps between two texels that bilinear filtering tells apart.</summary>
    internal const int Steps = 256;

    // The corner and size, in steps, of the part that is in memory.
    private readonly Float4 window;

    /// <summary>The picture that a grab pass or <see cref="EffectContext.Set(string, EffectImage)"/> gives this name.</summary>
    public ScreenTexture(string name)
    {
        Name = name;
        Sampler = Uniform.Sampler2D(name);
        TexelSize = Uniform.Float4(name + TextureProperty.TexelSizeSuffix);
        window = Uniform.Float4(name + WindowSuffix);
    }

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>1 / width, 1 / height, width and height of the whole picture.</summary>
    public Float4 TexelSize { get; }

    internal Sampler2D Sampler { get; }

    /// <summary>The colour at a UV, clamped to the picture.</summary>
    public Float4 Sample(Float2 uv)
    {
        // Rounding to a step first gives the same taps and weights whatever part is in memory.
        var step = Hlsl.Round(uv * (TexelSize.ZW * Steps));
        return Sampler.SampleLevel((step - window.XY) / window.ZW, 0);
    }
}
