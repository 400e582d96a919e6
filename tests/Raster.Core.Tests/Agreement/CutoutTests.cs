using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Thickets of alpha-tested triangles, which a tile may draw nearest first.</summary>
public class CutoutTests
{
    private static readonly RenderState TwoSided = new() { Cull = Cull.Off };
    private static readonly Shader Solid = Shader.Create(v => (v.Position, v.Color), color => color);

    private static readonly Shader[] Leaves =
    [
        Shader.Create(v => (v.Position, v.Color), Cut),

        // This position cannot be foreseen, so its jobs are not lazy and hold several instances.
        Shader.Create(v => (v.Position with { W = Abs(v.Position.W + v.Uv.X) }, v.Color + (Float)v.InstanceId * 0.1f), Cut),
    ];

    [Fact]
    public void TiesInDepthGoToTheLaterTriangle() => Referee.Judge(15, (dice, renderer) =>
    {
        PixelFormat[] formats = dice.Pick<PixelFormat[]>([], [PixelFormat.Rgba8], [PixelFormat.Rgba8], [PixelFormat.RgbaFloat]);
        return renderer.Pass(Referee.Readable(dice.Pick(9, 67), 7, dice.Pick(1, 4), formats), () =>
        {
            renderer.Draw(Thicket(dice, 2, 2), Solid);
            for (int draw = 0; draw < 2; draw++)
            {
                var state = TwoSided with { ColorMask = dice.Pick(ColorMask.All, ColorMask.All, ColorMask.G) };
                renderer.Draw(Thicket(dice, 40, 14), dice.Pick(Leaves), state, dice.Pick(1, 2));
            }

            renderer.Draw(Thicket(dice, 2, 2), Solid);
        });
    });

    [Theory]
    [InlineData(4096, 1)]
    [InlineData(4500, 2)]
    public void MoreTrianglesThanARunHoldsKeepTheirOrder(int triangles, int instances) => Referee.Judge(renderer =>
        renderer.Pass(Referee.Readable(4, 4, 1, PixelFormat.Rgba8), () =>
            renderer.Draw(Thicket(new Dice(triangles), triangles, 30), Leaves[1], TwoSided, instances)));

    private static Float4 Cut(Float4 color)
    {
        Clip(Frac(color.X * 40) - 0.5f);
        return color;
    }

    /// <summary>Most triangles lie flat at one of a few depths, so that ties are exact.</summary>
    private static Mesh Thicket(Dice dice, int triangles, float reach)
    {
        var positions = new Vector3[3 * triangles];
        float depth = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            depth = i % 3 == 0 || dice.OneIn(12) ? dice.Next(4) / 4f : depth;
            positions[i] = new Vector3(dice.Between(-reach, reach), dice.Between(-reach, reach), depth);
        }

        return new Mesh(positions) { Colors = [.. positions.Select(_ => dice.Color())] };
    }
}
