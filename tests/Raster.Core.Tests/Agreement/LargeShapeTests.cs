using System.Numerics;

namespace Raster.Core.Tests;

/// <summary>Shapes that cross many tiles, or reach far beyond the picture. The stencil notes every covered sample.</summary>
public class LargeShapeTests
{
    private static readonly Shader Colored = Shader.Create(v => (v.Position, v.Color), color => color);
    private static readonly Shader PartlyFlat =
        Shader.Create(v => (v.Position, (Flat: Hlsl.Flat(v.Color), v.Color)), i => i.Flat * i.Color);

    private static readonly RenderState Counting = new()
    {
        Cull = Cull.Off,
        Stencil = new(
            Reference: 0,
            Front: new(Compare.Always, StencilOp.IncrWrap, DepthFail: StencilOp.Invert),
            Back: new(Compare.Always, StencilOp.DecrWrap)),
    };

    [Fact]
    public void TrianglesOutToTheGuardBandMatchTheReference() => Referee.Judge(18, (dice, renderer) =>
        Frame(dice, renderer, dice.Next(65, 80), dice.Next(30, 70), Topology.Triangles, 5, size =>
        {
            // One edge passes through the picture, from far away on both sides.
            Vector2 through = Within(dice, size), along = Direction(dice) * dice.Pick(200, 5000, 23_900, 24_500, 90_000);
            var third = through + Direction(dice) * dice.Pick(3, 90, 23_900);
            return [through + along, through - along * dice.Pick(1, 0.3f, 0), third];
        }));

    [Fact]
    public void LongThinTrianglesReachEveryTileThatTheyTouch() => Referee.Judge(9, (dice, renderer) =>
        Frame(dice, renderer, dice.Next(200, 330), dice.Next(200, 270), Topology.Triangles, 6, size =>
        {
            // Many pass by a corner of a tile.
            var through = Vector2.Round(Within(dice, size) / 64) * 64 + Direction(dice) * dice.Pick(0, 1, 30);
            var along = Direction(dice) * dice.Pick(130, 400);
            var third = through + along * dice.Between(-1, 1) + Direction(dice) * dice.Pick(0.1f, 2, 9);
            return [through + along, through - along, third];
        }));

    [Theory]
    [InlineData(Topology.Lines)]
    [InlineData(Topology.Points)]
    public void WideLinesAndPointsMatchTheReference(Topology topology) => Referee.Judge(6, (dice, renderer) =>
        Frame(dice, renderer, dice.Next(130, 200), dice.Next(130, 200), topology, 6, size =>
        {
            var start = Within(dice, size) * 1.2f - size * 0.1f;
            return [start, start + Direction(dice) * dice.Pick(0, 0.3f, 20, 20, 200, 23_990, 40_000)];
        }));

    private static Vector2 Within(Dice dice, Vector2 size) =>
        Vector2.Round(size * new Vector2(dice.NextSingle(), dice.NextSingle()) * 16) / 16;

    private static Vector2 Direction(Dice dice) =>
        dice.OneIn(3) ? new(dice.Next(-1, 2), dice.Next(-1, 2)) : new(dice.Between(-1, 1), dice.Between(-1, 1));

    private static RenderTarget Frame(
        Dice dice, Renderer renderer, int width, int height, Topology topology, int shapes, Func<Vector2, Vector2[]> cornersOf)
    {
        var size = new Vector2(width, height);
        return renderer.Pass(Referee.Readable(width, height, dice.Pick(1, 1, 2, 4, width < 100 ? 8 : 1), PixelFormat.Rgba8), () =>
        {
            foreach (var state in new[] { Counting, new RenderState { Cull = Cull.Off } })
            {
                Vector3[] positions = [.. Enumerable.Range(0, shapes).SelectMany(_ => cornersOf(size))
                    .Select(pixel => new Vector3(pixel.X / width * 2 - 1, 1 - pixel.Y / height * 2, dice.Between(-1, 1.05f)))];
                renderer.Draw(
                    new Mesh(positions, topology: topology) { Colors = [.. positions.Select(_ => dice.Color())] },
                    topology == Topology.Triangles ? Colored : PartlyFlat,
                    state with { LineWidth = dice.Pick(1, 2.5f, 17), PointSize = dice.Pick(1, 4, 33.3f) });
            }
        });
    }
}
