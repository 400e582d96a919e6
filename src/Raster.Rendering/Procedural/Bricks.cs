using System.Numerics;
using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>A brick wall, as three maps that line up.</summary>
internal static class Bricks
{
    public static ProceduralTexture Colors => new("bricks", "A brick wall.", 256,
        [.. Layout, Color("color", 0xBD6446FF, "The bricks' colour."), Color("mortar", 0xB3AA9BFF, "The mortar's colour.")], canvas =>
    {
        var wall = new Wall(canvas);
        var color = canvas.Color("color");
        var mortar = canvas.Color("mortar");
        return canvas.Paint((u, v) =>
        {
            var (inset, tone, grain) = wall.At(u, v);
            return Shade(Vectors.Lerp(mortar, Shade(color, 0.8f + 0.35f * tone), Smooth(0.05f, 0.09f, inset)), 0.85f + 0.3f * grain);
        });
    });

    public static ProceduralTexture Heights =>
        new("bricks-height", "The wall's height: bricks near white, mortar near black.", 256, Layout, canvas =>
    {
        var wall = new Wall(canvas);
        return canvas.PaintData((u, v) => new(new Vector3(wall.Height(u, v)), 1));
    });

    public static ProceduralTexture Normals => new("bricks-normal", "The wall's normal map.", 256,
        [.. Layout, NoiseTextures.Depth(0.015f)], canvas => canvas.PaintNormals(new Wall(canvas).Height));

    private static ProceduralParameter[] Layout =>
        [Integer("columns", 4, 1, 256, "Bricks in a row."), Integer("rows", 8, 1, 256, "Rows; an even number tiles."),
            NoiseTextures.Seed];

    private sealed class Wall(Canvas canvas)
    {
        private readonly int columns = canvas.Integer("columns"), rows = canvas.Integer("rows"), seed = canvas.Integer("seed");

        /// <summary>How far a point is inside its brick, in rows; the brick's own random number; and fine noise.</summary>
        public (float Inset, float Tone, float Grain) At(float u, float v)
        {
            int row = (int)(v * rows);
            float x = u * columns + row % 2 / 2f, grain = Noise.Fractal(u, v, 16, 3, seed);
            float inset = Math.Min(Patterns.FromEdge(x) * rows / columns, Patterns.FromEdge(v * rows));
            return (inset + (grain - 0.5f) * 0.04f, Noise.Random((int)x % columns, row, seed), grain);
        }

        public float Height(float u, float v)
        {
            var (inset, tone, grain) = At(u, v);
            return Smooth(0.03f, 0.17f, inset) * (0.72f + 0.12f * tone) + 0.16f * grain;
        }
    }
}
