namespace Raster;

/// <summary>What a colour is multiplied by before blending. Src is the fragment; Dst is what the target holds.</summary>
public enum BlendFactor
{
    /// <summary>0.</summary>
    Zero,

    /// <summary>1.</summary>
    One,

    /// <summary>The fragment's own channel.</summary>
    SrcColor,

    /// <summary>1 minus the fragment's own channel.</summary>
    OneMinusSrcColor,

    /// <summary>The fragment's alpha.</summary>
    SrcAlpha,

    /// <summary>1 minus the fragment's alpha.</summary>
    OneMinusSrcAlpha,

    /// <summary>The target's channel.</summary>
    DstColor,

    /// <summary>1 minus the target's channel.</summary>
    OneMinusDstColor,

    /// <summary>The target's alpha.</summary>
    DstAlpha,

    /// <summary>1 minus the target's alpha.</summary>
    OneMinusDstAlpha,

    /// <summary>The lesser of the fragment's alpha and 1 minus the target's; 1 for the alpha channel.</summary>
    SrcAlphaSaturate,
}

/// <summary>How the two weighted colours combine.</summary>
public enum BlendOp
{
    /// <summary>Fragment plus target.</summary>
    Add,

    /// <summary>Fragment minus target.</summary>
    Sub,

    /// <summary>Target minus fragment.</summary>
    RevSub,

    /// <summary>The lesser of the two; the factors are ignored.</summary>
    Min,

    /// <summary>The greater of the two; the factors are ignored.</summary>
    Max,
}

/// <summary>One blend equation: <c>fragment * Source (Op) target * Destination</c>.</summary>
/// <param name="Source">The fragment's factor.</param>
/// <param name="Destination">The target's factor.</param>
/// <param name="Op">How they combine.</param>
public readonly record struct BlendEquation(BlendFactor Source, BlendFactor Destination, BlendOp Op = BlendOp.Add);

/// <summary>How a fragment mixes with the target.</summary>
/// <param name="Color">The equation for red, green and blue.</param>
/// <param name="Alpha">The equation for alpha.</param>
public readonly record struct BlendState(BlendEquation Color, BlendEquation Alpha)
{
    /// <summary>One equation for all four channels.</summary>
    public BlendState(BlendFactor source, BlendFactor destination, BlendOp op = BlendOp.Add)
        : this(new BlendEquation(source, destination, op), new BlendEquation(source, destination, op))
    {
    }

    /// <summary>Ordinary transparency: <c>SrcAlpha OneMinusSrcAlpha</c>.</summary>
    public static BlendState Transparent => new(BlendFactor.SrcAlpha, BlendFactor.OneMinusSrcAlpha);

    /// <summary>Adds light: <c>One One</c>.</summary>
    public static BlendState Additive => new(BlendFactor.One, BlendFactor.One);
}
