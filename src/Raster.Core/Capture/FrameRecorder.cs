using Raster.Draws;

namespace Raster.Capture;

/// <summary>Copies each list of draws just before it is run, with everything it reads that could change afterwards.</summary>
internal sealed class FrameRecorder(Backend backend, int threads)
{
    private readonly List<CapturedPass> passes = [];
    private readonly List<CapturedDraw> draws = [];
    private readonly Dictionary<(long Serial, int Place), int> arrayCopies = [];
    private readonly Dictionary<RenderTarget, CapturedPass> lastPassOn = [];
    private readonly Dictionary<Texture, Texture> copies = [];
    private readonly Dictionary<(Mesh, int Version), Mesh> meshCopies = [];
    private readonly HashSet<Texture> compared = [];
    private readonly Dictionary<int, DrawLabel?> labels = [];
    private readonly Recording recording = new(backend, threads);
    private DrawLabel? label;

    public void Label(int nextDraw, DrawLabel? value) => labels[nextDraw] = value;

    public void Record(DrawList list)
    {
        compared.Clear();
        var target = list.Target;
        bool keptSamples = target.Store.IsCurrent;
        bool keepsColor = list.Clear.KeepsAnyColorOf(target);
        bool continues = keepsColor || (keptSamples && (list.Clear.Depth is null || list.Clear.Stencil is null));
        if (!continues || !lastPassOn.TryGetValue(target, out var pass))
        {
            passes.Add(lastPassOn[target] = pass = new CapturedPass(recording, passes.Count, target));
        }

        var batch = new DrawBatch(list.Clear, target.Region)
        {
            StartSamples = continues && keptSamples && pass.Batches.Count == 0 ? SampleCopies.Of(target) : null,
            StartColors = keepsColor && !keptSamples ? [.. target.Colors.Select(CopyOf)] : null,
        };
        for (int i = 0; i < list.Draws.Length; i++)
        {
            var draw = list.Draws[i];
            var program = draw.Shader.Program;
            label = labels.GetValueOrDefault(i, label);
            var call = draw with
            {
                Mesh = CopyOf(draw.Mesh),
                MeshVersion = 0,
                VertexUniforms = Copy(list, draw.VertexUniforms, program.VertexUniforms),
                FragmentUniforms = Copy(list, draw.FragmentUniforms, program.FragmentUniforms),
            };
            draws.Add(new CapturedDraw(pass, draws.Count, call, label));
            batch.Draws.Add(draws[^1]);
        }

        label = labels.GetValueOrDefault(list.Draws.Length, label);
        labels.Clear();
        pass.Add(batch);
        recording.LastPass = pass;
    }

    public FrameCapture Finish() => passes.Count > 0
        ? new FrameCapture(recording, passes, draws)
        : throw new InvalidOperationException("Nothing was captured. Call Begin and End on this renderer inside the delegate.");

    private UniformBlock Copy(DrawList list, UniformBlock block, UniformLayout layout)
    {
        var copy = recording.Uniforms.StartBlock();
        list.WordsOf(block, layout).CopyTo(recording.Uniforms.AddWords(layout.Words));
        foreach (var array in Array.FindAll(layout.Values, static uniform => uniform.IsLarge))
        {
            // Draws that share a large array share its copy too.
            int word = copy.FirstWord + layout.PlaceOf(array);
            var original = (list.Serial, Place: recording.Uniforms.Words[word]);
            if (!arrayCopies.TryGetValue(original, out int place))
            {
                place = recording.Uniforms.AddArray(list.WordsOf(block, layout, array));
                arrayCopies[original] = place;
            }

            recording.Uniforms.Words[word] = place;
        }

        foreach (var binding in list.TexturesOf(block, layout))
        {
            recording.Uniforms.Add(binding with { Texture = CopyOf(binding.Texture) });
        }

        return copy;
    }

    /// <summary>Most meshes never change, and some are huge. Only one that has been updated before is copied.</summary>
    private Mesh CopyOf(Mesh mesh)
    {
        if (mesh.Version > 0 && !meshCopies.ContainsKey((mesh, mesh.Version)))
        {
            meshCopies[(mesh, mesh.Version)] = mesh.Clone();
        }

        return meshCopies.GetValueOrDefault((mesh, mesh.Version), mesh);
    }

    /// <summary>A texture is copied once, and again only when its texels have changed.</summary>
    private Texture CopyOf(Texture texture)
    {
        if (compared.Add(texture) && !(copies.TryGetValue(texture, out var copy) && copy.AllTexels.SequenceEqual(texture.AllTexels)))
        {
            copies[texture] = copy = texture.Clone();
            if (lastPassOn.FirstOrDefault(pair => pair.Key.Owns(texture)).Value is { } source)
            {
                recording.Sources[copy] = source;
            }
        }

        return copies[texture];
    }
}

/// <summary>
/// Draws that were run together. It goes on from the samples of the batch before, unless it has a start of its own.
/// </summary>
internal sealed class DrawBatch(ClearValues clear, PixelRect region)
{
    public ClearValues Clear { get; } = clear;

    public PixelRect Region { get; } = region;

    public List<CapturedDraw> Draws { get; } = [];

    /// <summary>The samples that a pass before the capture kept.</summary>
    public RenderTarget? StartSamples { get; init; }

    /// <summary>The resolved colours, when no samples were kept.</summary>
    public Texture[]? StartColors { get; init; }
}
