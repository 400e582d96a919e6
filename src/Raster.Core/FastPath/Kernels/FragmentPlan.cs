using Raster.Targets;

namespace Raster.Kernels;

/// <summary>When a draw's pixels are shaded.</summary>
internal enum Shading
{
    /// <summary>Never: the rasterizer's tests and writes are all that the draw does.</summary>
    None,

    /// <summary>After a run of opaque draws has settled which triangle each sample shows, so hidden ones cost nothing.</summary>
    Deferred,

    /// <summary>Triangle by triangle, because the result depends on what is already there or the shader decides visibility.</summary>
    Ordered,
}

/// <summary>What a fragment kernel may also do. Each is rarely needed, so its kernel is compiled only when it is.</summary>
[Flags]
internal enum FragmentExtras
{
    None = 0,

    /// <summary>Finds exact weights in <see cref="Geometry.Slivers"/>.</summary>
    MendsSlivers = 1,

    /// <summary>Takes a draw's triangles in any order, and still gives a tie in depth to the later one.</summary>
    BreaksTies = 2,
}

/// <summary>
/// How the work after coverage is shared between the rasterizer and the fragment kernel. It holds only the state that the
/// kernel is compiled for, so draws that differ in anything else share one.
/// </summary>
/// <param name="Layout">The target's planes.</param>
/// <param name="Shading">When pixels are shaded.</param>
/// <param name="Colors">How many of the target's colours are written.</param>
/// <param name="Blend">The blend equations.</param>
/// <param name="Mask">The channels written.</param>
/// <param name="Late">The depth and stencil tests, if they must wait for the shader and so belong to the kernel.</param>
internal sealed record FragmentPlan(TileLayout Layout, Shading Shading, int Colors, BlendState? Blend, ColorMask Mask, LateTests? Late)
{
    public static FragmentPlan Of(ShaderProgram program, RenderState state, TileLayout layout)
    {
        int colors = state.ColorMask == ColorMask.None ? 0 : Math.Min(program.ColorCount, layout.ColorCount);
        var late = program.Discards || program.WritesDepth
            ? new LateTests(state.DepthTest, state.DepthWrite, state.Stencil?.Front, state.Stencil?.Back)
            : null;
        bool replacesAll = colors == layout.ColorCount && state is { Blend: null, ColorMask: ColorMask.All };
        var shading = late is not null ? Shading.Ordered
            : colors == 0 ? Shading.None
            : replacesAll ? Shading.Deferred
            : Shading.Ordered;
        return new FragmentPlan(layout, shading, colors, state.Blend, state.ColorMask, late);
    }

    /// <summary>
    /// The depth test that the rasterizer applies. Before a late test it sees depths that queued fragments of the same draw have
    /// yet to change, so it may only reject what would be rejected anyway, and without effect on the stencil.
    /// </summary>
    public Compare EarlyTest(ShaderProgram program, RenderState state)
    {
        if (Late is null)
        {
            return state.DepthTest;
        }

        bool mayRejectWrongly = program.WritesDepth || state.DepthTest == Compare.NotEqual;
        return mayRejectWrongly || ActsOnFailure(Late.Front) || ActsOnFailure(Late.Back) ? Compare.Always : state.DepthTest;
    }

    /// <summary>Whether a draw's triangles leave the same picture in any order, given a way to break ties in depth.</summary>
    public bool IsSortable(ShaderProgram program) =>
        Late is { DepthTest: Compare.LessEqual, DepthWrite: true, Front: null } && Blend is null && !program.WritesDepth;

    public static bool ActsOnFailure(StencilFace? face) =>
        face is { } side && (side.Fail != StencilOp.Keep || side.DepthFail != StencilOp.Keep);
}

internal sealed record LateTests(Compare DepthTest, bool DepthWrite, StencilFace? Front, StencilFace? Back);
