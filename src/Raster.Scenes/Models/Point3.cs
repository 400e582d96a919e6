using System.Numerics;

namespace Raster.Scenes;

/// <summary>A point in a model file's own coordinates, which may be too large for floats.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    /// <summary>The point relative to an origin, narrowed and made left-handed.</summary>
    internal Vector3 Import(Point3 origin) => new((float)(origin.X - X), (float)(Y - origin.Y), (float)(Z - origin.Z));
}
