using System.Numerics;
using static Raster.Core.Tests.Pictures;

namespace Raster.Core.Tests;

/// <summary>Passes that draw in few of a target's tiles, and may leave the rest alone.</summary>
public class UntouchedTileTests
{
    private static readonly Float4 Tint = Uniform.Float4("tint");
    private static readonly Shader Tinted = Shader.Create(v => v.Position with { Z = Tint.Y }, () => Tint);

    private static readonly RenderState[] States =
        [RenderState.Default, new() { Stencil = new(5, new StencilFace(Compare.Always, StencilOp.Replace)) }];

    [Fact]
    public void EveryPassLeavesWhatTheReferenceDoesWhicheverBackEndDrewTheLast()
    {
        using Renderer reference = new(Backend.Reference);
        using Renderer emitted = new(Backend.Auto, 3), interpreted = new(Backend.Interpreter, 1);
        foreach (int seed in Dice.Seeds(150))
        {
            Dice dice = new(seed), same = new(seed), turns = new(~seed);
            RenderTarget expected = Target(dice), actual = Target(same);
            for (int pass = 0; pass < 10; pass++)
            {
                Pass(dice, reference, expected);
                Pass(same, turns.Pick(emitted, emitted, interpreted, reference), actual);

                // Asking for a texture's span counts as writing to it, after which no tile would be left alone.
                Assert.True(Pixels(expected).SequenceEqual(Pixels(actual)), $"Seed {seed} differs after pass {pass}.");
            }
        }
    }

    [Fact]
    public void ATileThatOnlyTheFirstRoundDrawsInIsResolvedByTheLast()
    {
        // Vertices of a kilobyte each take several rounds. The first instance alone is on the left.
        var shader = Shader.Create(
            v => (
                v.Position with { X = v.Position.X * 0.01f + Hlsl.Select<Float>(v.InstanceId == 0, -0.5f, 0.5f) },
                Enumerable.Range(0, 250).Select(n => v.Uv.X * 0 + n).ToArray()),
            parts => parts.Aggregate((a, b) => a + b));
        var target = new RenderTarget(128, 1);
        using var renderer = new Renderer(Backend.Interpreter, threads: 1);
        renderer.Begin(target);
        renderer.Draw(Screen, shader, instances: 10_000);
        renderer.End();
        Assert.Equal((Vector4.One, Vector4.One), (target.Color.GetPixel(32, 0), target.Color.GetPixel(96, 0)));
    }

    private static bool HasDepth(RenderTarget target) => target.StencilValues is not null;

    private static Texture[] Textures(RenderTarget target) =>
        HasDepth(target) ? [.. target.Colors, target.Depth] : [.. target.Colors];

    private static IEnumerable<int> Pixels(RenderTarget target) => Textures(target)
        .SelectMany(texture => texture.TopLevel.ToArray())
        .Concat(HasDepth(target) ? target.Stencil.ToArray().Select(value => (int)value) : []);

    private static RenderTarget Target(Dice dice)
    {
        PixelFormat[] formats = [.. Enumerable.Range(0, dice.Pick(0, 1, 1, 1, 2)).Select(_ => dice.Any<PixelFormat>())];
        return new RenderTarget(140, 70, new RenderTargetOptions
        {
            Samples = dice.Pick(1, 1, 4),
            Formats = formats,
            ReadableDepth = formats.Length == 0 || dice.OneIn(2),
            Region = dice.OneIn(2) ? new PixelRect(0, 0, 133, 3) : new PixelRect(59, 61, 11, 7),
        });
    }

    private static void Pass(Dice dice, Renderer renderer, RenderTarget target)
    {
        if (dice.OneIn(3))
        {
            Scribble(dice, dice.Pick(Textures(target)));
        }

        renderer.Begin(target);
        if (dice.OneIn(3))
        {
            Vector4? color = dice.OneIn(2) ? null : dice.OneIn(3) ? new Vector4(dice.AwkwardNumber(), 3e38f, 0, 1) : dice.Color();
            renderer.Clear(color, dice.Pick<float?>(null, 1, 0.8f), dice.Pick<byte?>(null, 0, 3));
        }

        if (target.Colors.Count > 0 && dice.OneIn(8))
        {
            renderer.ClearColor(target.Colors.Count - 1, dice.Color());
        }

        for (int draws = dice.Next(3); draws > 0; draws--)
        {
            var region = target.Region;
            renderer.Scissor = new PixelRect(region.X + dice.Next(region.Width), region.Y + dice.Next(region.Height), 3, 2);
            renderer.Set(Tint, dice.Color());
            renderer.Draw(Screen, Tinted, dice.Pick(States));
        }

        renderer.End(keepSamples: !dice.OneIn(3));
    }

    private static void Scribble(Dice dice, Texture texture)
    {
        switch (dice.Next(3))
        {
            case 0:
                texture.SetPixel(dice.Next(texture.Width), dice.Next(texture.Height), dice.Color());
                break;
            case 1:
                texture.CopyFrom(dice.Image(texture.Width, texture.Height, texture.Format));
                break;
            case 2 when texture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb:
                dice.NextBytes(texture.Bytes);
                break;
            default:
                texture.Floats.Fill(dice.Pick(3e38f, BitConverter.Int32BitsToSingle(0x7FC01234), dice.AwkwardNumber()));
                break;
        }
    }
}
