using System.Numerics;

namespace Raster.Scenes;

/// <summary>What a skybox is drawn on: a unit sphere, since some shaders work out the sky at the vertices.</summary>
internal static class SkyMesh
{
    public static Mesh Instance => field ??= Create();

    private static Mesh Create()
    {
        const int Cells = 8, Side = Cells + 1;
        var positions = new Vector3[6 * Side * Side];
        var indices = new List<int>();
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
