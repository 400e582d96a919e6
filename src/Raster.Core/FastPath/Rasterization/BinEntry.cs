namespace Raster.Rasterization;

/// <summary>
/// A triangle in a bin: the offsets of its vertex records, clockwise, and its draw's number doubled, plus one for a back face.
/// </summary>
internal readonly record struct BinEntry(int A, int B, int C, int DrawAndSide)
{
    public const int Words = 4;

    public int Draw => DrawAndSide >> 1;

    /// <summary>0 for a front face, and 1 for a back face.</summary>
    public int Side => DrawAndSide & 1;

    public static int Pack(int draw, bool isFront) => 2 * draw + (isFront ? 0 : 1);
}
