using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Benchmarks;

/// <summary>4,000 small quads, each of which picks its turn from an array that is set once in the frame.</summary>
internal static class MatrixPalette
{
    private const int Columns = 80, Rows = 50;

    public static Drawing Create(int length)
    {
        var palette = Uniform.Array<Float4x4>("palette", length);
        var entry = Uniform.Int("entry");
        var centre = Uniform.Float2("centre");
        var shader = Shader.Create(
            v => (Mul(palette[entry], v.Position) + new Float4(centre, 0, 0), v.Uv),
            uv => new Float4(uv, 1, 1));

        // The turns repeat, so that every length draws the same picture.
        var shrink = Matrix4x4.CreateScale(10f / Cliffs.Width, 10f / Cliffs.Height, 1);
        Matrix4x4[] turns = [.. Enumerable.Range(0, length).Select(i => Matrix4x4.CreateRotationZ(i % 16 * 0.1f).Then(shrink))];
        var quad = Shapes.Sheet(1, 1);
        return (renderer, target) =>
        {
            renderer.Begin(target);
            renderer.Clear(Vector4.UnitW);
            renderer.Set(palette, turns);
            for (int draw = 0; draw < Columns * Rows; draw++)
            {
                var (row, column) = Math.DivRem(draw, Columns);
                renderer.Set(entry, draw % length);
                renderer.Set(centre, new Vector2((2f * column + 1) / Columns - 1, (2f * row + 1) / Rows - 1));
                renderer.Draw(quad, shader);
            }

            renderer.End();
        };
    }
}
