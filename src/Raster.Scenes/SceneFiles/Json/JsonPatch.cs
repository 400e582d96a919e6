using System.Globalization;

namespace Raster.Scenes.SceneFiles;

/// <summary>Changes one value of a JSON tree from text such as <c>lights[0].color=#ff8000</c>.</summary>
internal static class JsonPatch
{
    public static void Apply(JsonValue root, string setting)
    {
        var place = new SourcePlace(SourcePlace.SettingPrefix + setting, 0, 0);
        var (steps, text) = Split(setting, place);
        var value = ParseValue(text, place);
        var container = root;
        for (int i = 0; ; i++)
        {
            bool last = i == steps.Count - 1;
            var found = Child(container, steps[i], place);
            if (last && found is not null)
            {
                found.ReplaceWith(value.Kind == JsonKind.Null ? null : value);
                return;
            }

            if (found is null && value.Kind != JsonKind.Null)
            {
                found = last ? value : new JsonValue(steps[i + 1] == "0" ? JsonKind.List : JsonKind.Object, place);
                container.Add(container.Kind == JsonKind.Object ? steps[i] : null, found);
            }

            if (last || found is null)
            {
                return;
            }

            container = found;
        }
    }

    /// <summary>Null means that the step names a place where a value may be added.</summary>
    private static JsonValue? Child(JsonValue container, string step, SourcePlace place)
    {
        if (container.Kind == JsonKind.Object)
        {
            return container[step];
        }

        if (container.Kind != JsonKind.List)
        {
            throw place.Error($"this is {container.Description}, so it has no \"{step}\"; set the whole of it instead",
                container.Path);
        }

        if (int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index))
        {
            return index < container.Items.Count ? container.Items[index]
                : index == container.Items.Count ? null
                : throw place.Error($"there is no item {index} in {container.Description}; items count from 0", container.Path);
        }

        var names = container.Items.Select(item => item["name"]?.Text).OfType<string>();
        return container.Items.FirstOrDefault(item => item["name"]?.Text == step)
            ?? throw place.Error(Spelling.Unknown("item", step, names), container.Path);
    }

    private static (List<string> Steps, string Value) Split(string setting, SourcePlace place)
    {
        var steps = new List<string>();
        for (var rest = setting.AsSpan().TrimStart(); ;)
        {
            var (start, close) = rest.StartsWith("[\"") ? (2, "\"]") : rest.StartsWith("[") ? (1, "]")
                : (rest.StartsWith(".") ? 1 : 0, "");
            rest = rest[start..];
            int length = close.Length > 0 ? rest.IndexOf(close) : rest.IndexOfAny(".[=");
            if (length <= 0)
            {
                throw place.Error("expected PATH=VALUE, such as camera.fieldOfView=40 or lights[0].color=#ffcc88");
            }

            steps.Add(rest[..length].Trim().ToString());
            rest = rest[(length + close.Length)..].TrimStart();
            if (rest.StartsWith("="))
            {
                return (steps, rest[1..].Trim().ToString());
            }
        }
    }

    /// <summary>Shells eat quotes and brackets, so a bare word is text and bare numbers with commas are a list.</summary>
    private static JsonValue ParseValue(string text, SourcePlace place)
    {
        try
        {
            var list = JsonParser.Parse($"[{text}]", place.File);
            return (list.Items.Count == 1 ? list.Items[0] : list).CopyAt(place);
        }
        catch (InputException e) when (text[0] is '[' or '{' or '"')
        {
            throw place.Error(e.Cause);
        }
        catch (InputException)
        {
            return new JsonValue(JsonKind.Text, place) { Text = text };
        }
    }
}
