using Raster.Shaders;

namespace Raster.Scenes.Tests;

/// <summary>The examples of docs/models.md.</summary>
internal static class ModelSnippets
{
    public static void Picture(string modelPath, string picturePath)
    {
        using var renderer = new SceneRenderer();
        renderer.Render(Model.Load(modelPath).ToScene()).Save(picturePath);
    }

    public static void Thumbnail(Stream upload, string uploadFolder, Stream response, CancellationToken cancellation)
    {
        var files = new InputFiles { Root = uploadFolder, OnWarning = Console.Error.WriteLine, Cancellation = cancellation };
        var scene = Model.Load(upload, "upload", files).ToScene();
        scene.Image = scene.Image with { Width = 256, Height = 256, Transparent = true };
        using var renderer = new SceneRenderer();
        renderer.Render(scene, cancellation: cancellation).Save(response, ImageFormat.WebP);
    }

    public static void Place(Scene scene, Model model)
    {
        var placed = model.AddTo(scene, new()
        {
            Up = UpAxis.Z,
            Materials = new Dictionary<string, Material> { ["paint"] = new("toon") },
        });
        placed.Position = new(0, 1, 0);
    }

    public static void InBands(Scene scene, string path)
    {
        var (width, height) = (scene.Image.Width, scene.Image.Height);
        using var renderer = new SceneRenderer();
        using var writer = new ImageWriter(path, width, height);
        for (int top = 0; top < height; top += 256)
        {
            writer.Write(renderer.Render(scene, new PixelRect(0, top, width, Math.Min(256, height - top))));
        }

        writer.Finish();
    }
}
