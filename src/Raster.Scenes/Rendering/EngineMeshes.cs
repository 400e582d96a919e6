using System.Numerics;

namespace Raster.Scenes;

/// <summary>What the renderer draws by itself.</summary>
internal static class EngineMeshes
{
    /// <summary>The quad of a blit, with positions and UVs from (0, 0) to (1, 1).</summary>
    public static Mesh Quad { get; } = new([new(0, 0, 0), new(0, 1, 0), new(1, 1, 0), new(1, 0, 0)], [0, 1, 2, 0, 2, 3])
    {
        Uvs = [new(0, 0), new(0, 1), new(1, 1), new(1, 0)],
        Normals = [-Vector3.UnitZ, -Vector3.UnitZ, -Vector3.UnitZ, -Vector3.UnitZ],
    };

    /// <summary>What a skybox is drawn on: a unit sphere, since some shaders work out the sky at the vertices.</summary>
    public static Mesh Sky => field ??= CreateSky();

    private static Mesh CreateSky()
    {
        const int Cells = 8, Side = Cells + 1;
        var (positions, indices) = (new Vector3[6 * Side * Side], new List<int>());
        for (int i = 0; i < positions.Length; i++)
        {
            int x = i % Side, y = i / Side % Side;
            var onFace = new Vector3(2f * x / Cells - 1, 2f * y / Cells - 1, 1);
            positions[i] = Vectors.Normalize(CubeMaps.FacePose(i / (Side * Side)).ApplyToDirection(onFace));
            if (x < Cells && y < Cells)
            {
                indices.AddRange(i, i + Side, i + Side + 1, i, i + Side + 1, i + 1);
            }
        }

        return new Mesh(positions, [.. indices]) { Normals = positions };
    }
}
