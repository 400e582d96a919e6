using Raster.Compiler;
using Raster.Graph;
using Raster.Targets;
using Raster.Textures;

namespace Raster.Kernels;

/// <summary>The kernels and rasterizer settings for one combination of shader, state, target and kinds of texture.</summary>
internal sealed class DrawKernels(
    RenderState state, VectorShape shape, SamplerKind[] vertexSamplers, SamplerKind[] fragmentSamplers, FragmentPlan plan)
{
    /// <summary>The last equal state and layout seen, so that the next comparison is usually of references.</summary>
    public RenderState State { get; set; } = state;

    public TileLayout Layout { get; set; } = plan.Layout;

    public VectorShape Shape { get; } = shape;

    public SamplerKind[] VertexSamplers { get; } = vertexSamplers;

    public SamplerKind[] FragmentSamplers { get; } = fragmentSamplers;

    public FragmentPlan Plan { get; } = plan;

    public required Kernel Vertex { get; init; }

    public required Node[] VertexStreams { get; init; }

    /// <summary>One for each combination of <see cref="FragmentExtras"/>. None is compiled before it is needed.</summary>
    public required Kernel[] Fragments { get; init; }

    /// <summary>Null if no pixel is ever shaded.</summary>
    public Kernel? Fragment => Plan.Shading == Shading.None ? null : Fragments[(int)FragmentExtras.None];

    public required Sharing Sharing { get; init; }

    public required Compare EarlyTest { get; init; }

    public bool EarlyWrite { get; } = state.DepthWrite && plan.Late is null;

    public bool UsesStencil { get; } = state.Stencil is not null;

    public bool EarlyStencil => UsesStencil && Plan.Late is null;

    /// <summary>Whether a triangle does nothing at all where the stored depths are nearer than its own.</summary>
    public required bool CanBeHidden { get; init; }

    public bool MayPushDepthsBack { get; } = state.DepthWrite && (state.DepthTest & Compare.Greater) != 0;

    public required bool IsSortable { get; init; }

    /// <summary>Null unless the shader places vertices by matrices alone, so that a box says where they all end up.</summary>
    public required AffinePosition? Position { get; init; }
}

/// <summary>One shader's kernels, shared by all renderers. Looking one up neither locks nor allocates.</summary>
internal sealed class KernelCache(ShaderProgram program)
{
    private readonly Lock adding = new();
    private volatile DrawKernels[] variants = [];

    public static KernelCache Of(Shader shader)
    {
        if (Volatile.Read(ref shader.Prepared) is null)
        {
            Interlocked.CompareExchange(ref shader.Prepared, new KernelCache(shader.Program), null);
        }

        return (KernelCache)shader.Prepared!;
    }

    public DrawKernels For(
        RenderState state, TileLayout layout, VectorShape shape,
        ReadOnlySpan<TextureBinding> vertex, ReadOnlySpan<TextureBinding> fragment)
    {
        foreach (var variant in variants)
        {
            if (variant.Shape == shape && variant.Layout == layout && NeedSameCode(variant.State, state)
                && Match(variant.FragmentSamplers, fragment) && Match(variant.VertexSamplers, vertex))
            {
                if (!ReferenceEquals(variant.State, state) || !ReferenceEquals(variant.Layout, layout))
                {
                    variant.State = state;
                    variant.Layout = layout;
                }

                return variant;
            }
        }

        lock (adding)
        {
            var added = Create(state, FragmentPlan.Of(program, state, layout), shape, KindsOf(vertex), KindsOf(fragment));
            variants = [.. variants, added];
            return added;
        }
    }

    private static bool NeedSameCode(RenderState a, RenderState b) => ReferenceEquals(a, b)
        || (a.DepthTest == b.DepthTest && a.DepthWrite == b.DepthWrite && a.ColorMask == b.ColorMask && a.Blend == b.Blend
            && a.Stencil?.Front == b.Stencil?.Front && a.Stencil?.Back == b.Stencil?.Back);

    private static bool Match(SamplerKind[] kinds, ReadOnlySpan<TextureBinding> bindings)
    {
        for (int i = 0; i < kinds.Length; i++)
        {
            if (kinds[i] != SamplerKind.Of(bindings[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static SamplerKind[] KindsOf(ReadOnlySpan<TextureBinding> bindings) =>
        [.. bindings.ToArray().Select(binding => SamplerKind.Of(binding))];

    private DrawKernels Create(RenderState state, FragmentPlan plan, VectorShape shape, SamplerKind[] vertex, SamplerKind[] fragment)
    {
        var sharing = plan.Shading == Shading.Ordered ? Sharing.Vector
            : ShaderReplay.NeedsQuads(program.Fragment, program.FragmentUniforms, fragment) ? Sharing.Quad
            : Sharing.None;

        // Variants that differ only in what one stage sees share the other stage's kernel.
        var alike = Array.FindAll(variants, other => other.Shape == shape);
        var sameVertex = Array.Find(alike, other => other.VertexSamplers.SequenceEqual(vertex));
        var sameFragment = Array.Find(alike, other => other.Plan == plan && other.FragmentSamplers.SequenceEqual(fragment));
        var vertexShape = shape with { Chunks = VertexKernel.MostlyMovesMemory(program) ? ChunkLength.Short : ChunkLength.Usual };
        var vertexKernel = sameVertex?.Vertex
            ?? new Kernel("Vertex", vertexShape, () => VertexKernel.Trace(program, vertex, vertexShape));
        bool hasLoop = program.Fragment.Steps.Any(static step => step.Op == Op.Loop);
        var fragmentShape = shape with { Chunks = hasLoop ? ChunkLength.Long : ChunkLength.Usual };
        var earlyTest = plan.EarlyTest(program, state);
        return new DrawKernels(state, shape, vertex, fragment, plan)
        {
            Vertex = vertexKernel,
            VertexStreams = VertexKernel.StreamsOf(program),
            Fragments = sameFragment?.Fragments ??
            [
                Fragment(FragmentExtras.None),
                Fragment(FragmentExtras.MendsSlivers),
                Fragment(FragmentExtras.BreaksTies),
                Fragment(FragmentExtras.MendsSlivers | FragmentExtras.BreaksTies),
            ],
            Sharing = sharing,
            EarlyTest = earlyTest,
            CanBeHidden = (earlyTest & Compare.Greater) == 0
                && !FragmentPlan.ActsOnFailure(state.Stencil?.Front) && !FragmentPlan.ActsOnFailure(state.Stencil?.Back),
            IsSortable = plan.IsSortable(program),
            Position = variants.Length > 0 ? variants[0].Position : AffinePosition.Of(program),
        };

        Kernel Fragment(FragmentExtras extras) =>
            new("Fragment", fragmentShape, () => FragmentKernel.Trace(program, plan, sharing, fragment, fragmentShape, extras));
    }
}
