using System.Runtime.CompilerServices;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Scenes;

/// <summary>What the renderer wants a pass to write.</summary>
internal enum PassUse
{
    Color,

    /// <summary>Colour, with an alpha that says how much of a transparent background is covered.</summary>
    Coverage,
    Sky,
    DepthNormals,
    Depth,
    Normal,
    ObjectId,
}

/// <summary>Makes any pass write something else. It still moves its vertices and cuts its holes as it did.</summary>
internal static class PassUses
{
    private const int Uses = (int)PassUse.ObjectId + 1;

    private static readonly ConditionalWeakTable<Shader, Shader?[,]> Adapted = [];

    public static (Shader Shader, RenderState State) Adapt(Shader shader, RenderState state, PassUse use)
    {
        bool blends = state.Blend is { Color: var equation } && equation != new BlendEquation(BlendFactor.One, BlendFactor.Zero);
        bool paints = (state.ColorMask & ColorMask.Rgb) != 0;
        return use switch
        {
            PassUse.Color => (shader, state),
            PassUse.Coverage => (blends ? shader : Rewritten(shader, use, false), state with
            {
                Blend = blends ? state.Blend!.Value with { Alpha = CoverageOf(state.Blend.Value.Color) } : null,
                ColorMask = paints ? state.ColorMask | ColorMask.A : ColorMask.None,
            }),

            // So much bias puts the sky on the far plane, wherever its shader puts it.
            PassUse.Sky => (shader, state with { Cull = Cull.Off, DepthWrite = false, DepthBias = new DepthBias(0, 1 << 25) }),
            PassUse.DepthNormals => (Rewritten(shader, use, false), new RenderState { Cull = state.Cull }),
            _ => (Rewritten(shader, use, blends), state with
            {
                Blend = null,
                DepthWrite = state.DepthWrite || blends,
                ColorMask = paints ? ColorMask.All : ColorMask.None,
            }),
        };
    }

    // Only a blend that hides what is behind covers anything; one that adds or multiplies leaves the coverage alone.
    private static BlendEquation CoverageOf(BlendEquation color) => color.Destination == BlendFactor.OneMinusSrcAlpha
        ? new BlendEquation(BlendFactor.One, BlendFactor.OneMinusSrcAlpha)
        : new BlendEquation(BlendFactor.Zero, BlendFactor.One);

    private static Shader Rewritten(Shader shader, PassUse use, bool blends) =>
        Adapted.GetValue(shader, static _ => new Shader?[Uses, 2])[(int)use, blends ? 1 : 0] ??= shader.WithOutput(
            static v => WorldNormal(v.Normal),
            (normal, output) =>
            {
                var color = output.Colors is [var first, ..] ? first : new Float4(0, 0, 0, 1);
                if (blends)
                {
                    Clip(color.A - 0.5f);
                }

                var depth = output.Depth is { } written
                    ? LinearEyeDepth(written)
                    : Select(OrthoParams.W > 0, LinearEyeDepth(Fragment.Position.Z), 1 / Fragment.Position.W);
                Float4 result = use switch
                {
                    PassUse.Coverage => new(color.RGB, 1),
                    PassUse.DepthNormals => EncodeDepthNormal(depth * ProjectionParams.W, Mul((Float3x3)MatrixV, Normalize(normal))),
                    PassUse.Depth => depth,
                    PassUse.Normal => new(Normalize(normal), 1),
                    _ => ObjectParams.X,
                };
                return new FragmentOutput(result) { Depth = output.Depth };
            });
}
