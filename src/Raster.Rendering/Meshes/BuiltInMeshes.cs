using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// Unity's primitives, in its sizes and orientations, and a knot. Each is centred and has normals, UVs and tangents.
/// </summary>
public static class BuiltInMeshes
{
    private const int Around = 48;

    /// <summary>The names that <see cref="Find"/> knows.</summary>
    internal static IReadOnlyList<string> Names { get; } = ["quad", "plane", "cube", "sphere", "capsule", "cylinder", "knot"];

    /// <summary>1 by 1 in x and y, facing -z.</summary>
    public static Mesh Quad => field ??= new PatchBuilder().AddFlat(Vector3.Zero, Vector3.UnitX, Vector3.UnitY).Build();

    /// <summary>10 by 10 in x and z, of 200 triangles, facing +y. U and v grow toward -x and -z.</summary>
    public static Mesh Plane => field ??= new PatchBuilder().AddFlat(Vector3.Zero, new(-10, 0, 0), new(0, 0, -10), 10).Build();

    /// <summary>Of side 1, with the whole texture on each face.</summary>
    public static Mesh Cube => field ??= MakeCube();

    /// <summary>Of diameter 1, with the texture wrapped round it once.</summary>
    public static Mesh Sphere => field ??= new PatchBuilder().AddRevolved(Around, 24, row => Arc(row * 7.5, 0, row / 24f)).Build();

    /// <summary>Of diameter 1 and height 2, along y.</summary>
    public static Mesh Capsule => field ??= new PatchBuilder().AddRevolved(Around / 2, 17, CapsuleRing).Build();

    /// <summary>Of diameter 1 and height 2, along y, with the texture repeated on its ends.</summary>
    public static Mesh Cylinder => field ??= new PatchBuilder()
        .AddRevolved(Around, 1, row => new(new(0.5f, 2 * row - 1), Vector2.UnitX, row))
        .AddDisc(Around, 1)
        .AddDisc(Around, -1)
        .Build();

    /// <summary>A trefoil about 2 across, facing along z. U runs eight times along the tube and v once round it.</summary>
    public static Mesh Knot => field ??= new PatchBuilder().AddGrid(256, 32, (x, y) => KnotPoint(x / 256.0, y / 32.0)).Build();

    /// <summary>The mesh of that name, or null.</summary>
    public static Mesh? Find(string name) => name switch
    {
        "quad" => Quad,
        "plane" => Plane,
        "cube" => Cube,
        "sphere" => Sphere,
        "capsule" => Capsule,
        "cylinder" => Cylinder,
        "knot" => Knot,
        _ => null,
    };

    private static Mesh MakeCube()
    {
        var builder = new PatchBuilder();
        foreach (var normal in (Vector3[])[-Vector3.UnitZ, Vector3.UnitX, Vector3.UnitZ, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY])
        {
            var up = normal.Y == 0 ? Vector3.UnitY : Vector3.UnitZ * normal.Y;
            builder.AddFlat(normal / 2, Vectors.Cross(normal, up), up);
        }

        return builder.Build();
    }

    // Rows 0 to 8 are the lower half-sphere and 9 to 17 the upper; v follows the height.
    private static PatchBuilder.Ring CapsuleRing(int row)
    {
        var ring = row <= 8 ? Arc(row * 11.25, -0.5f, 0) : Arc((row - 1) * 11.25, 0.5f, 0);
        return ring with { V = (ring.Position.Y + 1) / 2 };
    }

    private static PatchBuilder.Ring Arc(double degreesFromBottom, float centre, float v)
    {
        var (sin, cos) = ExactMath.SinCosDegrees(degreesFromBottom);
        var normal = new Vector2((float)sin, (float)-cos);
        return new(normal / 2 + new Vector2(0, centre), normal, v);
    }

    private static PatchBuilder.Point KnotPoint(double along, double around)
    {
        // The tube twists, so u does not follow the centre line; measure where it goes.
        var (position, normal) = KnotSurface(along, around);
        var step = KnotSurface(along % 1 + 1e-4, around).Position - position;
        return new(
            position, normal, Vectors.Normalize(step - normal * Vectors.Dot(normal, step)), new((float)along * 8, (float)around));
    }

    private static (Vector3 Position, Vector3 Normal) KnotSurface(double along, double around)
    {
        const float Tube = 0.19f;
        var (sin2, cos2) = ExactMath.SinCosDegrees(along % 1 * 720);
        var (sin3, cos3) = ExactMath.SinCosDegrees(along % 1 * 1080);

        // The centre line lies on a torus, whose normal gives the tube a frame that closes on itself.
        double radius = 0.58 + 0.29 * cos3, growth = -0.87 * sin3;
        var centre = Vector(radius * sin2, radius * cos2, 0.32 * sin3);
        var tangent = Vectors.Normalize(Vector(growth * sin2 + 2 * radius * cos2, growth * cos2 - 2 * radius * sin2, 0.96 * cos3));
        var side = Vectors.Normalize(Vectors.Cross(tangent, Vector(cos3 * sin2, cos3 * cos2, sin3)));
        var outward = Vectors.Cross(side, tangent);

        var (sin, cos) = ExactMath.SinCosDegrees(around % 1 * 360);
        var normal = side * (float)-sin - outward * (float)cos;
        return (centre + normal * Tube, normal);

        static Vector3 Vector(double x, double y, double z) => new((float)x, (float)y, (float)z);
    }
}
