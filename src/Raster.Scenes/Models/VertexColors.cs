using System.Numerics;

namespace Raster.Scenes;

/// <summary>The vertex colours of OBJ and PLY files, which no standard describes.</summary>
internal static class VertexColors
{
    /// <summary>Makes white those that were never set, whose alpha is 0, and scales them all if they run to 255.</summary>
    public static Vector4[]? Complete(Vector4[]? colors)
    {
        if (colors is not null)
        {
            var range = Array.Exists(colors, color => color.X > 2 || color.Y > 2 || color.Z > 2)
                ? new Vector4(255, 255, 255, 1)
                : Vector4.One;
            foreach (ref var color in colors.AsSpan())
            {
                color = color.W == 0 ? Vector4.One : color / range;
            }
        }

        return colors;
    }
}
