using System.Globalization;
using System.Text.Json.Nodes;
using Raster.Capture;

namespace Raster.StepThrough;

/// <summary>
/// Everything that the page can ask of a capture. A question is a word and some numbers, with slashes between them.
/// </summary>
internal sealed class Questions
{
    private readonly Inspection inspection;
    private readonly PictureAnswers pictures;
    private readonly FrameAnswers draws;
    private readonly ShaderAnswers shaders;

    public Questions(Inspection inspection, int version = 0)
    {
        this.inspection = inspection;
        Version = version;
        pictures = new PictureAnswers(inspection);
        draws = new FrameAnswers(inspection, pictures);
        shaders = new ShaderAnswers(inspection, pictures);
    }

    /// <summary>Changes when the scene is loaded again.</summary>
    public int Version { get; }

    /// <summary>The pixel to begin with.</summary>
    public (int X, int Y)? Start { get; set; }

    /// <exception cref="ArgumentException">There is no such question, or nothing with those numbers.</exception>
    public JsonNode Answer(string question) => question.Split('/') switch
    {
        ["frame"] => draws.Frame(Version, Start ??= inspection.FindStart()),
        ["draw", var draw] => draws.Details(Draw(draw)),
        ["fates", var draw] =>
            new JsonObject(Draw(draw).Fates().Select(fate => KeyValuePair.Create(Json.Word(fate.Key), (JsonNode?)fate.Value))),
        ["view", var pass, var view, var after, var color] =>
            pictures.View(Pass(pass), Views.Named(view), after == "all" ? null : Draw(after), Number(color)),
        ["thumbnail", var pass, var color] => pictures.Thumbnail(Pass(pass), Number(color)),
        ["texture", var texture] => pictures.Texture(Number(texture)),
        ["picture", var step] => pictures.Value(Number(step)),
        ["mesh", var draw, var instance] => GeometryAnswers.Mesh(Draw(draw), Number(instance)),
        ["primitive", var draw, var instance, var index] =>
            GeometryAnswers.Primitive(Draw(draw).Primitive(Number(index), Number(instance))),
        ["coverage", var draw, var instance, var index, var piece, var x, var y] =>
            GeometryAnswers.Coverage(
                Draw(draw).Pass, Draw(draw).Primitive(Number(index), Number(instance)).Pieces[Number(piece)], Number(x), Number(y)),
        ["vertex", var draw, var instance, var index] =>
            shaders.Run(Draw(draw), Draw(draw).Vertex(Number(index), Number(instance)).Debug()),
        ["pixel", var scope, var x, var y] => PixelAnswers.History(inspection, Scope(scope), Number(x), Number(y)),
        ["fragment", var scope, var x, var y, var index] =>
            shaders.Run(inspection.Pixel(Scope(scope), Number(x), Number(y)).Fragments[Number(index)]),
        ["source", var file] => shaders.Source(Number(file)),
        _ => throw new ArgumentException("There is no such question."),
    };

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new ArgumentException("A number was expected.");

    private CapturedDraw Draw(string index) => inspection.Frame.Draws[Number(index)];

    private CapturedPass Pass(string index) => inspection.Frame.Passes[Number(index)];

    private CapturedPass? Scope(string scope) => scope == "frame" ? null : Pass(scope);
}
