using System.Numerics;
using Raster.Shaders;
using static Raster.Hlsl;

namespace Raster.Scenes;

/// <summary>
/// Light from a cube texture. When first drawn it is prefiltered for rough reflections and reduced to spherical harmonics for
/// diffuse light, so do not change the texture afterwards. An 8-bit texture is taken as sRGB, and a float one as it is.
/// </summary>
public sealed class EnvironmentLight
{
    internal const int Levels = 6;

    private const int LargestFace = 256, Samples = 512, HarmonicsFace = 16;

    private readonly Lock gate = new();
    private readonly (Texture Reflections, Harmonics Diffuse)?[] prepared = new (Texture, Harmonics)?[2];

    /// <summary>Makes one; see <see cref="CubeMaps"/>.</summary>
    public EnvironmentLight(Texture cube) =>
        Cube = cube is { IsCube: true } ? cube : throw new ArgumentException("An environment needs a cube texture.", nameof(cube));

    /// <summary>The surroundings.</summary>
    public Texture Cube { get; }

    /// <summary>Multiplies the light.</summary>
    public float Intensity { get; set; } = 1;

    /// <summary>A neutral photographic studio: a grey room, brighter above, with three soft lamps.</summary>
    public static EnvironmentLight Studio() => new(CubeMaps.FromFunction(32, static d =>
    {
        float level = 0.3f + 0.2f * d.Y + Lamp(d, new(0.6f, 0.7f, -0.5f), 3.5f)
            + Lamp(d, new(-0.8f, 0.3f, -0.2f), 1.5f) + Lamp(d, new(0, 0.5f, 0.9f), 2.5f);
        return new Vector4(level, level, level, 1);

        static float Lamp(Vector3 d, Vector3 toward, float power) =>
            power * Math.Clamp((Vectors.Dot(d, Vectors.Normalize(toward)) - 0.88f) * 14, 0, 1);
    }));

    internal (Texture Reflections, Harmonics Diffuse) Prepare(ColorSpace space, int threads, CancellationToken cancellation)
    {
        Workers.Enter(gate, cancellation);
        try
        {
            if (prepared[(int)space] is not { } result)
            {
                var source = ColorSpaces.Reinterpret(Cube, srgb: space == ColorSpace.Linear);
                source = source.Levels > 1 ? source : source.WithMipmaps();
                prepared[(int)space] = result = (Prefilter(source, threads, cancellation), Project(source));
            }

            return result;
        }
        finally
        {
            gate.Exit();
        }
    }

    private static Harmonics Project(Texture cube)
    {
        var sum = default(Harmonics);
        float total = 0f;
        for (int index = 0; index < 6; index++)
        {
            var face = cube.Extract(Math.Max(int.Log2(cube.Width) - int.Log2(HarmonicsFace), 0), index);
            var pose = CubeMaps.FacePose(index);
            for (int i = 0; i < face.Width * face.Width; i++)
            {
                // A texel's solid angle falls with the cube of its distance.
                var point = pose.ApplyToDirection(CubeMaps.OnFace(i % face.Width, i / face.Width, face.Width));
                float distance = Vectors.Length(point), weight = 1 / (distance * distance * distance);
                sum.Add(point / distance, face.GetPixel(i % face.Width, i / face.Width).AsVector3() * weight);
                total += weight;
            }
        }

        foreach (ref var coefficient in sum)
        {
            coefficient *= 4 / total;
        }

        return sum;
    }

    /// <summary>Karis's split sum: each mip level is the cube blurred by the GGX lobe of one roughness.</summary>
    private static Texture Prefilter(Texture cube, int threads, CancellationToken cancellation)
    {
        var source = Uniform.SamplerCube("environment");
        var taps = Uniform.Array<Float4>("taps", Samples);
        var count = Uniform.Int("count");
        using var painter = new CubePainter(threads, normal =>
        {
            var across = Normalize(Cross(Select<Float3>(Abs(normal.Y) < 0.99f, Vector3.UnitY, Vector3.UnitX), normal));
            var axes = new Float3x3(across, Cross(normal, across), normal);
            var sum = Var<Float4>(0);
            For(0, count, i => sum.Value += new Float4(source.SampleLevel(Mul(taps[i].XYZ, axes), taps[i].W).RGB, 1) * taps[i].Z);
            return sum.Value / sum.Value.W;
        }, cancellation);
        painter.Renderer.Set(source, cube);

        int size = Math.Clamp(1 << int.Log2(cube.Width), 4 << (Levels - 1), LargestFace);
        return Texture.FromLevels([.. Enumerable.Range(0, Levels).Select(level =>
        {
            var lobe = Lobe(level / (Levels - 1.0), cube.Width, size >> level);
            painter.Renderer.Set(taps, lobe);
            painter.Renderer.Set(count, lobe.Length);
            return painter.Paint(size >> level, PixelFormat.RgbaFloat);
        })]);
    }

    /// <summary>
    /// Directions about +z, each with the mip level whose texels cover its share of the lobe (Křivánek and Colbert).
    /// </summary>
    private static Vector4[] Lobe(double roughness, int sourceSize, int size)
    {
        double finest = ExactMath.Log2((double)sourceSize / size), a2 = roughness * roughness * roughness * roughness;
        int count = roughness == 0 ? 0 : roughness < 0.3 ? Samples / 16 : roughness < 0.5 ? Samples / 4 : Samples;
        List<Vector4> taps = count == 0 ? [new(0, 0, 1, (float)finest)] : [];
        for (int i = 0; i < count; i++)
        {
            double u = (i + 0.5) / count, cos2 = (1 - u) / (1 + (a2 - 1) * u), d = cos2 * (a2 - 1) + 1, z = 2 * cos2 - 1;
            double solidAngle = 4 * Math.PI * d * d / (a2 * count), texel = 4 * Math.PI / (6.0 * sourceSize * sourceSize);
            var (sin, cos) = ExactMath.SinCosDegrees(i * 137.50776405);
            double radius = Math.Sqrt(1 - z * z), level = 0.5 * ExactMath.Log2(solidAngle / texel) + 0.25;
            if (z > 0)
            {
                taps.Add(new((float)(radius * cos), (float)(radius * sin), (float)z, (float)level));
            }
        }

        return [.. taps];
    }
}
