namespace Raster.Scenes;

/// <summary>The box around the finite points of a file.</summary>
internal struct Extent()
{
    private const double Far = 100_000;

    private double minX = double.MaxValue, minY = double.MaxValue, minZ = double.MaxValue;
    private double maxX = double.MinValue, maxY = double.MinValue, maxZ = double.MinValue;

    public readonly Point3 Min => IsEmpty ? default : new(minX, minY, minZ);

    public readonly Point3 Max => IsEmpty ? default : new(maxX, maxY, maxZ);

    /// <summary>Zero, unless the box is so far away that floats would lose its detail: then its centre, in whole units.</summary>
    public readonly Point3 Origin
    {
        get
        {
            var centre = new Point3(
                Math.Round(minX / 2 + maxX / 2), Math.Round(minY / 2 + maxY / 2), Math.Round(minZ / 2 + maxZ / 2));
            double distance = Math.Max(Math.Abs(centre.X), Math.Max(Math.Abs(centre.Y), Math.Abs(centre.Z)));
            return distance >= Far && distance > 10 * Math.Max(maxX - minX, Math.Max(maxY - minY, maxZ - minZ)) ? centre : default;
        }
    }

    private readonly bool IsEmpty => minX > maxX;

    public static Extent Of(ReadOnlySpan<Point3> points)
    {
        var extent = new Extent();
        foreach (var point in points)
        {
            extent.Add(point.X, point.Y, point.Z);
        }

        return extent;
    }

    public void Add(double x, double y, double z)
    {
        if (double.IsFinite(x + y + z))
        {
            minX = x < minX ? x : minX;
            minY = y < minY ? y : minY;
            minZ = z < minZ ? z : minZ;
            maxX = x > maxX ? x : maxX;
            maxY = y > maxY ? y : maxY;
            maxZ = z > maxZ ? z : maxZ;
        }
    }
}
