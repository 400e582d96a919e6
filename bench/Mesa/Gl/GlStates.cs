using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Sets OpenGL's state from Raster's.</summary>
internal static class GlStates
{
    public static void Apply(GL gl, RenderState state)
    {
        Switch(gl, EnableCap.CullFace, state.Cull != Cull.Off);
        gl.CullFace(state.Cull == Cull.Front ? GLEnum.Front : GLEnum.Back);
        Switch(gl, EnableCap.DepthTest, state.DepthTest != Compare.Always || state.DepthWrite);
        gl.DepthFunc(Of(state.DepthTest));
        gl.DepthMask(state.DepthWrite);
        Switch(gl, EnableCap.PolygonOffsetFill, state.DepthBias != default);
        gl.PolygonOffset(state.DepthBias.Slope, state.DepthBias.Units);
        gl.ColorMask(Writes(ColorMask.R), Writes(ColorMask.G), Writes(ColorMask.B), Writes(ColorMask.A));

        Switch(gl, EnableCap.Blend, state.Blend is not null);
        if (state.Blend is { } blend)
        {
            gl.BlendFunc(Of(blend.Color.Source), Of(blend.Color.Destination));
        }

        Switch(gl, EnableCap.StencilTest, state.Stencil is not null);
        if (state.Stencil is { Front: var face } stencil)
        {
            gl.StencilFunc(Of(face.Compare), stencil.Reference, stencil.ReadMask);
            gl.StencilOp(Of(face.Fail), Of(face.DepthFail), Of(face.Pass));
        }

        bool Writes(ColorMask channel) => (state.ColorMask & channel) != 0;
    }

    public static void Scissor(GL gl, PixelRect? rectangle)
    {
        Switch(gl, EnableCap.ScissorTest, rectangle is not null);
        if (rectangle is var (x, y, width, height))
        {
            gl.Scissor(x, y, (uint)width, (uint)height);
        }
    }

    private static void Switch(GL gl, EnableCap feature, bool on)
    {
        if (on)
        {
            gl.Enable(feature);
        }
        else
        {
            gl.Disable(feature);
        }
    }

    // Both list the comparisons in the same order.
    private static GLEnum Of(Compare comparison) => GLEnum.Never + (int)comparison;

    private static GLEnum Of(BlendFactor factor) => factor switch
    {
        BlendFactor.One => GLEnum.One,
        BlendFactor.SrcAlpha => GLEnum.SrcAlpha,
        BlendFactor.OneMinusSrcAlpha => GLEnum.OneMinusSrcAlpha,
        _ => throw new NotSupportedException($"No twin blends by {factor}."),
    };

    private static GLEnum Of(StencilOp operation) => operation switch
    {
        StencilOp.Keep => GLEnum.Keep,
        StencilOp.Invert => GLEnum.Invert,
        StencilOp.IncrWrap => GLEnum.IncrWrap,
        _ => throw new NotSupportedException($"No twin changes the stencil by {operation}."),
    };
}
