using System.Text.Json.Nodes;

namespace Raster.StepThrough;

/// <summary>Makes a page that works offline, by asking beforehand the questions that it will ask.</summary>
internal sealed class Export(Inspection inspection, Questions questions)
{
    // Pictures are most of the file's size, so only so many of each kind are kept.
    private const int MaxPasses = 12, MaxSteps = 16, MaxValuePictures = 24, MaxDraws = 200, MaxFragments = 32;

    private readonly JsonObject answers = [];
    private int valuePictures;

    public byte[] Build(Choices choices)
    {
        choices.Check(inspection);
        var frame = Ask($"frame");
        var pixels = choices.Pixels.Count > 0 ? choices.Pixels : [questions.Start!.Value];
        frame["start"] = Json.Whole(pixels[0].X, pixels[0].Y);
        frame["saved"] = new JsonObject
        {
            ["pixels"] = Json.List(pixels, pixel => Json.Whole(pixel.X, pixel.Y)),
            ["primitives"] = Json.List(choices.Primitives, primitive => Json.Whole(primitive.Draw, primitive.Index)),
        };
        AskAboutFrame();
        foreach (var (x, y) in pixels)
        {
            AskAboutPixel(x, y);
        }

        foreach (var (draw, index) in choices.Primitives)
        {
            AskAboutPrimitive(draw, 0, index, null);
        }

        return Page.Build(answers);
    }

    private JsonNode Ask(FormattableString question)
    {
        string text = FormattableString.Invariant(question);
        return answers[text] ??= questions.Answer(text);
    }

    private void AskAboutFrame()
    {
        var frame = inspection.Frame;
        Array.ForEach(Views.Names, view => Ask($"view/{frame.MainPass.Index}/{view}/all/0"));
        foreach (var pass in frame.Passes.TakeLast(MaxPasses))
        {
            for (int color = 0; color < Math.Max(pass.Formats.Count, 1); color++)
            {
                Ask($"thumbnail/{pass.Index}/{color}");
                Ask($"view/{pass.Index}/color/all/{color}");
            }
        }

        foreach (var draw in frame.Draws.Take(MaxDraws))
        {
            AskAboutDraw(draw.Index);
            if (frame.Draws.Count <= MaxSteps)
            {
                Ask($"view/{draw.Pass.Index}/color/{draw.Index}/0");
                Ask($"fates/{draw.Index}");
            }
        }
    }

    private void AskAboutDraw(int draw) => AskAboutTextures(Ask($"draw/{draw}")["uniforms"]!);

    private void AskAboutTextures(JsonNode users)
    {
        foreach (var texture in users.AsArray().Select(user => user!["texture"]).OfType<JsonNode>())
        {
            Ask($"texture/{texture["id"]}");
        }
    }

    private void AskAboutPixel(int x, int y)
    {
        int shown = (int)Ask($"pixel/frame/{x}/{y}")["shown"]!;
        var fragments = inspection.Pixel(null, x, y).Fragments;
        foreach (var (index, fragment) in fragments.Index())
        {
            AskAboutDraw(fragment.Draw.Index);
            if (index == shown || index >= fragments.Count - MaxFragments)
            {
                AskAboutPrimitive(fragment.Draw.Index, fragment.Instance, fragment.Primitive, (fragment.X, fragment.Y));
                AskAboutRun(Ask($"fragment/frame/{x}/{y}/{index}"), withPictures: index == shown);
            }
        }
    }

    private void AskAboutPrimitive(int draw, int instance, int index, (int X, int Y)? pixel)
    {
        var primitive = Ask($"primitive/{draw}/{instance}/{index}");
        AskAboutDraw(draw);
        Ask($"fates/{draw}");
        Ask($"mesh/{draw}/{instance}");
        foreach (var corner in primitive["corners"]!.AsArray())
        {
            AskAboutRun(Ask($"vertex/{draw}/{instance}/{corner!["index"]}"), withPictures: false);
        }

        foreach (var (piece, setup) in primitive["pieces"]!.AsArray().Index())
        {
            var (x, y) = pixel ?? ((int)setup!["firstPixel"]![0]!, (int)setup["firstPixel"]![1]!);
            Ask($"coverage/{draw}/{instance}/{index}/{piece}/{x}/{y}");
        }
    }

    private void AskAboutRun(JsonNode run, bool withPictures)
    {
        AskAboutTextures(run["reads"]!);
        int[] files = [.. run["files"]!.AsArray().Select(file => (int)file!["id"]!)];
        Array.ForEach(files, file => Ask($"source/{file}"));
        var steps = run["steps"]!.AsArray()
            .Where(step => withPictures && (int)step!["file"]! == files[0] && step["lanes"]!.AsArray().Count > 0);
        foreach (var step in steps.GroupBy(step => ((int)step!["line"]!, (string?)step["name"])).Select(runs => runs.Last()!))
        {
            if (valuePictures < MaxValuePictures && !answers.ContainsKey($"picture/{step["picture"]}"))
            {
                try
                {
                    Ask($"picture/{step["picture"]}");
                    valuePictures++;
                }
                catch (ArgumentException)
                {
                    // Elsewhere in the draw, the value needs a uniform that was not recorded. The page offers no picture of it.
                }
            }
        }
    }
}
