using System.Text.Json.Nodes;
using Raster.Capture;

namespace Raster.StepThrough;

/// <summary>One run of a shader: its lines' values, its varyings and its texture reads.</summary>
internal sealed class ShaderAnswers(Inspection inspection, PictureAnswers pictures)
{
    private const int MaxReads = 128;

    private readonly Numbering<string, string> files = new();

    /// <summary>Reads of a one-texel stand-in for an unset texture have no footprint to show.</summary>
    public static IEnumerable<TextureRead> Reads(ShaderRun run) =>
        run.Reads.Where(read => read.Texture is not { Width: 1, Height: 1 });

    public JsonObject Source(int file) => new() { ["lines"] = Json.List(inspection.Sources.Lines(files[file]), line => line) };

    public JsonObject Run(PixelFragment fragment)
    {
        var answer = Run(fragment.Draw, fragment.Debug());
        var piece = fragment.Draw.Primitive(fragment.Primitive, fragment.Instance).Pieces[fragment.Piece];
        answer["covered"] = Json.List(
            [0, 1, 2, 3], lane => piece.Coverage((fragment.X & ~1) + lane % 2, (fragment.Y & ~1) + lane / 2) != 0);
        return answer;
    }

    public JsonObject Run(CapturedDraw draw, ShaderRun run) => new()
    {
        ["files"] = Json.List(inspection.Sources.FilesOf(run), file =>
            new JsonObject { ["id"] = files.Add(file, file), ["name"] = ShaderSources.NameOf(file) }),
        ["steps"] = Json.List(inspection.Sources.StepsOf(run), step => new JsonObject
        {
            ["file"] = files.Add(step.File, step.File),
            ["line"] = step.Line,
            ["source"] = inspection.Sources.Line(step)?.Trim(),
            ["name"] = inspection.Sources.NameOf(step),
            ["isNamed"] = step.Name is not null,
            ["isBoolean"] = step.IsBoolean,
            ["active"] = step.ActiveLanes,
            ["lanes"] = Json.Of(step.Lanes),
            ["picture"] = pictures.NumberOf(draw, step),
        }),
        ["varyings"] = Json.List(run.Varyings, varying =>
            new JsonObject { ["name"] = varying.Name, ["corners"] = Json.Of(varying.Corners), ["lanes"] = Json.Of(varying.Lanes) }),
        ["reads"] = Json.List(Reads(run).Take(MaxReads), Read),
        ["moreReads"] = Math.Max(Reads(run).Count() - MaxReads, 0),
        ["results"] = Json.List(run.Results, Json.Of),
        ["isFaithful"] = run.IsFaithful,
        ["isComplete"] = run.IsComplete,
    };

    private JsonObject Read(TextureRead read)
    {
        var texture = read.Texture;
        var heaviest = read.Taps.MaxBy(tap => tap.Weight);
        return new()
        {
            ["name"] = read.Name,
            ["texture"] = pictures.Describe(texture),
            ["filter"] = $"{read.State.Filter}, {read.State.WrapU}",
            ["coordinates"] = Json.List(Enumerable.Range(0, texture.IsCube ? 3 : 2), i => Json.Of(read.Coordinates[i])),
            ["place"] = new JsonArray(
                Json.Of((heaviest.X + 0.5f) / Math.Max(texture.Width >> heaviest.Level, 1)),
                Json.Of((heaviest.Y + 0.5f) / Math.Max(texture.Height >> heaviest.Level, 1))),
            ["level"] = Json.Of(read.Level),
            ["result"] = Json.Of(read.Result),
            ["taps"] = Json.List(read.Taps, tap => new JsonObject
            {
                ["level"] = tap.Level,
                ["face"] = tap.Face,
                ["x"] = tap.X,
                ["y"] = tap.Y,
                ["weight"] = Json.Of(tap.Weight),
                ["color"] = Json.Of(tap.Color),
            }),
        };
    }
}
