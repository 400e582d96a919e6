using System.Numerics;
using System.Text.Json.Nodes;
using Raster.Capture;
using Raster.Scenes;

namespace Raster.StepThrough;

/// <summary>The answers that are pictures. Each is a PNG in a data URL, so that a saved page can carry it as it is.</summary>
internal sealed class PictureAnswers(Inspection inspection)
{
    private const int ThumbnailSide = 256;

    private readonly Numbering<Texture, (Texture Texture, bool IsDepth)> textures = new();
    private readonly Numbering<(CapturedDraw, Graph.Stage, string, int), (CapturedDraw Draw, ShaderStep Step)> steps = new();

    public JsonObject Describe(Texture texture) => new()
    {
        ["id"] = textures.Add(texture, (texture, texture.Format == PixelFormat.Float)),
        ["description"] = $"{texture.Width}×{texture.Height}{(texture.IsCube ? "×6" : "")} {texture.Format}",
    };

    public int NumberOf(CapturedDraw draw, ShaderStep step) =>
        steps.Add((draw, step.Stage, step.Key, step.Occurrence), (draw, step));

    public JsonObject View(CapturedPass pass, FrameView view, CapturedDraw? after, int color) =>
        Encode(Draw(pass, view, after, color),
            view == FrameView.Color ? inspection.OptionsOf(pass) : inspection.OptionsOf(pass) with { Alpha = ImageAlpha.Opaque });

    public JsonObject Thumbnail(CapturedPass pass, int color) =>
        Encode(Shrink(Draw(pass, FrameView.Color, null, color)), inspection.OptionsOf(pass));

    public JsonObject Texture(int number)
    {
        var (texture, isDepth) = textures[number];
        var small = Shrink(texture.IsCube ? texture.Extract(face: 4) : texture);
        return Encode(isDepth ? Scaled(small, pixel => (new Vector3(pixel.X), true), out _, out _) : small, null);
    }

    public JsonObject Value(int number)
    {
        var (draw, step) = steps[number];
        var answer = Encode(Scaled(draw.Picture(step), pixel => (pixel.AsVector3(), pixel.W > 0), out float low, out float high),
            new() { Alpha = ImageAlpha.Straight });
        answer["low"] = Json.Of(low);
        answer["high"] = Json.Of(high);
        return answer;
    }

    private static JsonObject Encode(Texture picture, ImageOptions? options)
    {
        using var png = new MemoryStream();
        picture.Save(png, ImageFormat.Png, options);
        return new() { ["image"] = "data:image/png;base64," + Convert.ToBase64String(png.GetBuffer(), 0, (int)png.Length) };
    }

    private static Texture Shrink(Texture picture)
    {
        int step = (Math.Max(picture.Width, picture.Height) - 1) / ThumbnailSide + 1;
        return Views.Paint(Math.Max(picture.Width / step, 1), Math.Max(picture.Height / step, 1), picture.Format, (x, y) =>
            picture.GetPixel(x * step, y * step));
    }

    /// <summary>Values that suit 0 to 1 are shown as they are; others are stretched to fit. NaN and infinity are magenta.</summary>
    private static Texture Scaled(Texture values, Func<Vector4, (Vector3 Value, bool IsDrawn)> read, out float low, out float high)
    {
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
        for (int i = 0; i < values.Width * values.Height; i++)
        {
            if (read(values.GetPixel(i % values.Width, i / values.Width)) is (var value, true) && value - value == Vector3.Zero)
            {
                (min, max) = (Vector3.Min(min, value), Vector3.Max(max, value));
            }
        }

        float least = Math.Min(min.X, Math.Min(min.Y, min.Z)), most = Math.Max(max.X, Math.Max(max.Y, max.Z));
        bool fits = !(least < most) ? !(least is < 0 or > 1) || least > most : least >= 0 && most is > 0.25f and <= 1.001f;
        var (from, to) = (low, high) = fits ? (0f, 1f) : least < most ? (least, most) : (Math.Min(least, 0), Math.Max(most, 0));
        return Views.Paint(values.Width, values.Height, PixelFormat.Rgba8, (x, y) => read(values.GetPixel(x, y)) switch
        {
            (_, false) => default,
            var (value, _) when value - value != Vector3.Zero => new Vector4(1, 0, 1, 1),
            var (value, _) => new Vector4((value - new Vector3(from)) / (to - from), 1),
        });
    }

    private Texture Draw(CapturedPass pass, FrameView view, CapturedDraw? after, int color) =>
        pass.View(view, after, color) is var picture && pass == inspection.Frame.FinalPass && view == FrameView.Color
            ? inspection.Encoding.Convert(picture)
            : picture;
}
