using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>A picture built up one tiny quad to a pass, as by a brush.</summary>
internal static class KeptPasses
{
    public static Drawing Create(int passes)
    {
        var centre = Uniform.Float2("centre");
        var halfSize = new Vector2(16f / Cliffs.Width, 16f / Cliffs.Height);
        var shader = Shader.Create(v => (new Float4(centre + v.Position.XY * halfSize, 0, 1), v.Uv), uv => new Float4(uv, 1, 1));
        var quad = Shapes.Sheet(1, 1);
        return (renderer, target) =>
        {
            for (int pass = 0; pass < passes; pass++)
            {
                renderer.Begin(target);
                if (pass == 0)
                {
                    renderer.Clear(Vector4.UnitW);
                }

                renderer.Set(centre, new Vector2(0.036f * pass - 0.9f, 0.7f * MathF.Sin(0.25f * pass)));
                renderer.Draw(quad, shader);
                renderer.End(keepSamples: true);
            }
        };
    }
}
