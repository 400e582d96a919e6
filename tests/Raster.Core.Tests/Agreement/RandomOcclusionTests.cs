using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>A wall, and things just before and behind it, placed by matrices so that clusters can be skipped.</summary>
public class RandomOcclusionTests
{
    private const float WallDistance = 5;

    private static readonly Float4x4 Model = Uniform.Float4x4("model"), View = Uniform.Float4x4("view");
    private static readonly Float4x4 Lens = Uniform.Float4x4("lens");
    private static readonly UniformArray<Float4x4> Many = Uniform.Array<Float4x4>("many", 5);
    private static readonly UniformArray<Float4x4> Few = Uniform.Array<Float4x4>("few", 2);
    private static readonly Float4 Tint = Uniform.Float4("tint");

    private static readonly Shader Plain = Shader.Create(v => Place(v.Position), () => Tint);

    private static readonly Shader[] Shaders =
    [
        Plain,
        Shader.Create(v => Mul(Mul(Lens, Mul(View, Model)), v.Position), () => Tint),
        Shader.Create(v => Place(Mul(Many[v.InstanceId * 3 - 1], v.Position)), () => Tint),
        Shader.Create(
            v => Place(Mul(Few[v.InstanceId], new Float4(Tint.XYZ * (Float)v.InstanceId - v.Position.XYZ, 1))),
            () => Tint),
        Shader.Create(v => (Place(v.Position), v.Position.X), x => new FragmentOutput(Tint) { Depth = x + Tint.Y }),
        Shader.Create(v => (Place(v.Position), v.Position.X), x =>
        {
            Clip(Frac(x * 3) - 0.2f);
            return Tint;
        }),
    ];

    private static readonly RenderState TwoSided = new() { Cull = Cull.Off };

    [Fact]
    public void SkippingHiddenClustersChangesNoBit()
    {
        var counts = Referee.Judge(36, Frame);
        Assert.True(counts.Count(count => count.ClustersHidden > 0) > counts.Count / 3, "Too few of the scenes hide anything.");
    }

    private static Float4 Place(Float4 position) => Mul(Lens, Mul(View, Mul(Model, position)));

    private static RenderTarget Frame(Dice dice, Renderer renderer)
    {
        var target = new RenderTarget(dice.Next(66, 90), dice.Next(20, 70), new RenderTargetOptions
        {
            Samples = dice.Pick(1, 1, 4),
            ReadableDepth = true,
            Region = dice.OneIn(4) ? new PixelRect(dice.Next(30), dice.Next(9), 36, 11) : null,
        });

        // Far from the origin, the shader's rounding moves vertices by whole pixels.
        float unit = dice.Pick(1, 1, 1e-9f, 1e9f);
        var camera = Matrices.Model(Point(dice) * unit * dice.Pick(0, 10, 1e4f, 1e6f), Point(dice) * dice.Pick(0, 180));
        renderer.Set(View, Matrices.View(camera));
        renderer.Set(Lens, dice.OneIn(4)
            ? Matrices.Orthographic(3 * unit, 1.5f, unit, 20 * unit)
            : Matrices.Perspective(60, 1.5f, dice.Pick(0.01f, 1, 4.9f) * unit, dice.Pick(11, 1000) * unit));

        var changing = Cloud(dice);
        renderer.Begin(target);
        renderer.Clear(dice.Color());
        Draw(Screen, Plain, TwoSided, new Vector3(0, 0, WallDistance), default, dice.Pick(2, 9, 9));
        for (int draw = 0; draw < 24; draw++)
        {
            if (dice.OneIn(12))
            {
                renderer.End(keepSamples: true);
                Cloud(dice).Positions.CopyTo(changing.Positions, 0);
                changing.Update();
                renderer.Begin(target);
            }

            renderer.Viewport = dice.OneIn(8) ? RandomFrames.Rectangle(dice) : null;
            renderer.Scissor = dice.OneIn(8) ? RandomFrames.Rectangle(dice) : null;
            renderer.Set(Many, Nudges(dice, Many.Length));
            renderer.Set(Few, Nudges(dice, Few.Length));
            float gap = dice.Pick(0, 1e-6f, 1e-5f, 1e-4f, 1e-3f, 0.1f, 1, 5) * dice.Pick(1, 1, -1);
            var position = (Point(dice) * 4) with { Z = WallDistance + gap };
            var mesh = dice.Pick(Screen, changing, Cloud(dice));
            var angles = Point(dice) * dice.Pick(0, 0, 0.01f, 90);
            Draw(mesh, dice.Pick(Shaders), State(dice), position, angles, dice.Pick(0.1f, 0.5f, 1.5f));
        }

        renderer.End();
        return target;

        void Draw(Mesh mesh, Shader shader, RenderState state, Vector3 position, Vector3 angles, float size)
        {
            renderer.Set(Model, Matrices.Model(position * unit, angles, new Vector3(size * unit)).Then(camera));
            renderer.Set(Tint, dice.Color());
            renderer.Draw(mesh, shader, state, dice.Pick(1, 1, 3));
        }
    }

    private static RenderState State(Dice dice) => dice.Next(12) switch
    {
        0 => RandomFrames.State(dice),
        1 => TwoSided with { DepthTest = dice.Pick(Compare.Always, Compare.Greater) },
        2 => TwoSided with { Stencil = new(1, new StencilFace(Compare.Always, DepthFail: StencilOp.IncrSat)) },
        3 or 4 => TwoSided with { DepthBias = new(dice.Pick(0, 2, -2), dice.Pick(0, 50, -50, -500_000)) },
        _ => TwoSided,
    };

    private static Vector3 Point(Dice dice) => new(dice.Between(-1, 1), dice.Between(-1, 1), dice.Between(-1, 1));

    private static Matrix4x4[] Nudges(Dice dice, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Matrices.Model(Point(dice) * dice.Pick(0, 2)))];

    private static Mesh Cloud(Dice dice)
    {
        var shape = new Vector3(1, 1, dice.Pick(0, 0.001f, 1));
        Vector3[] positions = [.. Enumerable.Range(0, 9).Select(_ => Point(dice) * shape)];
        if (dice.OneIn(8))
        {
            positions[dice.Next(9)][dice.Next(3)] = dice.AwkwardNumber();
        }

        return new Mesh(positions);
    }
}
