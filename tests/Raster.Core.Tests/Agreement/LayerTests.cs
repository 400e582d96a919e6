using System.Numerics;

namespace Raster.Core.Tests;

/// <summary>A layer that writes no depth skips its test when in front of a whole tile. These only just are, or are not.</summary>
public class LayerTests
{
    private static readonly Shader Colored = Shader.Create(v => (v.Position, v.Color), color => color);

    private static readonly Shader Holed = Shader.Create(v => (v.Position, v.Color), color =>
    {
        Hlsl.Clip(Hlsl.Frac(Fragment.Position.X / 7) - 0.3f);
        return color;
    });

    private static readonly StencilState Counting =
        new(0, new StencilFace(Compare.Always, StencilOp.IncrSat, DepthFail: StencilOp.Invert));

    [Fact]
    public void LayersNearTheStoredDepthsMatchTheReference() => Referee.Judge(40, (dice, renderer) =>
        renderer.Pass(Referee.Readable(dice.Next(64, 100), 64, dice.Pick(1, 4, 8), PixelFormat.Rgba8), () =>
        {
            for (float depth = 0.5f; depth > 0; depth -= 0.125f)
            {
                // Each wall or chip is nearer than the last, so what was known of the tile goes out of date.
                var wall = dice.OneIn(2) ? Sheet(dice, depth, tilt: 0) : Chip(dice, depth);
                renderer.Draw(wall, dice.Pick(Colored, Holed), new RenderState { ColorMask = ColorMask.None });
                for (int layer = 0; layer < 3; layer++)
                {
                    // A tilted layer reaches the wall's depth at about one edge of the picture.
                    float tilt = dice.Pick(0, 0.1f, -0.1f);
                    float gap = dice.Pick(0, 1e-7f, 0.0005f, 0.001f, -0.0005f, -0.001f, -0.1f, -0.05f);
                    var sheet = Sheet(dice, depth - Math.Abs(tilt) - gap, tilt);
                    renderer.Draw(sheet, dice.Pick(Colored, Colored, Holed), LayerState(dice));
                }
            }
        }));

    [Fact]
    public void AChipOnOneLaterSampleHidesALayerThere()
    {
        using var renderer = new Renderer();
        var target = renderer.Pass(Referee.Readable(64, 64, samples: 4, PixelFormat.Rgba8), () =>
        {
            // In the top left pixel, this covers only the last of Direct3D's four samples, at (5/8, 7/8).
            Vector2[] pixels = [new(0.5f, 0.95f), new(0.625f, 0.75f), new(0.75f, 0.95f)];
            var chip = new Mesh([.. pixels.Select(at => new Vector3(at.X / 32 - 1, 1 - at.Y / 32, 0))]);
            renderer.Draw(chip, Colored, new RenderState { ColorMask = ColorMask.None });

            var white = new Mesh([new(-2, -2, 0.5f), new(-2, 5, 0.5f), new(5, -2, 0.5f)])
            {
                Colors = [Vector4.One, Vector4.One, Vector4.One],
            };
            renderer.Draw(white, Colored, new RenderState { DepthWrite = false });
        });

        Assert.Equal(191, target.Color.Bytes[0]);
        Assert.Equal(255, target.Color.Bytes[4]);
    }

    private static RenderState LayerState(Dice dice) => new()
    {
        Cull = Cull.Off,
        DepthWrite = false,
        DepthTest = dice.Pick(Compare.Less, Compare.LessEqual, Compare.LessEqual, Compare.NotEqual, Compare.Equal, Compare.Greater),
        Blend = dice.OneIn(3) ? null : BlendState.Transparent,
        ColorMask = dice.OneIn(5) ? ColorMask.None : ColorMask.All,
        Stencil = dice.OneIn(2) ? Counting : null,
    };

    /// <summary>One triangle over the whole picture, tilted along x or y.</summary>
    private static Mesh Sheet(Dice dice, float depth, float tilt)
    {
        var slope = dice.Pick(Vector2.UnitX, Vector2.UnitY) * tilt;
        return Triangle(dice, [new(-1.5f, -1.5f), new(-1.5f, 4), new(4, -1.5f)], at => depth + Vector2.Dot(slope, at));
    }

    /// <summary>So small that it may cover only one sample of a pixel.</summary>
    private static Mesh Chip(Dice dice, float depth)
    {
        var at = new Vector2(dice.Between(-1, 1), dice.Between(-1, 1));
        float size = dice.Pick(0.02f, 0.05f);
        return Triangle(dice, [at, at + new Vector2(0, size), at + new Vector2(size, 0)], _ => depth);
    }

    private static Mesh Triangle(Dice dice, Vector2[] corners, Func<Vector2, float> depthAt) =>
        new([.. corners.Select(corner => new Vector3(corner, depthAt(corner)))]) { Colors = [.. corners.Select(_ => dice.Color())] };
}
