using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>A picture built up one tiny quad to a pass, as by a brush.</summary>
internal static class KeptPasses
{
    public const int Many = 50;

    public static Vector2 HalfSize { get; } = new(16f / Cliffs.Width, 16f / Cliffs.Height);

    public static Vector2 CentreOf(int pass) => new(0.036f * pass - 0.9f, 0.7f * MathF.Sin(0.25f * pass));

    public static Drawing Create(int passes)
    {
        var centre = Uniform.Float2("centre");
        var shader = Shader.Create(v => (new Float4(centre + v.Position.XY * HalfSize, 0, 1), v.Uv), uv => new Float4(uv, 1, 1));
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

                renderer.Set(centre, CentreOf(pass));
                renderer.Draw(quad, shader);
                renderer.End(keepSamples: true);
            }
        };
    }
}
