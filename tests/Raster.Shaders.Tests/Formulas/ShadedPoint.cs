using System.Numerics;
using Raster.Scenes;

namespace Raster.Shaders.Tests;

/// <summary>
/// One random vertex, drawn as a point in a random scene. A point's varyings are exactly its vertex's values, so a formula knows
/// every input to the bit. Every number and colour of the material is random, and every texture is a random ramp along u.
/// </summary>
internal sealed class ShadedPoint
{
    private const int RampWidth = 16;

    private readonly Random random;

    public ShadedPoint(MaterialShader shader, int seed)
    {
        random = new Random(seed);
        (Position, Normal, Uv) = (Direction() * Between(0, 1), Direction(), new(Between(0, 1), Between(0, 1)));
        Material = new Material(shader);
        foreach (var property in shader.Properties)
        {
            Randomize(property);
        }

        var mesh = new Mesh([Position], topology: Topology.Points) { Normals = [Normal], Uvs = [Uv] };
        Object = new SceneObject(mesh, Material)
        {
            Position = Direction() * 2,
            Rotation = Direction() * 180,
            Scale = Color(0.5f, 2),
        };

        // The light and the camera are usually in front of the surface, and now and then behind it.
        var (point, facing) = (Model.ApplyToPoint(Position), Scalar.Normalize(Scalar.Mul(Normal, Model.Inverse())));
        Light = new Light { Color = Color(0.2f, 1), Intensity = Between(0.5f, 2), Position = point + facing * 0.8f + Direction() };
        Light.LookAt(point);
        Scene = new Scene
        {
            Image = new ImageSettings { Width = 3, Height = 3, Samples = 1, Hdr = true },
            Camera = new Camera { Position = point + (facing * 0.8f + Direction()) * 5, Near = 0.1f, Background = Background },
            Ambient = Color(0, 0.4f),
            Lights = { Light },
            Objects = { Object },
        };
        Scene.Camera.LookAt(point);
    }

    public static Vector4 Background => new(0.25f, 0.5f, 0.75f, 1);

    public Scene Scene { get; }

    public SceneObject Object { get; }

    public Material Material { get; }

    public Light Light { get; }

    public Vector3 Position { get; }

    public Vector3 Normal { get; }

    public Vector2 Uv { get; }

    public Matrix4x4 Model => Object.LocalMatrix;

    public Vector3 Eye => Scene.Camera.Position;

    public Vector3 Ambient => Scene.Ambient;

    public Vector3 LightColor => Light.Color * Light.Intensity;

    /// <summary><c>_WorldSpaceLightPos0</c>, for a directional light.</summary>
    public Vector3 ToLight => -Light.LocalMatrix.Z.AsVector3();

    /// <summary>The world position as the shader works it out.</summary>
    public Vector3 WorldPosition => Scalar.Mul(Model, new Vector4(Position, 1)).AsVector3();

    /// <summary>The world normal as the shader works it out, before it is normalised.</summary>
    public Vector3 RawNormal => Scalar.Mul(Normal, Model.Inverse());

    /// <summary>The world position and the unit normal, light and view directions in doubles, with no matrix inverse.</summary>
    public (Double3 P, Double3 N, Double3 L, Double3 V) Exact
    {
        get
        {
            Double3 x = Model.X.AsVector3(), y = Model.Y.AsVector3(), z = Model.Z.AsVector3();
            var p = x * (double)Position.X + y * (double)Position.Y + z * (double)Position.Z + Model.Translation;
            var n = y.Cross(z) * (double)Normal.X + z.Cross(x) * (double)Normal.Y + x.Cross(y) * (double)Normal.Z;
            return (p, n.Unit, (Light.Position - p).Unit, (Eye - p).Unit);
        }
    }

    /// <summary>Checks that a model gives a formula's very bits at many random points.</summary>
    public static void AssertExact(string shader, Func<ShadedPoint, Vector4> formula, Action<ShadedPoint>? arrange = null) =>
        ForEach(shader, arrange, (point, actual, seed) =>
            Assert.True(
                formula(point) == actual, $"Seed {seed}: '{shader}' gave {actual:G9}, and its formula {formula(point):G9}."));

    /// <summary>Checks a model's colour against doubles. The bound is absolute up to 1 and relative above it.</summary>
    public static void AssertNear(string shader, double bound, Func<ShadedPoint, Double3> formula,
        Action<ShadedPoint>? arrange = null) =>
        ForEach(shader, arrange, (point, actual, seed) =>
        {
            var expected = formula(point);
            double error = (expected - actual.AsVector3()).Largest / Math.Max(expected.Largest, 1);
            Assert.True(error <= bound, $"Seed {seed}: '{shader}' gave {actual:G9}, which is {error:G3} from its formula.");
        });

    public float Number(string name) => Material.GetFloat(name);

    public Vector3 Rgb(string name) => Material.GetVector(name).AsVector3();

    /// <summary>A texture at the vertex's UV, after tiling and offset.</summary>
    public Vector4 Texel(string name) =>
        Texel(name, Uv.X * Material.GetTexture(name)!.Tiling.X + Material.GetTexture(name)!.Offset.X);

    /// <summary>A texture at some u; it is point-filtered and clamped, and the same for every v.</summary>
    public Vector4 Texel(string name, double u) =>
        Material.GetTexture(name)!.Texture!.GetPixel(Math.Clamp((int)(u * RampWidth), 0, RampWidth - 1), 0);

    public float Between(float low, float high) => low + (high - low) * random.NextSingle();

    private static void ForEach(string shader, Action<ShadedPoint>? arrange, Action<ShadedPoint, Vector4, int> check)
    {
        using var renderer = new SceneRenderer(threads: 1);
        for (int seed = 0; seed < 300; seed++)
        {
            var point = new ShadedPoint(BuiltIns.FindShader(shader)!, seed);
            arrange?.Invoke(point);
            check(point, renderer.RenderInPlace(point.Scene).GetPixel(1, 1), seed);
        }
    }

    private Vector3 Color(float low, float high) => new(Between(low, high), Between(low, high), Between(low, high));

    private Vector3 Direction() => Scalar.Normalize(Color(-1, 1));

    private Vector4 Rgba() => new(Color(0, 1), Between(0, 1));

    private void Randomize(ShaderProperty property)
    {
        if (property.Range is var (min, max))
        {
            Material.Set(property.Name, Between(min, max));
        }
        else if (property.Type == PropertyType.Color)
        {
            Material.Set(property.Name, Rgba());
        }
        else if (property.Type == PropertyType.Texture)
        {
            var ramp = Texture.FromColors(RampWidth, 1, [.. Enumerable.Range(0, RampWidth).Select(_ => Rgba())], mipmaps: false);
            Material.Set(property.Name, new MaterialTexture(ramp)
            {
                Sampler = new SamplerState(TextureFilter.Point, TextureWrap.Clamp),
                Tiling = new(Between(0.5f, 1)),
                Offset = new(Between(0, 0.3f)),
            });
        }
    }
}
