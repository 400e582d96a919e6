using System.Numerics;
using static Raster.Shaders.Tests.EffectStage;
using static Raster.Shaders.Tests.Textbook;

namespace Raster.Shaders.Tests;

/// <summary>Each effect against its formula: at 0 ULP where it reads one colour, and otherwise in doubles.</summary>
public class EffectTests
{
    private static readonly Vector3 Ink = new(0.9f, 0.1f, 0.3f), Paper = new(0.2f, 0.8f, 0.7f);

    private readonly EffectStage stage = new();

    public static TheoryData<string> Names => [.. BuiltIns.EffectNames];

    [Fact]
    public void ColorAdjust()
    {
        var effect = new Effect("color-adjust") { ["_Brightness"] = 1.2f, ["_Saturation"] = 1.6f, ["_Contrast"] = 0.7f };
        stage.Check(effect, 0, (x, y) =>
        {
            var c = stage[x, y];
            return Scalar.Lerp(new(0.5f), Scalar.Lerp(new(0.2125f * c.X + 0.7154f * c.Y + 0.0721f * c.Z), c * 1.2f, 1.6f), 0.7f);
        });
        stage.Check(effect, Plain, (x, y) => Mix(0.5, Mix(Luminance(stage[x, y]), (Double3)stage[x, y] * 1.2, 1.6), 0.7));
    }

    [Fact]
    public void Invert() =>
        stage.Check(new("invert") { ["_Amount"] = 0.8f }, 0, (x, y) => Scalar.Lerp(stage[x, y], Vector3.One - stage[x, y], 0.8f));

    [Fact]
    public void ToneMap()
    {
        var effect = new Effect("tone-map") { ["_Exposure"] = 5 };
        stage.Check(effect, 0, (x, y) => new(Aces(stage[x, y].X * 5), Aces(stage[x, y].Y * 5), Aces(stage[x, y].Z * 5)));
        stage.Check(effect, Plain, (x, y) =>
        {
            var c = (Double3)stage[x, y] * 5.0;
            return (2.51 * c * c + 0.03 * c) / (2.43 * c * c + 0.59 * c + 0.14);
        });

        static float Aces(float c) => Scalar.Saturate(c * (2.51f * c + 0.03f) / (c * (2.43f * c + 0.59f) + 0.14f));
    }

    [Fact]
    public void AThirdOfATurnOfHueExchangesTheChannels() =>
        stage.Check(new("hsv") { ["_Hue"] = 1 / 3f }, Plain, (x, y) => new(stage[x, y].Z, stage[x, y].X, stage[x, y].Y));

    [Fact]
    public void HalfATurnOfHueGivesTheComplement() =>
        stage.Check(new("hsv") { ["_Hue"] = -0.5f, ["_Saturation"] = 0.4f, ["_Value"] = 2 }, Plain, (x, y) =>
    {
        Double3 c = stage[x, y];
        return Mix(c.Largest, c.Largest + Math.Min(c.X, Math.Min(c.Y, c.Z)) - c, 0.4) * 2.0;
    });

    [Fact]
    public void Vignette() => stage.Check(new("vignette") { ["_Color"] = Ink }, Plain, (x, y) =>
        Mix(stage[x, y], Ink, 0.8 * Hermite(0.5, 1.4, double.Hypot(x - 15.5, y - 15.5) / 16)));

    [Fact]
    public void Sobel() => stage.Check(Edges("edge-detect"), Plain, (x, y) =>
    {
        double L(int dx, int dy) => Luminance(stage[x + dx, y + dy]);
        double across = L(1, -1) + 2 * L(1, 0) + L(1, 1) - L(-1, -1) - 2 * L(-1, 0) - L(-1, 1);
        double up = L(-1, 1) + 2 * L(0, 1) + L(1, 1) - L(-1, -1) - 2 * L(0, -1) - L(1, -1);
        return Mix(Mix(stage[x, y], Paper, 0.25), Ink, Unit(Math.Abs(across) + Math.Abs(up)));
    });

    [Fact]
    public void RobertsFindsAStepInDepth() => stage.Check(Edges("edge-detect-depth"), Plain, Silhouette);

    [Fact]
    public void RobertsFindsATurnOfTheNormal()
    {
        var turned = new EffectStage(scene =>
            scene.Objects[1].Mesh = new(scene.Objects[1].Mesh!) { Normals = [.. Enumerable.Repeat(Vector3.UnitX, 4)] });
        var effect = Edges("edge-detect-depth");
        effect.Set("_Sensitivity", Vector4.UnitX);

        turned.Check(effect, Plain, Silhouette);
        stage.Check(effect, Plain, (x, y) => Mix(stage[x, y], Paper, 0.25));
    }

    // A spread of 1 puts every tap on a texel's centre.
    [Fact]
    public void GaussianBlur() => stage.Check(Blurring("gaussian-blur"), Plain, Blurred(Blurred((x, y) => stage[x, y], 1), 2));

    [Fact]
    public void BlurWeightsSumToOne()
    {
        var flat = new EffectStage(scene => scene.Objects[0].Material!.Set("_MainTex", Texture.Solid(new(Ink, 1))));
        var blurred = flat.Render(new("gaussian-blur") { ["_DownSample"] = 3 });

        Assert.All(Pixels, pixel => Assert.Equal(0, Vector3.Distance(Ink, At(blurred, pixel.X, pixel.Y)), 1e-5));
    }

    [Fact]
    public void Bloom()
    {
        var glow = Blurred(Blurred((x, y) => (Double3)stage[x, y] * Unit(Luminance(stage[x, y]) - 0.6), 1), 2);
        stage.Check(Blurring("bloom"), Plain, (x, y) => stage[x, y] + glow(x, y));
    }

    [Fact]
    public void MotionBlurIsAGeometricSeriesOfFrames()
    {
        // The wall moves one pixel a frame, and 0.25^4 is the first weight that is too small to see.
        var moving = new EffectStage(scene =>
            Slide(scene, time => scene.Objects[0].Position = new((float)time, EyeHeight, WallDistance)));
        var blurred = moving.Render(new("motion-blur") { ["_BlurAmount"] = 0.25f });

        Assert.All(Pixels.Where(pixel => pixel.X < Size - 4), pixel =>
        {
            var expected = Enumerable.Range(0, 5).Reverse().Select(age =>
                (Double3)moving[pixel.X + age, pixel.Y]).Aggregate((old, now) => Mix(now, old, 0.25));
            Assert.True((expected - At(blurred, pixel.X, pixel.Y)).Largest < Plain);
        });
    }

    [Fact]
    public void VelocityBlurFollowsTheCamera()
    {
        var moving = new EffectStage(scene => Slide(scene, time => scene.Camera.Position = new((float)time, EyeHeight, 0)));
        moving.Check(new("velocity-blur") { ["_BlurSize"] = 1 }, Plain, (x, y) =>
            ((Double3)moving[x, y] + moving[x - 1, y] + moving[x - 2, y]) / 3.0);
    }

    [Theory]
    [InlineData("height")]
    [InlineData("linear")]
    [InlineData("exponential")]
    [InlineData("squared")]
    public void Fog(string mode) => stage.Check(
        new("fog") { ["_Mode"] = mode, ["_FogColor"] = Ink, ["_FogDensity"] = 0.3f, ["_FogStart"] = 1, ["_FogEnd"] = 4.5f },
        Plain,
        (x, y) => Mix(Ink, stage[x, y], mode switch
        {
            "height" => 1 - Unit(0.3 * (4.5 - World(x, y).Y) / 3.5),
            "linear" => (4.5 - Depth(x, y)) / 3.5,
            "exponential" => Math.Exp(-0.3 * Depth(x, y)),
            _ => Math.Exp(-0.09 * Depth(x, y) * Depth(x, y)),
        }));

    [Fact]
    public void NoiseFog()
    {
        // In three quarters of a second the noise drifts 3 pixels across and 6 down.
        var noise = CataloguePoint.RandomImage(Size, Size, new Random(2).NextSingle);
        var effect = new Effect("noise-fog")
        {
            ["_FogColor"] = Ink,
            ["_FogXSpeed"] = 0.125f,
            ["_FogYSpeed"] = -0.25f,
            ["_NoiseAmount"] = 1.5f,
        };
        effect.Set("_NoiseTex", noise, new(TextureFilter.Point));

        stage.Check(effect, Plain, (x, y) =>
            Mix(stage[x, y], Ink,
                Unit((1 - World(x, y).Y / 2) * (1 + 1.5 * (At(noise, (x + 3) % Size, (y + Size - 6) % Size).X - 0.5)))));
    }

    [Fact]
    public void DepthScan() =>
        stage.Check(new("depth-scan") { ["_Color"] = Ink, ["_Center"] = new Vector3(1, 0, 0), ["_Width"] = 3 }, Plain, (x, y) =>
    {
        var offset = World(x, y) - new Double3(1, 0, 0);
        double distance = Math.Sqrt(offset.Dot(offset)), front = 3 + 2 * Seconds;
        return stage[x, y] + (Double3)Ink * (distance > front ? 0 : Math.Pow(Unit((distance - front + 3) / 3), 2));
    });

    [Fact]
    public void WhiteNoiseIsUniformGreyInCellsAndChangesWithTime()
    {
        var effect = new Effect("white-noise") { ["_Intensity"] = 1, ["_Size"] = 2 };
        var first = stage.Render(effect);
        stage.Scene.Time += 0.1;
        var later = stage.Render(effect);
        float[] cells = [.. Pixels.Where(p => p.X % 2 + p.Y % 2 == 0).Select(p => At(first, p.X, p.Y).X)];

        Assert.All(Pixels, p => Assert.Equal(0, Vector3.Distance(new(At(first, p.X & ~1, p.Y & ~1).X), At(first, p.X, p.Y)), 1e-6));
        Assert.All(cells.CountBy(grey => (int)(grey * 4)), quarter => Assert.InRange(quarter.Value, 43, 85));

        // Independent uniform numbers are a third apart on average.
        Assert.Equal(1 / 3.0, cells.Zip(cells[1..]).Average(pair => Math.Abs(pair.First - pair.Second)), 0.05);
        Assert.Equal(1 / 3.0, Pixels.Average(p => Math.Abs(At(first, p.X, p.Y).X - At(later, p.X, p.Y).X)), 0.05);
    }

    // Three quarters of a second is moment 22 at 30 changes a second, and moment 7 at 10.
    [Fact]
    public void WhiteNoise() => stage.Check(new("white-noise") { ["_Size"] = 2 }, 0, (x, y) =>
        Scalar.Lerp(stage[x, y], new Vector3(Hashed(x / 2, y / 2, 22)), 0.3f));

    [Fact]
    public void Glitch() => stage.Check(new("glitch") { ["_Bands"] = 8, ["_Intensity"] = 0.2f, ["_Probability"] = 0.7f }, Plain, (x, y) =>
    {
        double slide = Hashed(0, y / 4, 7) < 0.7 ? (2.0 * Hashed(1, y / 4, 7) - 1) * 0.2 : 0, apart = 0.004 + Math.Abs(slide) / 4;
        return new Double3(Shifted(slide + apart).X, Shifted(slide).Y, Shifted(slide - apart).Z);

        // Bilinear weights are in 256ths.
        Double3 Shifted(double share)
        {
            int position = (int)Math.Round((x + share * Size) * 256);
            return Mix(stage[position >> 8, y], stage[(position >> 8) + 1, y], (position & 255) / 256.0);
        }
    });

    [Fact]
    public void GlitchSplitsTheChannels() =>
        stage.Check(new("glitch") { ["_Probability"] = 0, ["_ColorSplit"] = 2f / Size }, 0, (x, y) =>
        new(stage[x + 2, y].X, stage[x, y].Y, stage[x - 2, y].Z));

    [Fact]
    public void GlitchSlidesSomeBandsWhole()
    {
        // Green holds x, so its change is the slide.
        var ramp = Texture.FromColors(64, 1, [.. Enumerable.Range(0, 64).Select(x => new Vector4(x / 32f))]);
        var ruler = new EffectStage(scene =>
        {
            scene.Objects[0].Material!.Set("_MainTex", ramp, new(TextureFilter.Point));
            scene.Objects[1].Visible = false;
        });
        var torn = ruler.Render(new("glitch") { ["_Bands"] = 16, ["_Intensity"] = 0.25f, ["_Probability"] = 0.5f });
        float[] slides = [.. Enumerable.Range(0, 16).Select(band => At(torn, 16, 2 * band).Y - ruler[16, 0].Y)];

        Assert.All(Pixels.Where(p => p.X is > 8 and < 23), p =>
            Assert.Equal(slides[p.Y / 2], At(torn, p.X, p.Y).Y - ruler[p.X, p.Y].Y, 1e-3));
        Assert.InRange(slides.Count(slide => slide == 0), 3, 13);
        Assert.InRange(slides.Max(Math.Abs), 0.1f, 0.25f);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ARegionHasThePixelsOfTheWholePicture(string name)
    {
        stage.Scene.Image = stage.Scene.Image with { Width = 203, Height = 171 };
        var (whole, part) = (stage.Render(new(name)), stage.Render(new(name), new PixelRect(71, 63, Size, Size)));

        Assert.All(Pixels, p => Assert.Equal(whole.GetPixel(71 + p.X, 63 + p.Y), part.GetPixel(p.X, p.Y)));
    }

    private static float Hashed(int x, int y, int moment)
    {
        uint bits = unchecked((uint)x * 0x27D4EB2Fu + (uint)y * 0x165667B1u + (uint)moment * 0x3C6EF372u + 1);
        bits = unchecked((bits ^ (bits >> 16)) * 0x7FEB352Du);
        bits = unchecked((bits ^ (bits >> 15)) * 0x2C1B3C6Du);
        return (bits >> 8) / 16_777_216f;
    }

    private static double Luminance(Double3 c) => c.Dot(new(0.2125, 0.7154, 0.0721));

    private static Effect Edges(string name) =>
        new(name) { ["_EdgeOnly"] = 0.25f, ["_EdgeColor"] = Ink, ["_BackgroundColor"] = Paper };

    private static Effect Blurring(string name) => new(name) { ["_Iterations"] = 2, ["_BlurSpread"] = 1, ["_DownSample"] = 1 };

    /// <summary>The 5 by 5 Gaussian of sigma 1, as the book rounds it, with its taps so far apart.</summary>
    private static Func<int, int, Double3> Blurred(Func<int, int, Double3> image, int stride)
    {
        double[] weights = [0.0545, 0.2442, 0.4026, 0.2442, 0.0545];
        Double3[] result = [.. Pixels.Select(p =>
            Enumerable.Range(0, 25).Aggregate((Double3)0.0, (sum, i) => sum + weights[i % 5] * weights[i / 5]
            * image(Math.Clamp(p.X + (i % 5 - 2) * stride, 0, Size - 1), Math.Clamp(p.Y + (i / 5 - 2) * stride, 0, Size - 1))))];
        return (x, y) => result[y * Size + x];
    }

    /// <summary>Hides the panel, and calls an action with a distance that grows by one of the wall's pixels a frame.</summary>
    private static void Slide(Scenes.Scene scene, Action<double> move) =>
        (scene.Objects[1].Visible, scene.Fps, scene.Animation) = (false, 4, time => move(time - Seconds));

    private Double3 Silhouette(int x, int y) =>
        Depth(x + 1, y + 1) != Depth(x - 1, y - 1) || Depth(x - 1, y + 1) != Depth(x + 1, y - 1)
            ? Ink : Mix(stage[x, y], Paper, 0.25);
}
