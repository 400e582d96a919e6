using System.Numerics;
using Raster.Capture;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.StepThrough;

/// <summary>A scene's captured frame, with what the scene says about it.</summary>
internal sealed class Inspection : IDisposable
{
    private (CapturedPass? Pass, int X, int Y, PixelHistory History)? recent;

    public Inspection(string input, Scene scene, InputFiles files, SceneRenderer renderer)
    {
        Input = input;
        Encoding = new PictureEncoding(scene, ImageFormat.Png, null);
        Sources = new ShaderSources(files);
        Frame = SceneCapture.Capture(renderer, scene, null, Culled, default);
    }

    public string Input { get; }

    public FrameCapture Frame { get; }

    public PictureEncoding Encoding { get; }

    public ShaderSources Sources { get; }

    public List<(string Name, CullReason Reason)> Culled { get; } = [];

    public static DrawReason ReasonOf(CapturedDraw draw) => (DrawReason)draw.Label!.Reason!;

    public static string? NameOf(Light? light) => light is null ? null : light.Name ?? $"{Json.Word(light.Type)} light";

    public static string? PassNameOf(CapturedDraw draw) => ReasonOf(draw) is var reason && reason.Pass.Name is { } name
        ? (name == draw.Label!.Name ? null : name)
        : reason.Object is null ? null : reason.Pass.LightMode.ToString();

    /// <summary>
    /// The fragment that most decides how a pixel looks: the last of the scene itself to pass, lights added to it aside.
    /// </summary>
    public static int ShownFragment(PixelHistory history) =>
        history.Fragments.Count == 0 ? -1 : history.Fragments.Index().MaxBy(pair => (
        ReasonOf(pair.Item.Draw).Draw.Purpose is DrawPurpose.Object or DrawPurpose.Skybox,
        pair.Item.Outcome >= FragmentOutcome.Blended,
        ReasonOf(pair.Item.Draw).Pass.LightMode != LightMode.ForwardAdd,
        pair.Item.Draw.Index,
        pair.Item.Samples.Count(sample => sample.Outcome >= FragmentOutcome.Blended),
        pair.Index)).Index;

    /// <summary>A pixel of one pass, or of the whole frame.</summary>
    public PixelHistory Pixel(CapturedPass? pass, int x, int y)
    {
        if (recent is not { } last || (last.Pass, last.X, last.Y) != (pass, x, y))
        {
            recent = last = (pass, x, y, pass?.Pixel(x, y) ?? Frame.Pixel(x, y));
        }

        return last.History;
    }

    /// <summary>The bytes that a PNG of a pass holds for a colour.</summary>
    public int[] BytesOf(CapturedPass pass, Vector4 color)
    {
        Texture pixel = new(1, 1, pass.Formats.Count > 0 ? pass.Formats[0] : PixelFormat.Rgba8);
        Texture? scratch = null;
        pixel.SetPixel(0, 0, color);
        var options = OptionsOf(pass);
        var bytes = PixelRows.Bytes(pass == Frame.FinalPass ? Encoding.Convert(pixel) : pixel, 0, options, ref scratch);
        return [bytes[0], bytes[1], bytes[2], options.Alpha == ImageAlpha.Opaque ? 255 : bytes[3]];
    }

    public ImageOptions OptionsOf(CapturedPass pass) =>
        pass == Frame.FinalPass ? Encoding.Options : Encoding.Options with { Alpha = ImageAlpha.Opaque };

    public void CheckPixel(int x, int y)
    {
        if (!Frame.FinalPass.Region.Contains(x, y))
        {
            throw new InputException(
                Input, $"pixel {x},{y} is not within its {Frame.FinalPass.Width}x{Frame.FinalPass.Height} picture");
        }
    }

    /// <summary>A pixel near the middle that shows an object, to begin with.</summary>
    public (int X, int Y) FindStart()
    {
        var (width, height) = (Frame.FinalPass.Width, Frame.FinalPass.Height);
        var tries = Enumerable.Range(0, 25)
            .Select(i => (X: i % 5 - 2, Y: i / 5 - 2)).OrderBy(step => step.X * step.X + step.Y * step.Y)
            .Select(step => (X: width * (5 + step.X) / 10, Y: height * (5 + step.Y) / 10)).ToList();
        return tries.FirstOrDefault(
            at => Pixel(null, at.X, at.Y).Fragments.Any(fragment => ReasonOf(fragment.Draw).Object is not null), tries[0]);
    }

    public void Dispose() => Frame.Dispose();
}
