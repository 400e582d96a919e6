using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Cli;

/// <summary>
/// Draws and encodes a tiny picture on a spare core while the command line is parsed and the files are loaded. The runtime
/// thereby loads and compiles the renderer, which is otherwise a third of a short run. Nothing of the picture is kept.
/// For a bare model it first filters the studio's light, which the real picture then finds ready.
/// </summary>
internal static class WarmUp
{
    public static void StartFor(string[] args)
    {
        // With --threads the user is rationing cores, and with --backend this might be the wrong code.
        if (args is ["render", _, ..] && Environment.ProcessorCount > 1 && !Array.Exists(args, ChoosesRenderer))
        {
            new Thread(() => Draw(args)) { IsBackground = true }.Start();
        }
    }

    private static bool ChoosesRenderer(string word) =>
        word.StartsWith("--threads", StringComparison.Ordinal) || word.StartsWith("--backend", StringComparison.Ordinal);

    private static void Draw(string[] args)
    {
        try
        {
            if (Array.Exists(args, ModelReader.HasModelExtension))
            {
                EnvironmentLight.Studio().Prepare(ColorSpace.Linear, threads: 0, CancellationToken.None);
            }

            var triangle = new Mesh([new(-9, -9, 1), new(0, 9, 1), new(9, -9, 1)]);
            var scene = new Scene { Camera = new(), Image = { Width = 64, Height = 64, Samples = 1 } };
            scene.Objects.Add(new(triangle, new Material("color")));
            using var renderer = new SceneRenderer(threads: 1);
            renderer.RenderInPlace(scene).Save(Stream.Null);
        }
        catch (OutOfMemoryException)
        {
            // The real work has taken the memory, and will report that itself.
        }
    }
}
