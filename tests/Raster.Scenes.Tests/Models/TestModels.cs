using System.Numerics;
using System.Text;

namespace Raster.Scenes.Tests;

/// <summary>Loads models from text, and describes them in the file's own terms.</summary>
internal static class TestModels
{
    public static Model Load(string name, string text, InputFiles? files = null) => Load(name, Encoding.UTF8.GetBytes(text), files);

    public static Model Load(string name, byte[] bytes, InputFiles? files = null) => Model.Load(new MemoryStream(bytes), name, files);

    public static InputException Refusal(string name, string text) => Assert.Throws<InputException>(() => Load(name, text));

    /// <summary>A value for each corner of each primitive.</summary>
    public static T[] AtCorners<T>(this Mesh mesh, T[]? values) => Array.ConvertAll(mesh.Indices, index => values![index]);

    /// <summary>The direction that each triangle's front faces.</summary>
    public static Vector3[] Facings(this Mesh mesh) =>
        [.. mesh.AtCorners(mesh.Positions).Chunk(3).Select(t => Vector3.Normalize(Vector3.Cross(t[1] - t[0], t[2] - t[0])))];

    public static void AssertNear(Vector3 expected, Vector3 actual) =>
        Assert.True(Vector3.Distance(expected, actual) < 1e-5, $"Expected {expected}, but got {actual}.");
}
