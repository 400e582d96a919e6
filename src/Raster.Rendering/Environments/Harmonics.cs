using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>
/// Diffuse light as a quadratic in the normal: nine spherical harmonics, already convolved with Lambert's cosine (Ramamoorthi and
/// Hanrahan). The colours weight 1, x, y, z, xy, yz, 3z² - 1, zx and x² - y².
/// </summary>
[InlineArray(9)]
internal struct Harmonics
{
    private Vector3 first;

    /// <summary>Adds a directional light: what it gives a normal n approximates color * max(0, n · d).</summary>
    public void Add(Vector3 d, Vector3 color)
    {
        this[0] += color * 0.25f;
        this[1] += color * (0.5f * d.X);
        this[2] += color * (0.5f * d.Y);
        this[3] += color * (0.5f * d.Z);
        this[4] += color * (15f / 16 * d.X * d.Y);
        this[5] += color * (15f / 16 * d.Y * d.Z);
        this[6] += color * (5f / 64 * (3 * d.Z * d.Z - 1));
        this[7] += color * (15f / 16 * d.Z * d.X);
        this[8] += color * (15f / 64 * (d.X * d.X - d.Y * d.Y));
    }

    /// <summary>One of the seven vectors that shaders read.</summary>
    public readonly Vector4 Packed(int index) => index switch
    {
        < 3 => new(this[1][index], this[2][index], this[3][index], this[0][index] - this[6][index]),
        < 6 => new(this[4][index - 3], this[5][index - 3], 3 * this[6][index - 3], this[7][index - 3]),
        _ => new(this[8], 1),
    };
}
