using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes.SceneFiles;

/// <summary>The state of reading one scene: what has been named so far, what is still to load, and what moves.</summary>
internal sealed class SceneReader(InputFiles files, string? folder)
{
    private readonly List<Action<double>> animations = [];
    private readonly List<Action> afterLoading = [];
    private readonly Dictionary<string, Asset> assets = [];
    private readonly Dictionary<string, string> paths = [];
    private readonly List<Asset> pending = [];

    public Scene Scene { get; } = new();

    public InputFiles Files { get; } = files;

    public Dictionary<string, Material> Materials { get; } = [];

    public List<SceneObject> NamedObjects { get; } = [];

    public List<Action> DeepChecks { get; } = [];

    /// <summary>Whether the scene is a model's default setting.</summary>
    public bool IsBareModel { get; set; }

    /// <summary>Whether a bare model is turned upright and toward the camera.</summary>
    public bool TurnsBareModel => IsBareModel && !CameraHasPose;

    /// <summary>Whether the camera is placed by a pose, which is measured in its models' own coordinates.</summary>
    public bool CameraHasPose { get; private set; }

    /// <summary>The seconds until every keyframe and model animation has played once.</summary>
    public double Duration { get; private set; }

    public SceneReader Read(JsonValue json, IEnumerable<string> settings) => Files.Run(() => ReadAll(json, settings));

    private SceneReader ReadAll(JsonValue json, IEnumerable<string> settings)
    {
        foreach (string setting in settings)
        {
            JsonPatch.Apply(json, setting);
        }

        // A newer file is told so before it is told of fields that this version lacks.
        if (json["version"] is { Kind: JsonKind.Number, Number: > 1 } version)
        {
            throw version.Error($"this Raster reads version 1, not {version.Description}; update it");
        }

        SceneFields.Scene.Check(json);

        // A camera's pose is measured in the model's own coordinates, which turning the model would spoil.
        CameraHasPose = json["camera"]?["pose"] is not null;
        if (IsBareModel && CameraHasPose)
        {
            DefaultSettings.LeaveUnturned(json);
        }

        SceneFields.Scene.Apply(Scene, json, this);
        Workers.For(pending.Count, i => pending[i].Load());
        afterLoading.ForEach(action => action());
        if (json["turntable"] is { } frames)
        {
            // The table's axis must not depend on the moment that is drawn first.
            animations.ForEach(animation => animation(0));
            var subject = Scene.Camera.Parent is null ? json["camera"]?["lookAt"] : null;
            Staging.AddTurntable(this, frames.Int, subject is { Kind: JsonKind.List } ? subject.Vector3 : null);
        }

        if (animations.Count > 0)
        {
            Scene.Animation = AnimationOf([.. animations]);
            if (Scene.Camera.AutoFrame && json["camera"]?.Items.Any(Keyframes.AreIn) != true)
            {
                Staging.HoldCamera(Scene, Duration);
            }

            Scene.Animation(Scene.Time);
        }

        foreach (string warning in Scene.FindWarnings())
        {
            Files.Warn(json.Place.File, warning);
        }

        return this;
    }

    /// <summary>Compiles every variant of the scene's .shader files, which rendering does only as it needs them.</summary>
    public void CompileShaders() => DeepChecks.ForEach(check => check());

    /// <summary>Sets a value now, and again in every frame if it has keyframes or follows something that has.</summary>
    public void Bind(JsonValue value, Action<JsonValue> set, bool follows = false)
    {
        var keys = Keyframes.AreIn(value) ? new Keyframes(value) : null;
        set(keys?.At(Scene.Time) ?? value);
        if (keys is not null || follows)
        {
            Animate(time => set(keys?.At(time) ?? value), keys?.End ?? 0);
        }
    }

    public void Animate(Action<double> animation, double end)
    {
        animations.Add(animation);
        Duration = Math.Max(Duration, end);
    }

    /// <summary>The file that a path in the scene means.</summary>
    public string Find(JsonValue path, IEnumerable<string>? builtIns = null)
    {
        string problem = "";
        if ((paths.GetValueOrDefault(path.Text) ?? Files.Find(path.Text, folder, out problem)) is { } found)
        {
            return paths[path.Text] = found;
        }

        string? nearest = Spelling.Nearest(path.Text, builtIns ?? []) ?? Spelling.Nearest(path.Text, Neighbours(path.Text));
        throw path.Error(nearest is null ? problem : $"{problem}; did you mean \"{nearest}\"?");
    }

    /// <summary>
    /// Plans to load something, once for each key and beside everything else. Its value is ready in <see cref="Later"/>.
    /// </summary>
    public Asset Load(string key, JsonValue reference, Func<object> load)
    {
        if (!assets.TryGetValue(key, out var asset))
        {
            pending.Add(assets[key] = asset = new Asset(reference, load));
        }

        return asset;
    }

    /// <summary>Runs once every name is known and every file is loaded.</summary>
    public void Later(Action action) => afterLoading.Add(action);

    public void Warn(JsonValue at, string cause) =>
        Files.Warn(at.Place.File, at.Path.Length == 0 ? cause : $"{at.Path}: {cause}", at.Place.Line);

    /// <summary>A colour may exceed 1, but whole numbers this large were meant as bytes.</summary>
    public void WarnOfByteColor(JsonValue color)
    {
        if (color is { Kind: JsonKind.List, Rgb: var rgb } && Math.Max(rgb.X, Math.Max(rgb.Y, rgb.Z)) is >= 32 and <= 255
            && Math.Min(rgb.X, Math.Min(rgb.Y, rgb.Z)) >= 0 && Vector3.Truncate(rgb) == rgb)
        {
            Warn(color, $"colours run from 0 to 1, not 255; did you mean \"#{(int)rgb.X:x2}{(int)rgb.Y:x2}{(int)rgb.Z:x2}\"?");
        }
    }

    public SceneObject ObjectNamed(JsonValue name) => NamedObjects.FindAll(known => known.Name == name.Text) switch
    {
        [var only] => only,
        [] => throw name.Error(Spelling.Unknown("object", name.Text, NamedObjects.Select(known => known.Name!))),
        var several => throw name.Error($"{several.Count} objects are named \"{name.Text}\""),
    };

    /// <summary>Static, so that the scene does not keep the reader alive through it.</summary>
    private static Action<double> AnimationOf(Action<double>[] parts) => time =>
    {
        foreach (var part in parts)
        {
            part(time);
        }
    };

    /// <summary>The files beside a missing one, spelt as the scene would. A confined scene is not told what else is there.</summary>
    private string[] Neighbours(string reference)
    {
        string within = reference[..(reference.LastIndexOfAny(['/', '\\']) + 1)];
        if (folder is null || Files.Root is not null || within.StartsWith('/') || within.StartsWith('\\')
            || within.AsSpan().ContainsAny(':', '\0'))
        {
            return [];
        }

        try
        {
            return [.. Directory.EnumerateFiles(Path.Join(folder.Length == 0 ? "." : folder, within.Replace('\\', '/')))
                .Take(10_000).Select(path => within + Path.GetFileName(path)).Order(StringComparer.Ordinal)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

/// <summary>A mesh, model or texture that is loaded once, by whichever thread asks first.</summary>
internal sealed class Asset(JsonValue reference, Func<object> load)
{
    private readonly Lock gate = new();
    private object? value;

    public object Load()
    {
        lock (gate)
        {
            try
            {
                return value ??= load();
            }
            catch (ArgumentException e)
            {
                // The library refused what the scene asked of it, such as cube faces of unequal size.
                throw reference.Error(e.Message.Split(" (Parameter '")[0].TrimEnd('.'), e);
            }
        }
    }
}
