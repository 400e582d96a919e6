using System.Numerics;
using Raster.Shaders;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>Where a texture's texels come from, and how a material reads them.</summary>
internal static class TextureFields
{
    private static readonly WordShape Filters = new("filter", "trilinear", "bilinear", "point");
    private static readonly WordShape Wraps = new("wrap mode", "repeat", "clamp", "mirror");
    private static readonly Shape FilePath = new TextShape("an image's path");
    private static readonly string[] Sources = ["file", "procedural", "faces", "camera"];

    /// <summary>A texture that is not read through a material, and so has no filter or tiling.</summary>
    public static readonly Shape Image = new ChoiceShape(
        FilePath, new LazyShape(() => WithSources(new("a texture") { Name = "image", Exclusive = [Sources] })));

    public static readonly Shape Texture = new ChoiceShape(FilePath, new LazyShape(() => Sampled));

    private static RecordShape<Draft> Sampled =>
        field ??= WithSources(new RecordShape<Draft>("a texture") { Name = "texture", Exclusive = [Sources] }.With(new()
    {
        { "camera", Text, "The name of the texture camera that draws it." },
        { "filter", Filters, "Trilinear by default.",
            (d, v) => d.Sampler = d.Sampler with { Filter = (TextureFilter)Filters.IndexOf(v) } },
        { "wrap", new ChoiceShape(Wraps, new ListShape(Wraps, 2, 2, "two of them")),
            "For both axes, or for u and v; repeat by default.", ReadWrap },
        { "mipmaps", Flag, "On by default.", (d, v) => d.Sampler = d.Sampler with { IgnoreMipmaps = !v.Flag } },
        { "anisotropy", Integer(1, 16), "The most reads along a slanted footprint.",
            (d, v) => d.Sampler = d.Sampler with { Anisotropy = v.Int } },
        { "tiling", Keyframes.Of(new ChoiceShape(Pair, Number)), "Multiplies the UV.", (d, v) => d.Tiling = v.Vector2 },
        { "offset", Moving.Pair, "Is added to the UV.", (d, v) => d.Offset = v.Vector2 },
        { "data", Flag, "Whether it holds numbers, which a linear scene does not decode from sRGB. By default the shader says." },
    }));

    public static bool IsCube(JsonValue json) =>
        json["faces"] is not null || (json["procedural"] is { } name && ProceduralTexture.Find(name.Text) is { IsCube: true });

    /// <summary>
    /// Reads a material's texture, and gives it to <paramref name="set"/> once it is loaded and whenever it changes.
    /// </summary>
    public static void Read(JsonValue json, ShaderProperty property, SceneReader reader, Action<MaterialTexture> set)
    {
        bool cube = property.Type == PropertyType.Cube;
        bool? isData = json["data"]?.Flag ?? (json["heightToNormal"] is null ? null : true);
        var camera = json["camera"];
        var image = camera is null ? Load(json, reader, cube, isData ?? property.IsData) : null;
        reader.Later(() =>
        {
            var texture = image is null ? FromCamera(camera!, cube, reader.Scene) : new MaterialTexture((Texture)image.Load());
            var sampler = json["procedural"] is { } name ? new(default, ProceduralFields.Recipe(name).Wrap) : texture.Sampler;
            var draft = new Draft { Sampler = sampler };
            Sampled.Apply(draft, json, reader);
            reader.Bind(json,
                _ => set(texture with { Sampler = draft.Sampler, Tiling = draft.Tiling, Offset = draft.Offset, IsData = isData }),
                follows: json.Items.Any(Keyframes.AreIn));
        });
    }

    /// <summary>Plans to load a texture's texels. Textures with the same source share them.</summary>
    public static Asset Load(JsonValue json, SceneReader reader, bool cube, bool isData)
    {
        bool srgb = !isData && json["heightToNormal"] is null && reader.Scene.Image.ColorSpace == ColorSpace.Linear;
        if (IsCube(json) && !cube)
        {
            throw json.Error("this is a cube map, but a 2D texture is needed here");
        }

        var (key, load) = Source(json, reader, srgb, mipmaps: !cube && json["mipmaps"]?.Flag != false);
        var wrap = json["wrap"] is { Kind: JsonKind.Text } word ? (TextureWrap)Wraps.IndexOf(word) : TextureWrap.Repeat;
        float? depth = json["heightToNormal"]?.Float;
        return reader.Load($"texture {srgb} {cube} {depth} {(depth is null ? 0 : (int)wrap)} {key}", json, () => load() switch
        {
            { IsCube: true } texture => texture,
            var heights when depth is not null => NormalMaps.FromHeight(heights, depth.Value, wrap),
            var texture => cube ? Unfold(texture) : texture,
        });
    }

    private static (string Key, Func<Texture> Load) Source(
        JsonValue json, SceneReader reader, bool srgb, bool mipmaps, bool isFace = false)
    {
        if (json["procedural"] is not null)
        {
            return ProceduralFields.Read(json, srgb);
        }

        if (json["settings"] is { } settings)
        {
            throw settings.NameError("only a \"procedural\" texture has settings");
        }

        if (json["faces"] is { } faces)
        {
            var sides = faces.Items.Select(face => Source(face, reader, srgb, mipmaps: false, isFace: true)).ToArray();
            return (string.Join('\n', sides.Select(side => side.Key)),
                () => Raster.Texture.Cube([.. sides.Select(side => side.Load())]));
        }

        string path = reader.Find(json.Kind == JsonKind.Text
            ? json
            : json["file"] ?? throw json.Error("a texture needs a \"file\", or \"procedural\" and a name"));
        return json["heightToNormal"] is not null && !isFace
            ? (path, () => ImageDecoder.DecodeHeights(reader.Files.ReadBytes(path), path))
            : ($"{mipmaps} {path}", () => ImageDecoder.DecodeColors(reader.Files.ReadBytes(path), path, srgb, mipmaps));
    }

    private static Texture Unfold(Texture flat) =>
        flat.Width * 3 == flat.Height * 4 || flat.Width * 4 == flat.Height * 3 ? CubeMaps.FromCross(flat)
        : Math.Abs(flat.Width - 2 * flat.Height) <= flat.Width / 8
            ? CubeMaps.FromPanorama(flat.WithMipmaps(), null, Workers.Threads, Workers.Cancellation)
        : throw new ArgumentException(
            $"a cube map is a 4:3 or 3:4 cross, a 2:1 panorama or six \"faces\", but this image is {flat.Width}x{flat.Height}");

    private static MaterialTexture FromCamera(JsonValue name, bool cube, Scene scene)
    {
        var camera = scene.TextureCameras.FirstOrDefault(known => known.Name == name.Text)
            ?? throw name.Error(Spelling.Unknown("texture camera", name.Text, scene.TextureCameras.Select(known => known.Name!)));
        return camera.IsCube == cube
            ? MaterialTexture.FromCamera(name.Text)
            : throw name.Error(cube
                ? "a cube map is needed here, so that camera needs \"cube\": true"
                : "that camera draws a cube map, but a 2D texture is needed here");
    }

    private static void ReadWrap(Draft draft, JsonValue json) => draft.Sampler = draft.Sampler with
    {
        WrapU = (TextureWrap)Wraps.IndexOf(json.Kind == JsonKind.List ? json.Items[0] : json),
        WrapV = (TextureWrap)Wraps.IndexOf(json.Kind == JsonKind.List ? json.Items[1] : json),
    };

    private static RecordShape<Draft> WithSources(RecordShape<Draft> own) => own.Prepend(new()
    {
        { "file", FilePath, "An image. For a cube map, a cross or an equirectangular panorama." },
        { "procedural", ProceduralFields.Name, "A name from `raster list --textures`." },
        { "settings", ProceduralFields.Settings, "The procedural texture's settings." },
        { "faces", new ListShape(new LazyShape(() => Image), 6, 6, "six images"), "A cube map's faces: +x, -x, +y, -y, +z, -z." },
        { "heightToNormal", Number, "Makes a normal map from heights: how far white stands above black, as a fraction of the width." },
    });

    private sealed class Draft
    {
        public SamplerState Sampler { get; set; }

        public Vector2 Tiling { get; set; } = Vector2.One;

        public Vector2 Offset { get; set; }
    }
}
