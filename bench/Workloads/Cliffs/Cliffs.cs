namespace Raster.Benchmarks;

/// <summary>Ordinary uses of the core that can cost far more than their neighbours. Each is 1080p, on one thread.</summary>
internal static class Cliffs
{
    public const int Width = 1920, Height = 1080;

    private static readonly OrderedDictionary<string, Func<Drawing>> Drawings = new()
    {
        ["kept-passes"] = () => KeptPasses.Create(KeptPasses.Many),
        ["kept-pass"] = () => KeptPasses.Create(1),
        ["large-array"] = () => MatrixPalette.Create(4096),
        ["small-array"] = () => MatrixPalette.Create(16),
        ["plain-texture"] = () => Layer.InOnePass(ScreenShaders.Textured(PixelFormat.Rgba8)),
        ["sines-140"] = () => Layer.InOnePass(ScreenShaders.Sines(140)),
    };

    // These are described rather than drawn, so that llvmpipe can be given the same meshes and states.
    private static readonly OrderedDictionary<string, Func<Layer[]>> Layered = new()
    {
        ["srgb-texture"] = () => [ScreenShaders.Textured(PixelFormat.Rgba8Srgb)],
        ["sines-200"] = () => [ScreenShaders.Sines(200)],
        ["int-division"] = () => [ScreenShaders.Division()],
        ["const-division"] = () => [ScreenShaders.ConstantDivision()],
        ["varying-shifts"] = () => [ScreenShaders.Shifts()],
        ["stencil-layers"] = () => StencilLayers.Create(50),
        ["loop-scattered"] = () => [ScreenShaders.ScatteredLoop()],
        ["loop-clustered"] = () => [ScreenShaders.ClusteredLoop()],
        ["points"] = () => [Plots.Points(1_000_000)],
        ["lines"] = () => [Plots.Lines(10_000)],
    };

    public static IReadOnlyList<string> Names { get; } = [.. Drawings.Keys, .. Layered.Keys];

    public static Layer[] LayersOf(string name) => Layered[name]();

    public static Workload Create(string name, Backend backend, int threads = 0)
    {
        var draw = Drawings.TryGetValue(name, out var create) ? create() : Layer.InOnePass(LayersOf(name));
        var renderer = new Renderer(backend, Math.Max(threads, 1));
        var target = new RenderTarget(Width, Height);
        return new Workload(renderer, Frame, () => renderer.Statistics);

        Texture Frame()
        {
            renderer.ResetStatistics();
            draw(renderer, target);
            return target.Color;
        }
    }
}
