using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Loops and branches that few lanes take, so that kernels skip idle vectors and gather the rest.</summary>
public class SparseLoopTests
{
    private static readonly Sampler2D Image = Uniform.Sampler2D("image");
    private static readonly UniformArray<Float4> Table = Uniform.Array<Float4>("table", 20);

    [Fact]
    public void GatheringLanesChangesNoBit() => Referee.Judge(42, (dice, renderer) => Frame(dice, renderer, padding: 0));

    [Fact]
    public void LoopsAndBranchesMayCrossTheCutsBetweenMethods() =>
        Referee.Judge(3, (dice, renderer) => Frame(dice, renderer, padding: 150));

    /// <summary>The two reads have a column, a row or a whole texel in common, and so share their halfway results.</summary>
    [Fact]
    public void AReadInALoopMayShareWorkWithOneBeforeIt() => Referee.Judge(24, (dice, renderer) =>
    {
        var image = dice.Image(8, 8, dice.Pick(PixelFormat.RgbaFloat, dice.Any<PixelFormat>()));
        renderer.Set(Image, image, new SamplerState(dice.Pick(TextureFilter.Bilinear, TextureFilter.Point)));
        var shader = Shader.Create(v => (v.Position, v.Uv), uv =>
        {
            var sum = Var(Image.SampleLevel(uv, 0).X);
            For(0, Rounds(Noise(uv), 30), _ =>
            {
                var at = dice.Pick(uv, uv with { X = sum.Value }, uv with { Y = sum.Value });
                sum.Value += Image.SampleLevel(at, 0)[dice.Next(1, 4)];
            });
            return new Float4(sum.Value);
        });
        return renderer.Pass(Referee.Readable(23, 14, 1, PixelFormat.RgbaFloat), () => renderer.Draw(Screen, shader));
    });

    [Fact]
    public void VerticesAreGatheredToo() => Referee.Judge(renderer =>
    {
        var shader = Shader.Create(
            v =>
            {
                var sum = Var(v.Position);
                For(0, Rounds(Noise(v.Position.XY), 40), i => sum.Value = sum.Value * 0.9f + v.Position.X + (Float)(v.Id * i));
                return (v.Position, sum.Value);
            },
            sum => sum);
        Vector3[] points = [.. Enumerable.Range(0, 225).Select(i => new Vector3((i % 15 - 7) / 7.5f, (i / 15 - 7) / 7.5f, 0))];
        return renderer.Pass(Referee.Readable(15, 15, 1, PixelFormat.RgbaFloat), () =>
            renderer.Draw(new Mesh(points, topology: Topology.Points), shader));
    });

    private static Float Noise(Float2 at) => Frac(Sin(at.X * 91 + at.Y * 57) * 437);

    /// <summary>Mostly one, and now and then many.</summary>
    private static Int Rounds(Float chance, int most) => (Int)(Pow(chance, 8) * most) + 1;

    private static RenderTarget Frame(Dice dice, Renderer renderer, int padding)
    {
        var image = dice.Image(dice.Pick(8, 5), 8, dice.Any<PixelFormat>());
        var state = new SamplerState(dice.Any<TextureFilter>(), dice.Any<TextureWrap>()) { Anisotropy = dice.Pick(1, 1, 4) };
        renderer.Set(Image, dice.OneIn(2) ? image : image.WithMipmaps(), state);
        renderer.Set(Table, [.. Enumerable.Range(0, Table.Length).Select(_ => dice.Color())]);
        var shader = Shader.Create(v => (v.Position, v.Uv), uv => Program(dice, uv, padding));
        return renderer.Pass(Referee.Readable(padding > 0 ? 12 : 23, 14, 1, PixelFormat.RgbaFloat), () =>
            renderer.Draw(Screen, shader, new RenderState { Blend = dice.OneIn(3) ? BlendState.Additive : null }));
    }

    private static Float4 Program(Dice dice, Float2 uv, int padding)
    {
        var noise = Noise(uv);
        var sum = Var(new Float4(uv, noise, 1));

        // The loop takes another channel of a read that was begun before it.
        var shared = Read(dice);
        var before = shared(uv).X;
        sum.Value += Pad(before);
        if (dice.OneIn(3))
        {
            If(Frac(noise * 7) > 0.3f, () => SparseLoop(noise, nests: true)).Else(() => sum.Value += Pad(uv.Y));
        }
        else
        {
            SparseLoop(noise, nests: true);
        }

        return sum.Value + before + (dice.OneIn(2) ? shared(uv).Z : Ddx(sum.Value.X));

        Float Pad(Float value) => Enumerable.Range(0, padding).Aggregate(value, (x, n) => Frac(x * 1.5f + n * 0.1f));

        void SparseLoop(Float chance, bool nests) => For(0, Rounds(chance, nests && padding == 0 ? 30 : 6), i =>
        {
            sum.Value = sum.Value * 0.75f + Pad(sum.Value.Y);
            for (int statements = dice.Next(1, 4); statements > 0; statements--)
            {
                Statement(i, nests);
            }
        });

        void Statement(Int round, bool nests)
        {
            var chance = Frac(noise * 13 + (Float)round * 0.37f);
            Action statement = dice.Next(9) switch
            {
                0 => () => sum.Value += shared(uv).Y * before,
                1 => () => sum.Value += Read(dice)(uv),
                2 => () => sum.Value += Read(dice)(sum.Value.XY),
                3 => () => sum.Value += Table[round] * Fragment.Position.X,
                4 => () => If(chance > 0.95f, dice.Pick<Action>(Break, Continue, Discard)),
                5 => () => If(chance > 0.6f, () => sum.Value += Read(dice)(uv * chance)),
                6 or 7 when nests => () => SparseLoop(chance, nests: false),
                _ => () => sum.Value += new Float4(uv, before, chance),
            };
            statement();
        }
    }

    private static Func<Float2, Float4> Read(Dice dice) => dice.Next(8) switch
    {
        0 => at => Image.SampleLevel(at, 0.5f),
        1 => at => Image.SampleLevel(at, at.X * 3),
        2 => at => Image.SampleGrad(at, at * 0.4f, new Vector2(0, 0.05f)),
        3 => at => Image.Fetch((Int)(at.X * 8), (Int)(at.Y * 8)),
        4 => at => Image.SampleCompare(at, at.Y),
        5 => at => Image.Sample(at),
        _ => at => Table[(Int)(at.X * 20)],
    };
}
