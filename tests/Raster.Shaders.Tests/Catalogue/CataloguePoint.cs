using System.Numerics;
using static Raster.Shaders.Tests.Scalar;

namespace Raster.Shaders.Tests;

/// <summary>Gives a <see cref="ShadedPoint"/> a tangent, a colour, a time, and textures that vary in every direction.</summary>
internal static class CataloguePoint
{
    private const int Side = 8;

    /// <summary>The formula's very bits.</summary>
    public static void Exactly(string shader, Func<ShadedPoint, Vector3> formula, Action<ShadedPoint>? arrange = null) =>
        ShadedPoint.AssertExact(shader, p => new(formula(p), 1), Dress + arrange);

    public static void Near(string shader, double bound, Func<ShadedPoint, Double3> formula, Action<ShadedPoint>? arrange = null) =>
        ShadedPoint.AssertNear(shader, bound, formula, Dress + arrange);

    /// <summary>Lets a lit pass draw over the outline that a point, which has no back, leaves in front of it.</summary>
    public static void IgnoreDepth(ShadedPoint p) => p.Material.State = state => state with { DepthTest = Compare.Always };

    /// <summary>Keeps an outline that is drawn last from covering the point.</summary>
    public static void HideOutline(ShadedPoint p) =>
        p.Material.State = state => state.Cull == Cull.Front ? state with { ColorMask = ColorMask.None } : state;

    public static Texture RandomImage(int width, int height, Func<float> next) => Texture.FromColors(
        width, height, [.. Enumerable.Range(0, width * height).Select(_ => new Vector4(next(), next(), next(), next()))],
            mipmaps: false);

    extension(ShadedPoint p)
    {
        public float Seconds => (float)p.Scene.Time;

        public Vector4 Tangent => p.Object.Mesh!.Tangents![0];

        public Vector4 VertexColor => p.Object.Mesh!.Colors![0];

        public Vector3 VertexNormal => Normalize(p.RawNormal);

        public Vector3 ToEye => p.Eye - p.WorldPosition;

        /// <summary>The tangent, bitangent and normal in the world, in floats.</summary>
        public (Vector3 T, Vector3 B, Vector3 N) Axes
        {
            get
            {
                var t = Normalize(Mul(p.Tangent.AsVector3(), Matrix4x4.Transpose(p.Model)));
                return (t, Cross(p.VertexNormal, t) * p.Tangent.W, p.VertexNormal);
            }
        }

        public (Double3 T, Double3 B, Double3 N) ExactAxes
        {
            get
            {
                var t = ((Double3)Vector3.TransformNormal(p.Tangent.AsVector3(), p.Model)).Unit;
                return (t, p.Exact.N.Cross(t) * (double)p.Tangent.W, p.Exact.N);
            }
        }

        /// <summary>A world direction along the camera's right and up.</summary>
        public (double X, double Y) OnScreen(Double3 direction) =>
            (direction.Dot(p.Scene.Camera.LocalMatrix.X.AsVector3()), direction.Dot(p.Scene.Camera.LocalMatrix.Y.AsVector3()));

        public Vector2 UvOf(string name) => p.Uv * p.Material.GetTexture(name)!.Tiling + p.Material.GetTexture(name)!.Offset;

        /// <summary>A texture at its own tiling, or at another's.</summary>
        public Vector4 Map(string name, string? tiledAs = null) => p.Map(name, p.UvOf(tiledAs ?? name).X, p.UvOf(tiledAs ?? name).Y);

        public Vector4 Map(string name, double u, double v) => p.Material.GetTexture(name)!.Texture!.GetPixel(
            (int)Math.Floor(u * Side) & (Side - 1), Side - 1 - ((int)Math.Floor(v * Side) & (Side - 1)));

        /// <summary>The colour of the face that a direction meets.</summary>
        public Vector3 Cube(string name, Double3 d)
        {
            double[] along = [d.X, -d.X, d.Y, -d.Y, d.Z, -d.Z];
            return p.Material.GetTexture(name)!.Texture!.Extract(face: Array.IndexOf(along, along.Max())).GetPixel(0, 0).AsVector3();
        }
    }

    private static Action<ShadedPoint> Dress => p =>
    {
        var across = Normalize(Cross(p.Normal, new(p.Between(-1, 1), p.Between(-1, 1), p.Between(-1, 1))));
        p.Object.Mesh = new Mesh(p.Object.Mesh!)
        {
            Tangents = [new(across, p.Between(0, 1) < 0.5f ? -1 : 1)],
            Colors = [new(p.Between(0.3f, 1), p.Between(0, 1), p.Between(0, 1), p.Between(0, 1))],
        };
        p.Scene.Time = p.Between(0, 3);
        foreach (var property in p.Material.Properties)
        {
            if (property is { Type: PropertyType.Float, Range: null })
            {
                p.Material.Set(property.Name, property.Default.X * p.Between(0.5f, 1.5f));
            }
            else if (property.Type == PropertyType.Texture)
            {
                p.Material.Set(property.Name, new MaterialTexture(RandomImage(Side, Side, () => p.Between(0.1f, 1)))
                {
                    Sampler = new(TextureFilter.Point),
                    Tiling = new(p.Between(0.5f, 2), p.Between(0.5f, 2)),
                    Offset = new(p.Between(0, 1), p.Between(0, 1)),
                });
            }
            else if (property.Type == PropertyType.Cube)
            {
                Texture Face(int _) =>
                    Texture.FromColors(2, 2, [.. Enumerable.Repeat(RandomImage(1, 1, () => p.Between(0, 1)).GetPixel(0, 0), 4)]);
                p.Material.Set(property.Name, Texture.Cube([.. Enumerable.Range(0, 6).Select(Face)], mipmaps: false),
                    new(TextureFilter.Point));
            }
        }
    };
}
