using System.Numerics;
using static Raster.Scenes.Canvas;
using static Raster.Scenes.ProceduralParameter;

namespace Raster.Scenes;

/// <summary>Surroundings, as cube maps whose lights are brighter than white.</summary>
internal static class Skies
{
    public static ProceduralTexture Sky => new("sky", "A cube map of sky, sun, clouds, far hills and ground.", 128,
        [
            Color("zenith", 0x2F6BC4FF, "The colour overhead."), Color("horizon", 0xD5E4F0FF, "The colour at the horizon."),
            Color("ground", 0x7A6A55FF, "The colour of the land."), Color("sunColor", 0xFFF0D2FF, "The sun's colour."),
            Vector("sun", new(0.32f, 0.77f, -0.56f), "The direction toward the sun."),
            Number("clouds", 0.5f, 0, 1, "How much of the sky is cloud."), Number("hills", 0.1f, 0, 1, "The hills' height."),
            Number("checks", 0, 0, 1, "The contrast of a chequerboard on the ground."), NoiseTextures.Seed,
        ], canvas =>
    {
        var zenith = canvas.Color("zenith");
        var horizon = canvas.Color("horizon");
        var ground = canvas.Color("ground");
        var sunColor = canvas.Color("sunColor");
        var sun = canvas.Direction("sun");
        var clouds = canvas.Number("clouds");
        var hills = canvas.Number("hills");
        var checks = canvas.Number("checks");
        var seed = canvas.Integer("seed");
        var texel = 2f / canvas.Size;
        return canvas.PaintCube(d =>
        {
            var color = d.Y < -texel ? Ground(d) : Air(d);
            for (int range = 0; range < 2 && d.Y >= -texel && d.Y < 1.5f * hills; range++)
            {
                float skyline = hills * (1 - 0.5f * range) * (2 * Noise.Fractal(d.X / 2, d.Z / 2, 4, 4, seed + range + 1) - 0.2f);
                var haze = range == 0 ? Vectors.Lerp(horizon, zenith * ground, 0.35f) : Vectors.Lerp(horizon, ground, 0.6f);
                color = Vectors.Lerp(color, haze, Saturate((skyline - d.Y) / texel + 0.5f));
            }

            return color with { W = 1 };
        });

        Vector4 Air(Vector3 d)
        {
            float low = 1 - Saturate(d.Y), toSun = Vectors.Distance(d, sun), spread = 0.12f / (d.Y + 0.25f);
            var color = Vectors.Lerp(zenith, horizon, low * low * low);
            float cloud = clouds > 0 ? Noise.Fractal(d.X * spread, d.Z * spread, 6, 4, seed) + clouds * 0.7f - 0.88f : 0;
            color = Vectors.Lerp(color, Vectors.Lerp(sunColor, horizon, 0.4f) * 1.05f, Smooth(0, 0.3f, cloud) * Smooth(0, 0.2f, d.Y));
            return color + sunColor * (0.5f / (1 + 60 * toSun * toSun) + 3 * Smooth(0.06f, 0.03f, toSun));
        }

        Vector4 Ground(Vector3 d)
        {
            float near = Smooth(0, 0.3f, -d.Y), blur = texel / (d.Y * d.Y);
            float check = Wave(d.X / d.Y * 1.5f, blur) * Wave(d.Z / d.Y * 1.5f, blur);
            return Vectors.Lerp(horizon, ground * (1 + checks * check), 0.6f + 0.4f * near);
        }

        static float Wave(float x, float blur) => Math.Clamp((0.25f - Patterns.FromEdge(x / 2 - 0.25f)) * 3 / blur, -1, 1);
    })
    { IsCube = true };

    public static ProceduralTexture Studio => new("studio",
        "A cube map of a dim room with a warm, a cool and an overhead softbox.", 64,
        [Color("color", 0x4A4F5AFF, "The walls' colour.")], canvas =>
    {
        var walls = canvas.Color("color");
        return canvas.PaintCube(d => Shade(walls with { W = 1 }, 0.55f + 0.6f * Smooth(-0.4f, 0.5f, d.Y))
            + new Vector4(2.2f, 2, 1.7f, 0) * Softbox(d, new(-0.7f, 0.45f, -0.6f), 0.4f, 0.3f)
            + new Vector4(1.1f, 1.35f, 1.7f, 0) * Softbox(d, new(0.9f, 0.2f, -0.1f), 0.15f, 0.6f)
            + new Vector4(1.3f, 1.3f, 1.3f, 0) * Softbox(d, new(0.1f, 0.9f, 0.35f), 0.7f, 0.2f));
    })
    { IsCube = true };

    private static float Softbox(Vector3 direction, Vector3 toward, float width, float height)
    {
        var forward = Vectors.Normalize(toward);
        var right = Vectors.Normalize(Vectors.Cross(Vector3.UnitY, forward));
        float depth = Vectors.Dot(direction, forward);
        return depth <= 0 ? 0 : Inside(right, width) * Inside(Vectors.Cross(forward, right), height);

        float Inside(Vector3 axis, float half) => Smooth(half + 0.04f, half - 0.04f, Math.Abs(Vectors.Dot(direction, axis)) / depth);
    }
}
