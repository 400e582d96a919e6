using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Capture;
using static Raster.Core.Tests.Capture.Frames;
using static Raster.Hlsl;

namespace Raster.Core.Tests.Capture;

public class DebugRunTests
{
    [Fact]
    public void EachLineHasItsValuesForTheFourPixels()
    {
        int first = Line() + 3;
        using var frame = Draw(Shader.Create(v => (v.Position, new { v.Uv }), i =>
        {
            var scaled = i.Uv * 32;
            var width = Fwidth(scaled.X * scaled.X);
            var tinted = Tint.RGB * 0.5f;
            return new Float4(tinted * width, scaled.Y);
        }));

        var run = frame.Pixel(3, 2).Fragments[0].Debug();
        ShaderStep At(int line) => run.Steps.Single(step => step.Line == first + line);
        Assert.EndsWith("DebugRunTests.cs", At(0).File, StringComparison.Ordinal);
        Assert.Equal([[5, 27], [7, 27], [5, 25], [7, 25]], At(0).Lanes);
        Assert.Equal([[24], [24], [24], [24]], At(1).Lanes);
        Assert.Equal([0.5, 0.5, 0.5], At(2).Lanes[0]);
        Assert.Equal(new Vector4(12, 12, 12, 27), run.Results[1]);
        Assert.Equal("Uv", run.Varyings.Single().Name);
        Assert.Equal([[0, 0], [0, 2], [2, 0]], run.Varyings[0].Corners);
        Assert.Equal(new Vector4(7, 27, 0, 1), frame.Draws[0].Picture(At(0)).GetPixel(3, 2));
    }

    [Fact]
    public void ATuplesElementsKeepTheirNames()
    {
        using var frame = Draw(Shader.Create(v => (v.Position, (Where: v.Uv, Tone: v.Color)), i => i.Tone * i.Where.X));
        Assert.Equal(["Where", "Tone"], frame.Pixel(0, 0).Fragments[0].Debug().Varyings.Select(varying => varying.Name));
    }

    [Fact]
    public void ABreakpointSeesTheChosenPixelInEachRealIteration()
    {
        List<string> seen = [];
        using var frame = Draw(Shader.Create(v => v.Position, () =>
        {
            var sum = Var(0f);
            For(0, (Int)Fragment.Position.X, n =>
            {
                sum.Value += (Float)n + 1;
                seen.Add($"{ShaderSource.Name("sum", sum.Value)}");
            });
            return sum.Value;
        }));
        seen.Clear();

        var run = frame.Pixel(3, 0).Fragments[0].Debug();
        Assert.Equal(["1", "3", "6"], seen);
        Assert.Equal([15, 15, 0b1010], run.Steps.Where(step => step.Name == "sum").Select(step => step.ActiveLanes));
        Assert.Equal(new Vector4(10, 10, 10, 1), frame.Draws[0].Picture("sum").GetPixel(4, 9));
    }

    [Fact]
    public void AnEndlessLoopIsCutShortButStillEndsWithTheRightNumber()
    {
        using var frame = Draw(Shader.Create(v => v.Position, () =>
        {
            ShaderSource.MarkLine("endless.shader", 1);
            var count = Var(0f);
            Loop(() => count.Value += 1);
            return count.Value;
        }), new RenderTarget(2, 2));
        var run = frame.Pixel(0, 0).Fragments[0].Debug();
        Assert.Equal((65_536, true, false), (run.Results[0].X, run.IsFaithful, run.IsComplete));
    }

    [Fact]
    public void AnotherLanguageGivesItsOwnLinesAndNames()
    {
        using var frame = Draw(Shader.Create(v => (v.Position, v.Uv), uv =>
        {
            var unmarked = uv * 2;
            ShaderSource.MarkLine("a.shader", 12);
            var doubled = ShaderSource.Name("doubled", unmarked.X * 2);
            ShaderSource.MarkLine("a.shader", 13);
            return doubled + 1;
        }));
        Assert.Equal(
            [("a.shader", 12, "doubled", 0.125), ("a.shader", 13, null, 1.125)],
            frame.Pixel(0, 0).Fragments[0].Debug().Steps.Select(step => (step.File, step.Line, step.Name, step.Lanes[0][0])));
    }

    [Fact]
    public void AChangedCapturedValueIsReportedAndDoesNotDisturbTheHistory()
    {
        float level = 1;
        using var frame = Draw(Shader.Create(v => v.Position, () => Tint * level));
        level = 0;
        Assert.Equal(Vector4.One, frame.Pixel(0, 0).Color);
        Assert.False(frame.Pixel(0, 0).Fragments[0].Debug().IsFaithful);
    }

    [Fact]
    public void AValueThatNeedsAnUnusedUniformIsUnknown()
    {
        var unused = Uniform.Float("unused");
        using var frame = Draw(Shader.Create(v => (v.Position, v.Uv), uv =>
        {
            ShaderSource.Name("lost", unused * uv);
            ShaderSource.Name("kept", uv.X);
            return Tint;
        }));
        var run = frame.Pixel(0, 0).Fragments[0].Debug();
        Assert.Empty(run.Steps.Single(step => step.Name == "lost").Lanes);
        Assert.Equal(1 / 32.0, run.Steps.Single(step => step.Name == "kept").Lanes[0][0]);
        Assert.Contains(
            "'unused'", Assert.Throws<ArgumentException>(() => frame.Draws[0].Picture("lost")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(TextureFilter.Point, 1, 1, 2f)]
    [InlineData(TextureFilter.Bilinear, 1, 4, 2f)]
    [InlineData(TextureFilter.Trilinear, 1, 8, 1.585f)]
    [InlineData(TextureFilter.Trilinear, 4, 12, 0f)]
    public void TheTexelsAndWeightsAddUpToTheRead(TextureFilter filter, int anisotropy, int taps, float level)
    {
        byte[] bytes = new byte[4 * 48 * 16];
        new Random(1).NextBytes(bytes);
        var image = Uniform.Sampler2D("image");
        using var frame = Frames.Capture(renderer =>
        {
            renderer.Set(image, Texture.FromBytes(48, 16, bytes), new SamplerState(filter) { Anisotropy = anisotropy });
            renderer.Draw(Screen(), Shader.Create(v => (v.Position, v.Uv), uv => image.Sample(uv + 0.01f)));
        });

        var read = frame.Pixel(5, 6).Fragments[0].Debug().Reads.Single();
        Assert.InRange(read.Taps.Count, taps, anisotropy > 1 ? 16 : taps);
        Assert.Equal(level, read.Level, 0.01f);
        var mixed = read.Taps.Aggregate(Vector4.Zero, (sum, tap) =>
            sum + tap.Weight * read.Texture.Extract(tap.Level).GetPixel(tap.X, (16 >> tap.Level) - 1 - tap.Y));
        Assert.True(Vector4.Distance(mixed, read.Result) < 1e-5f);
    }

    private static int Line([CallerLineNumber] int line = 0) => line;

    private static FrameCapture Draw(Shader shader, RenderTarget? target = null) =>
        Frames.Capture(renderer => renderer.Draw(Screen(), shader), target);
}
