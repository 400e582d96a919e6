using System.CommandLine;
using Raster.Cli.Options;
using Raster.Scenes;
using Raster.Scenes.SceneFiles;
using static System.FormattableString;
using FileOptions = Raster.Cli.Options.FileOptions;

namespace Raster.Cli.Commands;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string> input;
    private readonly Option<bool> json;
    private readonly FileOptions files;

    public InfoCommand()
        : base("info", "Prints a model's counts, bounds and area, in the file's own coordinates.")
    {
        input = this.Argument("model", "A glTF, GLB, OBJ, STL or PLY file.");
        json = this.Flag("--json", "Prints JSON.");
        files = new(this);
    }

    public override string Examples => """
        raster info model.glb
        raster info scan.ply --json
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var model = Model.Load(parsed.GetValue(input)!, files.Open(parsed, terminal));
        var info = model.Info;
        terminal.Out.WriteLine(parsed.Has(json)
            ? JsonWriter.Write(new JsonMembers
            {
                ["triangles"] = info.Triangles,
                ["lines"] = info.Lines,
                ["points"] = info.Points,
                ["vertices"] = info.Vertices,
                ["bounds"] = new JsonMembers { ["min"] = Numbers(info.Min), ["max"] = Numbers(info.Max) },
                ["area"] = info.Area,
                ["materials"] = model.MaterialNames,
                ["animations"] = model.AnimationNames,
                ["cameras"] = model.CameraNames,
            })
            : Terminal.Safe(Invariant($"""
                triangles   {info.Triangles:N0}
                lines       {info.Lines:N0}
                points      {info.Points:N0}
                vertices    {info.Vertices:N0}
                min         {info.Min.X:G9}, {info.Min.Y:G9}, {info.Min.Z:G9}
                max         {info.Max.X:G9}, {info.Max.Y:G9}, {info.Max.Z:G9}
                area        {info.Area:G7}
                materials   {Names(model.MaterialNames)}
                animations  {Names(model.AnimationNames)}
                cameras     {Names(model.CameraNames)}
                """).ReplaceLineEndings("\n")));
        return 0;
    }

    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "none" : string.Join(", ", names);

    private static double[] Numbers(Point3 point) => [point.X + 0, point.Y + 0, point.Z + 0];
}
