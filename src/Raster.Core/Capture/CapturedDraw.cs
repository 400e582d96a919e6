using Raster.Draws;
using Raster.Graph;
using Raster.Reference;
using Raster.Textures;

namespace Raster.Capture;

/// <summary>One draw of a captured frame, with its uniforms and textures as they were.</summary>
public sealed class CapturedDraw
{
    internal CapturedDraw(CapturedPass pass, int index, DrawCall call, DrawLabel? label)
    {
        Pass = pass;
        Index = index;
        Call = call;
        Label = label;
    }

    /// <summary>The pass that it belongs to.</summary>
    public CapturedPass Pass { get; }

    /// <summary>Its place in <see cref="FrameCapture.Draws"/>.</summary>
    public int Index { get; }

    /// <summary>What the application said about it.</summary>
    public DrawLabel? Label { get; }

    /// <summary>What was drawn.</summary>
    public Mesh Mesh => Call.Mesh;

    /// <summary>The shader that it was drawn with.</summary>
    public Shader Shader => Call.Shader;

    /// <summary>Its fixed-function settings.</summary>
    public RenderState State => Call.State;

    /// <summary>How many times the mesh was drawn.</summary>
    public int Instances => Call.Instances;

    /// <summary>The pixels that clip space maps to.</summary>
    public PixelRect Viewport => Call.Viewport;

    /// <summary>The value of each uniform that the shader uses.</summary>
    public IReadOnlyList<CapturedUniform> Uniforms => [.. Shader.Uniforms.Select(Describe)];

    internal DrawCall Call => field.IsOutdated
        ? throw new InvalidOperationException("A mesh was first updated after this frame was captured. Capture the frame again.")
        : field;

    internal DrawList List => Pass.Recording.Uniforms;

    /// <summary>One vertex of the mesh, from object space to the screen.</summary>
    public VertexJourney Vertex(int index, int instance = 0) =>
        VertexJourney.Of(this, Checked.InRange(index, 0, Mesh.Positions.Length - 1, nameof(index)), CheckInstance(instance));

    /// <summary>One triangle, line or point of the mesh, through clipping, culling and setup.</summary>
    public PrimitiveJourney Primitive(int index, int instance = 0) =>
        new(this, Stages(Call.Bounds), Checked.InRange(index, 0, Mesh.PrimitiveCount - 1, nameof(index)), CheckInstance(instance));

    /// <summary>How many of the primitives met each fate: the answer to "why is my object missing?".</summary>
    public IReadOnlyDictionary<PrimitiveFate, long> Fates() => FateCounter.Count(this);

    /// <summary>
    /// A value of the shader over the whole draw, as floats: up to three components in red, green and blue (one fills all three),
    /// and alpha 1 where the draw covers the pixel. In a loop it is the last iteration's value.
    /// </summary>
    public Texture Picture(ShaderStep step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return ValuePicture.Draw(this, step.Stage, entries => SourceLog.Matching(entries, step), step.Name ?? $"line {step.Line}");
    }

    /// <summary>
    /// The last value of the fragment stage that was given this name with <see cref="ShaderSource"/>, as a picture.
    /// </summary>
    public Texture Picture(string name) =>
        ValuePicture.Draw(this, Stage.Fragment, entries => entries.FindLast(entry => entry.Name == name), name);

    /// <summary>The reference pipeline's stages for this draw, confined to some pixels.</summary>
    internal ReferenceDraw Stages(PixelRect bounds) => new(ListWithTarget(), Call with { Bounds = Call.Bounds.Intersect(bounds) });

    /// <summary>The stages read only the image's size and sample count from the list's target.</summary>
    internal DrawList ListWithTarget()
    {
        if (List.Target is not { } target || (target.Height, target.Samples) != (Pass.Height, Pass.Samples))
        {
            List.Target = Pass.NewTarget([], new PixelRect(0, 0, 1, 1));
        }

        return List;
    }

    /// <summary>Empty if no result depends on the uniform, so that the draw did not record it.</summary>
    internal ReadOnlySpan<int> WordsOf(Uniform uniform) => Find(uniform) is var (block, layout, _)
        ? List.WordsOf(block, layout, uniform)
        : [];

    internal TextureBinding? TextureOf(Uniform uniform) =>
        Find(uniform) is var (block, layout, place) ? List.TexturesOf(block, layout)[place] : null;

    private (UniformBlock, UniformLayout, int)? Find(Uniform uniform)
    {
        var program = Shader.Program;
        bool inVertex = Holds(program.VertexUniforms);
        var (block, layout) = inVertex
            ? (Call.VertexUniforms, program.VertexUniforms)
            : (Call.FragmentUniforms, program.FragmentUniforms);
        return inVertex || Holds(layout) ? (block, layout, layout.PlaceOf(uniform)) : null;

        bool Holds(UniformLayout layout) => Array.IndexOf(uniform.IsTexture ? layout.Textures : layout.Values, uniform) >= 0;
    }

    private CapturedUniform Describe(Uniform uniform)
    {
        bool isInt = uniform.HoldsIntegers, isBool = uniform.Type == typeof(Bool);
        var texture = uniform.IsTexture ? TextureOf(uniform)?.Texture : null;
        int[] words = uniform.IsTexture ? [] : [.. WordsOf(uniform)];
        return new CapturedUniform(
            uniform,
            Array.ConvertAll(words, word => ShaderStep.Number(isInt ? Kind.Int : isBool ? Kind.Bool : Kind.Float, word)),
            texture,
            texture is null ? null : Pass.Recording.Sources.GetValueOrDefault(texture));
    }

    private int CheckInstance(int instance) => Checked.InRange(instance, 0, Instances - 1, nameof(instance));
}

/// <summary>What a uniform was set to for one draw.</summary>
/// <param name="Uniform">The uniform.</param>
/// <param name="Numbers">Its numbers in the shader's order, so a matrix goes row by row; none for a texture.</param>
/// <param name="Texture">A copy of its texture.</param>
/// <param name="Source">The pass that drew the texture, if one did.</param>
public sealed record CapturedUniform(Uniform Uniform, IReadOnlyList<double> Numbers, Texture? Texture, CapturedPass? Source);
