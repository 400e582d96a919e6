using System.Numerics;

namespace Raster.Scenes;

/// <summary>What covers a whole target, with positions and UVs from (0, 0) to (1, 1).</summary>
internal static class BlitQuad
{
    public static Mesh Instance { get; } = new([new(0, 0, 0), new(0, 1, 0), new(1, 1, 0), new(1, 0, 0)], [0, 1, 2, 0, 2, 3])
    {
        Uvs = [new(0, 0), new(0, 1), new(1, 1), new(1, 0)],
        Normals = [-Vector3.UnitZ, -Vector3.UnitZ, -Vector3.UnitZ, -Vector3.UnitZ],
    };
}
