using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>A large uniform array is recorded once for many draws. Each must still see what was set when it was made.</summary>
public class LargeArrayTests
{
    private const int Length = 700, Rows = 40;

    private static readonly UniformArray<Float> Table = Uniform.Array<Float>("table", Length);
    private static readonly Int Place = Uniform.Int("place");

    // A constant, a uniform and a varying index, and a read in the vertex stage.
    private static readonly Shader Reader = Shader.Create(
        v => (v.Position, Table[Place + 1]),
        fromVertex => new Float4(Table[Length - 1], Table[Place], Table[(Int)Fragment.Position.X + Place + 2], fromVertex));

    [Theory]
    [MemberData(nameof(Pictures.AllBackends), MemberType = typeof(Pictures))]
    public void EachDrawOfTwoRenderersSeesItsOwnValues(TestedBackend backend)
    {
        using Renderer one = new(backend, 2), other = new(backend, 1);
        Renderer[] renderers = [one, other];
        RenderTarget[] targets = [Target(), Target()];
        List<Vector4>[] expected = [[], []];
        int[] firsts = [0, 0];
        var dice = new Dice(1);
        one.Begin(targets[0]);
        other.Begin(targets[1]);
        for (int turn = 0; turn < 2 * Rows; turn++)
        {
            int who = turn % 2, row = turn / 2;
            if (row == 0 || dice.OneIn(3))
            {
                firsts[who] = 1000 * turn;
                Fill(renderers[who], firsts[who]);
            }

            if (dice.OneIn(8))
            {
                renderers[who].End();
                renderers[who].Begin(targets[who]);
            }

            // A clear after a draw runs the draws so far.
            if (dice.OneIn(8))
            {
                renderers[who].Clear(null);
            }

            DrawRow(renderers[who], row);
            expected[who].Add(Expected(firsts[who], row));
        }

        one.End();
        other.End();
        Assert.Equal(expected[0], Column(targets[0].Color));
        Assert.Equal(expected[1], Column(targets[1].Color));
    }

    [Fact]
    public void ACaptureKeepsTheValuesOfEachDraw()
    {
        using var renderer = new Renderer();
        var target = Target();
        using var frame = renderer.CaptureFrame(() =>
        {
            // Each pass puts its arrays at the same places in its list.
            for (int row = 0; row < 8; row++)
            {
                if (row % 4 == 0)
                {
                    renderer.Begin(target);
                }

                if (row % 2 == 0)
                {
                    Fill(renderer, 1000 * row);
                }

                DrawRow(renderer, row);
                if (row % 4 == 3)
                {
                    renderer.End();
                }
            }
        });

        Assert.Equal(
            [0, 0, 2000, 2000, 4000, 4000, 6000, 6000],
            frame.Draws.Select(draw => draw.Uniforms.Single(used => used.Uniform == Table.Uniform).Numbers[0]));
        Assert.Equal(Expected(6000, 7), frame.Pixel(0, 7).Color);
    }

    private static RenderTarget Target() => new(1, Rows, 1, PixelFormat.RgbaFloat);

    private static void Fill(Renderer renderer, int first) =>
        renderer.Set(Table, [.. Enumerable.Range(first, Length).Select(number => (float)number)]);

    private static void DrawRow(Renderer renderer, int row)
    {
        renderer.Scissor = new PixelRect(0, row, 1, 1);
        renderer.Set(Place, row);
        renderer.Draw(Screen, Reader);
    }

    private static Vector4 Expected(int first, int row) => new Vector4(Length - 1, row, row + 2, row + 1) + new Vector4(first);

    private static IEnumerable<Vector4> Column(Texture image) => Enumerable.Range(0, Rows).Select(row => image.GetPixel(0, row));
}
