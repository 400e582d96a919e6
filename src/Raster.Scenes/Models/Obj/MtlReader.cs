using System.Globalization;
using System.Numerics;
using System.Text;

namespace Raster.Scenes;

/// <summary>Reads one MTL material into the metallic-roughness form. Its colours are taken to be sRGB.</summary>
internal sealed class MtlReader(string name)
{
    private readonly ModelMaterial material = new(name);
    private Vector3? diffuse, specular, emission;
    private float? opacity, transparency, shininess, roughness, metallic;

    public static List<ModelMaterial> Read(byte[] bytes, ModelSource source, Func<string, int, ModelImage> image)
    {
        var text = ObjText.Prepare(bytes).Span;
        var readers = new List<MtlReader>();
        var cursor = new TextCursor(text, source.Name);
        for (int line = 1, counted = 0; cursor.FindWord(); cursor.NextLine())
        {
            line += TextCursor.LineAt(text[counted..], cursor.Position - counted) - 1;
            counted = cursor.Position;
            string keyword = Encoding.UTF8.GetString(cursor.Word()).ToLowerInvariant();
            int here = line;
            if (keyword == "newmtl")
            {
                Limits.Check(source.Name, "the number of materials", readers.Count + 1, Limits.Parts, line);
                readers.Add(new MtlReader(cursor.Rest()));
            }
            else if (readers.Count > 0 && !readers[^1].Apply(keyword, ref cursor, file => image(file, here)))
            {
                source.Warn($"'{keyword}' needs a number, so the line is ignored", line);
            }
        }

        TextCursor.WarnOfComma(source.Files, source.Name, text, cursor.FirstComma);
        return readers.ConvertAll(reader => reader.Finish());
    }

    private static float? Scalar(ref TextCursor cursor) =>
        cursor.TryNumber(out double value) && float.IsFinite((float)value) ? (float)value : null;

    private static Vector3? Color(ref TextCursor cursor) =>
        Scalar(ref cursor) is not { } r
            ? null
            : Scalar(ref cursor) is { } g && Scalar(ref cursor) is { } b ? new Vector3(r, g, b) : new Vector3(r);

    private static Vector3 Linear(Vector3 color) =>
        new((float)ExactMath.SrgbToLinear(color.X), (float)ExactMath.SrgbToLinear(color.Y), (float)ExactMath.SrgbToLinear(color.Z));

    /// <summary>A map's file name, which may hold spaces, with options before or after it.</summary>
    private static ModelTexture? Map(string line, Func<string, ModelImage> image, out float strength)
    {
        string[] words = line.Split(' ');
        var name = new List<string>();
        var scale = Vector2.One;
        var offset = Vector2.Zero;
        var wrap = TextureWrap.Repeat;
        strength = 1;
        for (int i = 0; i < words.Length;)
        {
            string word = words[i++];
            switch (word.ToLowerInvariant())
            {
                case "-s":
                    scale = Numbers(3, Vector2.One);
                    break;
                case "-o":
                    offset = Numbers(3, Vector2.Zero);
                    break;
                case "-bm":
                    strength = Numbers(1, Vector2.One).X;
                    break;
                case "-t" or "-mm" or "-boost" or "-texres":
                    Numbers(3, default);
                    break;
                case "-clamp":
                    wrap = Argument().Equals("on", StringComparison.OrdinalIgnoreCase) ? TextureWrap.Clamp : wrap;
                    break;
                case "-blendu" or "-blendv" or "-cc" or "-imfchan" or "-type" or "-colorspace":
                    Argument();
                    break;
                default:
                    name.Add(word);
                    break;
            }

            string Argument()
            {
                while (i < words.Length && words[i].Length == 0)
                {
                    i++;
                }

                return i < words.Length ? words[i++] : "";
            }

            Vector2 Numbers(int most, Vector2 values)
            {
                for (int k = 0, before = i; k < most; k++, before = i)
                {
                    if (!float.TryParse(
                        Argument().Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out float value))
                    {
                        i = before;
                        break;
                    }

                    values = k == 0 ? values with { X = value } : k == 1 ? values with { Y = value } : values;
                }

                return values;
            }
        }

        string file = string.Join(' ', name).Trim(' ', '"');
        return file is "" or "." ? null : new ModelTexture(image(file))
        {
            Scale = scale,
            Offset = offset,
            Sampler = new(TextureFilter.Trilinear, wrap),
        };
    }

    /// <summary>Takes in one statement; false if its value cannot be read.</summary>
    private bool Apply(string keyword, ref TextCursor cursor, Func<string, ModelImage> image)
    {
        switch (keyword)
        {
            case "kd": return (diffuse = Color(ref cursor)) is not null;
            case "ks": return (specular = Color(ref cursor)) is not null;
            case "ke": return (emission = Color(ref cursor)) is not null;
            case "d": return (opacity = Scalar(ref cursor)) is not null;
            case "tr": return (transparency = Scalar(ref cursor)) is not null;
            case "ns": return (shininess = Scalar(ref cursor)) is not null;
            case "pr": return (roughness = Scalar(ref cursor)) is not null;
            case "pm": return (metallic = Scalar(ref cursor)) is not null;
            case "map_kd":
                material.BaseColorMap = Map(cursor.Rest(), image, out _);
                break;
            case "map_ke":
                material.EmissionMap = Map(cursor.Rest(), image, out _);
                break;
            case "map_d":
                material.OpacityMap = Map(cursor.Rest(), image, out _);
                break;
            case "map_pr":
                material.RoughnessMap = Map(cursor.Rest(), image, out _);
                break;
            case "map_pm":
                material.MetallicMap = Map(cursor.Rest(), image, out _);
                break;
            case "norm" or "map_kn" or "bump" or "map_bump":
                material.NormalMap = Map(cursor.Rest(), image, out float strength);
                material.NormalScale = strength;
                material.NormalMapMayBeHeights = keyword.EndsWith("bump", StringComparison.Ordinal);
                break;
        }

        return true;
    }

    private ModelMaterial Finish()
    {
        // Exporters disagree on whether Tr 1 is clear or opaque, and nobody means to export something invisible.
        float alpha = Math.Clamp(opacity ?? (transparency is { } clear and < 1 ? 1 - clear : 1), 0, 1);

        // Many exporters write a black Kd beside a map that is meant to replace it.
        var color = material.BaseColorMap is null
            ? diffuse ?? new Vector3(0.8f)
            : diffuse is { } tint && tint != default ? tint : Vector3.One;
        material.BaseColor = new Vector4(Linear(Vector3.Clamp(color, default, Vector3.One)), alpha);
        material.Alpha = alpha < 1 || material.OpacityMap is not null ? ModelAlpha.Blend : ModelAlpha.Opaque;
        material.Emission = material.EmissionMap is not null && (emission ?? default) == default
            ? Vector3.One
            : Linear(Vector3.Max(emission ?? default, default));
        material.Metallic = material.MetallicMap is null ? Math.Clamp(metallic ?? 0, 0, 1) : 1;

        // A Phong exponent n matches a microfacet slope of sqrt(2 / (n + 2)) (Walter et al. 2007), which is roughness squared.
        float fromPhong = specular == Vector3.Zero
            ? 0.9f
            : shininess is { } n ? MathF.Sqrt(MathF.Sqrt(2 / (Math.Max(n, 0) + 2))) : 0.6f;
        material.Roughness = material.RoughnessMap is null ? Math.Clamp(roughness ?? fromPhong, 0, 1) : 1;
        return material;
    }
}
