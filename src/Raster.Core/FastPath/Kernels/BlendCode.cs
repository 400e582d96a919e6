using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>The blend equations, for kernels.</summary>
internal static class BlendCode
{
    /// <summary>Whether colours in [0, 1] mix to one that encodes as if it had been clamped: rounding adds an ulp at most.</summary>
    public static bool StaysInRange(BlendState blend) => blend == BlendState.Transparent;

    /// <summary>Where a colour in [0, 1] adds zero to all of what an 8-bit target holds, and so leaves it as it is.</summary>
    public static Bool ChangesNothing(BlendState blend, ColorMask mask, Float4 source)
    {
        Bool unchanged = true;
        for (int channel = 0; channel < 4; channel++)
        {
            var equation = channel < 3 ? blend.Color : blend.Alpha;
            Bool addsZero = equation.Source switch
            {
                BlendFactor.Zero => true,
                BlendFactor.SrcAlpha => source.W == 0,
                _ => source[channel] == 0,
            };
            Bool keepsAll = equation.Destination switch
            {
                BlendFactor.One => true,
                BlendFactor.OneMinusSrcAlpha => source.W == 0,
                _ => false,
            };
            bool isWritten = ((int)mask >> channel & 1) != 0;
            unchanged &= !isWritten | (equation.Op is BlendOp.Add or BlendOp.RevSub) & addsZero & keepsAll;
        }

        return unchanged;
    }

    public static Float4 Apply(BlendState blend, Float4 source, Float4 destination)
    {
        return new Float4(Channel(0, blend.Color), Channel(1, blend.Color), Channel(2, blend.Color), Channel(3, blend.Alpha));

        Float Channel(int channel, BlendEquation equation)
        {
            Float s = source[channel], d = destination[channel];
            return equation.Op switch
            {
                BlendOp.Min => PickLess(s, d),
                BlendOp.Max => PickGreater(s, d),
                BlendOp.Sub => Weigh(s, equation.Source) - Weigh(d, equation.Destination),
                BlendOp.RevSub => Weigh(d, equation.Destination) - Weigh(s, equation.Source),
                _ => Weigh(s, equation.Source) + Weigh(d, equation.Destination),
            };

            Float Weigh(Float value, BlendFactor factor) => factor switch
            {
                BlendFactor.Zero => 0,
                BlendFactor.SrcColor => value * s,
                BlendFactor.OneMinusSrcColor => value * (1 - s),
                BlendFactor.SrcAlpha => value * source.W,
                BlendFactor.OneMinusSrcAlpha => value * (1 - source.W),
                BlendFactor.DstColor => value * d,
                BlendFactor.OneMinusDstColor => value * (1 - d),
                BlendFactor.DstAlpha => value * destination.W,
                BlendFactor.OneMinusDstAlpha => value * (1 - destination.W),
                BlendFactor.SrcAlphaSaturate when channel < 3 => value * PickLess(source.W, 1 - destination.W),
                _ => value,
            };
        }
    }
}
