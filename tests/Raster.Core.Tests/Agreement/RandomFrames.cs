using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>Makes frames of random geometry, state and targets. The same seed gives the same frame.</summary>
internal static class RandomFrames
{
    private static readonly Float4 Tint = Uniform.Float4("tint");

    private static readonly Shader[] Shaders =
    [
        Shader.Create(Corner, color => color * Tint),
        Shader.Create(Corner, color => new FragmentOutput(color, Tint, 1 - color, color * Tint)),
        Shader.Create(Corner, color => new Float4(Ddx(color.XY) * 9, Fwidth(color.Z), Tint.W)),
        Shader.Create(Corner, _ => new FragmentOutput()),
        Shader.Create(Corner, color => new FragmentOutput(color, Tint) { Depth = color.X }),
        Shader.Create(Corner, color =>
        {
            Clip(color.Y - 0.4f);
            return color;
        }),
        Shader.Create(
            v => (v.Attribute("clip"), (Color: Flat(v.Color), Number: v.Id + v.InstanceId)),
            i => new FragmentOutput(
                Select(Fragment.IsFrontFace, i.Color, (Float)(i.Number & 7) / 8),
                Frac(Fragment.Position * new Float4(0.1f, 0.1f, 1, 1)))),
    ];

    public static RenderTarget Render(int seed, Backend backend, int threads, PixelRect? region = null)
    {
        var dice = new Dice(seed);
        var target = new RenderTarget(100 + dice.Next(40), 66 + dice.Next(9), new RenderTargetOptions
        {
            Samples = dice.Pick(1, 1, 2, 4, 8),
            Formats = [.. Enumerable.Range(0, dice.Pick(0, 1, 1, 1, 1, 2, 4)).Select(_ => dice.Any<PixelFormat>())],
            ReadableDepth = true,
            Region = region,
        });
        using var renderer = new Renderer(backend, threads);
        renderer.Begin(target);
        renderer.Clear(dice.Color(), dice.Pick(1, 1, 0.5f), (byte)dice.Next(4));
        for (int draw = 0; draw < 6; draw++)
        {
            Interrupt(dice, renderer, target);
            renderer.Viewport = dice.OneIn(5) ? Rectangle(dice) : null;
            renderer.Scissor = dice.OneIn(5) ? Rectangle(dice) : null;
            renderer.Set(Tint, dice.Color());
            renderer.Draw(Geometry(dice), dice.Pick(Shaders), State(dice), dice.Pick(1, 1, 1, 2));
        }

        renderer.End();
        return target;
    }

    private static (Float4, Float4) Corner(Vertex v) => (v.Attribute("clip") + (Float)v.InstanceId * 0.1f, v.Color);

    private static void Interrupt(Dice dice, Renderer renderer, RenderTarget target)
    {
        if (dice.OneIn(8))
        {
            renderer.End(keepSamples: dice.OneIn(2));
            renderer.Begin(target);
        }

        if (dice.OneIn(12))
        {
            renderer.Clear(dice.OneIn(3) ? dice.Color() : null, dice.OneIn(2) ? 0.7f : null, dice.OneIn(2) ? 2 : null);
        }
    }

    public static PixelRect Rectangle(Dice dice) =>
        new(dice.Next(-20, 60), dice.Next(-20, 40), dice.Next(1, 150), dice.Next(1, 90));

    private static Mesh Geometry(Dice dice)
    {
        var topology = dice.OneIn(5) ? dice.Any<Topology>() : Topology.Triangles;
        float size = dice.Pick(0.02f, 0.1f, 0.4f, 2, 5000);
        var clip = new Vector4[6 * (size < 0.2f ? 30 : size < 1 ? 6 : 2)];
        bool onGrid = dice.OneIn(4), wild = dice.OneIn(4);
        Vector2 center = default;
        for (int i = 0; i < clip.Length; i++)
        {
            center = i % 3 == 0 ? new(dice.Between(-1.1f, 1.1f), dice.Between(-1.1f, 1.1f)) : center;
            var at = new Vector4(center + size * new Vector2(dice.Between(-1, 1), dice.Between(-1, 1)), dice.Between(-1.1f, 1.1f), 1);
            clip[i] = onGrid ? Vector4.Round(at * 8) / 8 : at * dice.Between(0.2f, 3);
            if (wild && dice.OneIn(5))
            {
                clip[i][dice.Next(4)] = dice.OneIn(2) ? dice.AwkwardNumber() : dice.Between(-2, 0);
            }
        }

        return new Mesh(new Vector3[clip.Length], topology: topology)
        {
            Colors = [.. clip.Select(_ => dice.OneIn(60) ? new Vector4(dice.AwkwardNumber()) : dice.Color())],
            Extras = new Dictionary<string, Vector4[]> { ["clip"] = clip },
        };
    }

    public static RenderState State(Dice dice)
    {
        return new RenderState
        {
            Cull = dice.OneIn(2) ? Cull.Off : dice.Any<Cull>(),
            FrontCounterClockwise = dice.OneIn(3),
            DepthTest = dice.OneIn(2) ? Compare.LessEqual : dice.Any<Compare>(),
            DepthWrite = !dice.OneIn(4),
            DepthBias = dice.OneIn(4) ? new(dice.Between(-2, 2), dice.Between(-9000, 9000)) : default,
            Stencil = dice.OneIn(4)
                ? new((byte)dice.Pick(0, 1, 2, 255), Side(), Side(), (byte)dice.Pick(255, 3, 1), (byte)dice.Pick(255, 254, 15))
                : null,
            Blend = dice.OneIn(6) ? BlendState.Transparent : dice.OneIn(3) ? new(Equation(), Equation()) : null,
            ColorMask = dice.OneIn(5) ? (ColorMask)dice.Next(16) : ColorMask.All,
            PointSize = dice.Pick(1, 2, 5.5f),
            LineWidth = dice.Pick(1, 1, 3.3f),
        };

        StencilFace Side() => dice.OneIn(3)
            ? new(dice.Any<Compare>(), dice.Any<StencilOp>())
            : new(dice.Any<Compare>(), dice.Any<StencilOp>(), dice.Any<StencilOp>(), dice.Any<StencilOp>());

        BlendEquation Equation() => new(dice.Any<BlendFactor>(), dice.Any<BlendFactor>(), dice.Any<BlendOp>());
    }
}
