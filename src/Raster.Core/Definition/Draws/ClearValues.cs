using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Draws;

/// <summary>What is cleared before the first draw; null leaves that buffer as it is.</summary>
internal struct ClearValues
{
    public EachColor Colors;
    public float? Depth;
    public byte? Stencil;

    public readonly bool IsNothing =>
        Depth is null && Stencil is null && Colors[0] is null && Colors[1] is null && Colors[2] is null && Colors[3] is null;

    /// <summary>Whether any of a target's colours starts from what it held.</summary>
    public readonly bool KeepsAnyColorOf(RenderTarget target)
    {
        for (int color = 0; color < target.Colors.Count; color++)
        {
            if (Colors[color] is null)
            {
                return true;
            }
        }

        return false;
    }

    [InlineArray(RenderTarget.MaxColors)]
    public struct EachColor
    {
        private Vector4? first;
    }
}
