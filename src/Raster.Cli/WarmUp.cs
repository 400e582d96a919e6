using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Cli;

/// <summary>
/// Draws tiny pictures on spare cores while the command line is parsed and the files are loaded. The runtime thereby loads and
/// compiles the renderer, which is otherwise a third of a short run. Nothing of the pictures is kept.
/// </summary>
internal static class WarmUp
{
    private static bool mayRehearse;

    public static void StartFor(string[] args)
    {
        // With --threads the user is rationing cores, and with --backend this might be the wrong code.
        if (args is ["render", _, ..] && Environment.ProcessorCount > 1 && !Array.Exists(args, ChoosesRenderer))
        {
            // A rehearsal would take the kernels out of the statistics.
            mayRehearse = Array.IndexOf(args, "--stats") < 0;
            Start(() =>
            {
                // A bare model will find the studio's light already filtered.
                if (Array.Exists(args, ModelReader.HasModelExtension))
                {
                    EnvironmentLight.Studio().Prepare(ColorSpace.Linear, threads: 0, CancellationToken.None);
                }

                DrawTriangle();
            });
        }
    }

    /// <summary>Compiles the first model's kernels while its images are decoded. Later ones mostly need the same.</summary>
    public static void Rehearse(Model model, ImageSettings image)
    {
        if (mayRehearse && model.Parts.Any(part => part.Material.Maps.Any()))
        {
            mayRehearse = false;
            Start(() =>
            {
                using var renderer = new SceneRenderer(threads: 1);
                renderer.RenderInPlace(ModelUnderstudy.Of(model, image));
            });
        }
    }

    private static bool ChoosesRenderer(string word) =>
        word.StartsWith("--threads", StringComparison.Ordinal) || word.StartsWith("--backend", StringComparison.Ordinal);

    private static void DrawTriangle()
    {
        // With the usual samples and edges in view, so that the usual scan loops are all compiled.
        var triangle = new Mesh([new(-9, -9, 1), new(0, 0.3f, 1), new(9, -9, 1)]);
        var scene = new Scene { Camera = new(), Image = { Width = 64, Height = 64 } };
        scene.Objects.Add(new(triangle, new Material("color")));
        using var renderer = new SceneRenderer(threads: 1);
        renderer.RenderInPlace(scene).Save(Stream.Null);
    }

    private static void Start(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception)
        {
            // If a bad model or a lack of memory matters, the real work meets it too, and reports it.
        }
    })
    { IsBackground = true }.Start();
}
