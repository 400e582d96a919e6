using System.Numerics;

namespace Raster.Scenes;

/// <summary>
/// A tiny scene that needs the same kernels as a bare model, but none of its images or geometry. Drawing it while the images are
/// decoded compiles those kernels sooner. A wrong guess, such as an image of floats, costs only that work.
/// </summary>
internal static class ModelUnderstudy
{
    private const int MostParts = 16, Side = 16;

    public static Scene Of(Model model, ImageSettings image)
    {
        var blank = new ModelImage(Texture.Blank(2, 2, PixelFormat.Rgba8, mipmaps: true));
        var parts = model.Parts.Where(part => part.Mesh.Topology == Topology.Triangles)
            .DistinctBy(part => part.Material).Take(MostParts)
            .Select(part => new ModelPart(part.Name, TriangleLike(part.Mesh), part.Material.WithEveryImage(blank)));
        var scene = new Model(model.Source, new ModelPose([.. parts], [], model.Rest.Lights), model.Origin).ToScene();
        scene.Image = image with { Width = Side, Height = Side };
        scene.Environment = scene.Environment!.Unfiltered();
        return scene;
    }

    private static Mesh TriangleLike(Mesh mesh) => new([Vector3.Zero, Vector3.UnitX, Vector3.UnitY])
    {
        Normals = mesh.HasNormals ? [Vector3.UnitZ, Vector3.UnitZ, Vector3.UnitZ] : null,
        Tangents = mesh.Tangents is null ? null : new Vector4[3],
        Colors = mesh.Colors is null ? null : new Vector4[3],
        Uvs = mesh.Uvs is null ? null : new Vector2[3],
        Uvs2 = mesh.Uvs2 is null ? null : new Vector2[3],
    };
}
