using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>With several samples, a kernel skips colours that change nothing, and blends a pixel's equal samples once.</summary>
public class BlendShortCutTests
{
    private static readonly Float4 Tint = Uniform.Float4("tint");
    private static readonly Shader Tinted = Shader.Create(v => v.Position, () => Tint);

    [Fact]
    public void ColoursWithZerosBlendAsTheReferenceDoes() => Referee.Judge(45, (dice, renderer) =>
    {
        var format = dice.Pick(PixelFormat.Rgba8, PixelFormat.Rgba8, PixelFormat.Rgba8Srgb, PixelFormat.RgbaFloat);
        var state = new RenderState
        {
            Blend = new BlendState(Equation(dice), Equation(dice)),
            ColorMask = dice.OneIn(2) ? ColorMask.All : (ColorMask)dice.Next(1, 16),
        };
        return renderer.Pass(Referee.Readable(64, 4, dice.Pick(2, 4), format), () =>
        {
            // Each set of channels is zero in one cell. A wedge makes the samples of some of its pixels differ.
            for (int zeros = 0; zeros < 16; zeros++)
            {
                renderer.Viewport = new PixelRect(4 * zeros, 0, 4, 4);
                Draw(Screen, dice.Color(), RenderState.Default);
                var wedge = new Mesh([new(-1, -1, 0), new(-1, 1, 0), new(dice.Between(-1, 0), 0, 0)]);
                Draw(wedge, dice.Color(), RenderState.Default);
                Draw(Screen, dice.Color() * new Vector4(zeros & 1, zeros >> 1 & 1, zeros >> 2 & 1, zeros >> 3), state);
            }
        });

        void Draw(Mesh mesh, Vector4 color, RenderState with)
        {
            renderer.Set(Tint, color);
            renderer.Draw(mesh, Tinted, with);
        }
    });

    private static BlendEquation Equation(Dice dice) => new(
        dice.Pick(BlendFactor.Zero, BlendFactor.SrcAlpha, BlendFactor.One, dice.Any<BlendFactor>()),
        dice.Pick(BlendFactor.One, BlendFactor.OneMinusSrcAlpha, BlendFactor.One, dice.Any<BlendFactor>()),
        dice.OneIn(2) ? BlendOp.Add : dice.Any<BlendOp>());
}
