namespace Raster.Scenes.SceneFiles;

/// <summary>A number, vector or colour that changes with time.</summary>
internal sealed class Keyframes
{
    private static readonly WordShape Interpolations = new("interpolation", "linear", "smooth", "step");
    private static readonly WordShape Repeats = new("repeat mode", "once", "loop", "pingPong");

    private readonly JsonValue json;
    private readonly double[] times;
    private readonly JsonValue[] values;
    private readonly Interpolation interpolation;
    private readonly Repeat repeat;

    public Keyframes(JsonValue json)
    {
        this.json = json;
        var keys = json["keys"]!.Items;
        times = new double[keys.Count];
        values = new JsonValue[keys.Count];
        for (int i = 0; i < keys.Count; i++)
        {
            times[i] = keys[i]["time"]!.Number;
            values[i] = keys[i]["value"]!;
            if (i > 0 && times[i] <= times[i - 1])
            {
                throw keys[i]["time"]!.Error("each key must come later than the one before it");
            }
        }

        interpolation = (Interpolation)(json["interpolation"] is { } how ? Interpolations.IndexOf(how) : 0);
        repeat = (Repeat)(json["repeat"] is { } mode ? Repeats.IndexOf(mode) : 0);
    }

    private enum Interpolation
    {
        Linear,
        Smooth,
        Step,
    }

    private enum Repeat
    {
        Once,
        Loop,
        PingPong,
    }

    /// <summary>The time at which the keys have all been played once.</summary>
    public double End => repeat == Repeat.PingPong ? 2 * times[^1] - times[0] : times[^1];

    /// <summary>A value of the given shape, or keys that hold such values.</summary>
    public static Shape Of(Shape value, string? name = null) =>
        new ChoiceShape(value, new LazyShape(() => KeysOf(value))) { Name = name };

    public static bool AreIn(JsonValue value) => value.Kind == JsonKind.Object && value["keys"] is not null;

    public JsonValue At(double time)
    {
        double length = times[^1] - times[0], period = End - times[0];
        if (repeat != Repeat.Once && length > 0)
        {
            double phase = time - times[0] - Math.Floor((time - times[0]) / period) * period;
            time = times[0] + (phase > length ? period - phase : phase);
        }

        int found = Array.BinarySearch(times, time), before = found >= 0 ? found : ~found - 1;
        if (found >= 0 || before < 0 || before == times.Length - 1 || interpolation == Interpolation.Step)
        {
            return values[Math.Max(before, 0)];
        }

        double t = (time - times[before]) / (times[before + 1] - times[before]);
        return Mix(values[before], values[before + 1], interpolation == Interpolation.Smooth ? t * t * (3 - 2 * t) : t);
    }

    private static RecordShape KeysOf(Shape value)
    {
        var key = new RecordShape("{ \"time\": ..., \"value\": ... }") { Required = ["time", "value"] };
        key.Add("time", Shape.Number, "In seconds.");
        key.Add("value", value, "The value at that time.");
        var keys = new RecordShape("{ \"keys\": [...] }") { Required = ["keys"] };
        keys.Add("keys", new ListShape(key, least: 1, expected: "a list of at least one key"), "The values at given times, in order.");
        keys.Add("interpolation", Interpolations, "How values between keys are found; smooth eases out of and into each key.");
        keys.Add("repeat", Repeats, "What happens after the last key.");
        return keys;
    }

    private JsonValue Mix(JsonValue a, JsonValue b, double t)
    {
        if (a.Kind == JsonKind.Number && b.Kind == JsonKind.Number)
        {
            return Between(a.Number, b.Number);
        }

        var mixed = new JsonValue(JsonKind.List, json.Place);
        for (int i = 0; i < 4; i++)
        {
            mixed.Add(null, Between(a.Vector4[i], b.Vector4[i]));
        }

        return mixed;

        JsonValue Between(double from, double to) => new(JsonKind.Number, json.Place) { Number = from + (to - from) * t };
    }
}
