using System.Numerics;
using Raster.Shaders;
using static Raster.Hlsl;

namespace Raster.Scenes;

/// <summary>A cube's rough reflections and diffuse light, worked out once for each colour space by whoever asks first.</summary>
internal sealed class FilteredEnvironment(Texture cube)
{
    private const int Levels = EnvironmentLight.Levels, LargestFace = 256, Samples = 512, HarmonicsFace = 16;

    private readonly Lock gate = new();
    private readonly (Texture Reflections, Harmonics Diffuse)?[] prepared = new (Texture, Harmonics)?[2];

    public Texture Cube { get; } = cube;

    /// <summary>One that reflects the cube as it is, and gives no diffuse light.</summary>
    public static FilteredEnvironment Skipped(Texture cube)
    {
        var environment = new FilteredEnvironment(cube);
        environment.prepared[0] = environment.prepared[1] = (cube, default);
        return environment;
    }

    public (Texture Reflections, Harmonics Diffuse) Prepare(ColorSpace space, int threads, CancellationToken cancellation)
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
        var painter = new CubePainter(normal =>
        {
            var across = Normalize(Cross(Select<Float3>(Abs(normal.Y) < 0.99f, Vector3.UnitY, Vector3.UnitX), normal));
            var axes = new Float3x3(across, Cross(normal, across), normal);
            var sum = Var<Float4>(0);
            For(0, count, i => sum.Value += new Float4(source.SampleLevel(Mul(taps[i].XYZ, axes), taps[i].W).RGB, 1) * taps[i].Z);
            return sum.Value / sum.Value.W;
        });

        int size = Math.Clamp(1 << int.Log2(cube.Width), 4 << (Levels - 1), LargestFace);
        var lobes = new Vector4[Levels][];
        for (int level = 0; level < Levels; level++)
        {
            lobes[level] = Lobe(level / (Levels - 1.0), cube.Width, size >> level);
        }

        return Texture.FromLevels(painter.Paint(size, Levels, PixelFormat.RgbaFloat, threads, (renderer, level) =>
        {
            renderer.Set(source, cube);
            renderer.Set(taps, lobes[level]);
            renderer.Set(count, lobes[level].Length);
        }, cancellation));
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
