using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes;

internal enum ObjKeyword
{
    Other,
    Position,
    Uv,
    Normal,
    Face,
    Line,
    Point,
    Smoothing,
    UseMaterial,
    Library,
    FreeForm,
}

/// <summary>A statement that affects the primitives from number <paramref name="Primitive"/> of its chunk onward.</summary>
internal sealed record ObjStatement(ObjKeyword Keyword, string Text, int Primitive, int Offset);

/// <summary>The attributes of a whole OBJ file, which its chunks fill side by side.</summary>
internal sealed class ObjAttributes(int positions, int uvs, int normals)
{
    private Vector4[]? colors;

    public Point3[] Positions { get; } = new Point3[positions];

    public Vector2[] Uvs { get; } = new Vector2[uvs];

    public Vector3[] Normals { get; } = new Vector3[normals];

    /// <summary>Null if no vertex has a colour. Alpha is 0 for a vertex without one.</summary>
    public Vector4[]? Colors => colors;

    public void SetColor(int index, Vector4 color) =>
        (colors ?? LazyInitializer.EnsureInitialized(ref colors, () => new Vector4[Positions.Length]))[index] = color;
}

/// <summary>
/// A run of whole lines. <see cref="Count"/> tells where each chunk's attributes go, after which all can be parsed at once,
/// relative indices included.
/// </summary>
internal sealed class ObjChunk(Memory<byte> text, int start, int end, string file)
{
    private readonly List<Corner> corners = [];

    /// <summary>After counting, how many the chunk has. The reader then sets them to how many came before it.</summary>
    public int Positions, Uvs, Normals;

    public PrimitiveList Primitives { get; } = new();

    public List<ObjStatement> Statements { get; } = [];

    public int FirstComma { get; private set; }

    public void Count()
    {
        for (var cursor = new TextCursor(text.Span[..end], file, start); !cursor.AtEnd; cursor.NextLine())
        {
            var keyword = Keyword(cursor.Word());
            Positions += keyword == ObjKeyword.Position ? 1 : 0;
            Uvs += keyword == ObjKeyword.Uv ? 1 : 0;
            Normals += keyword == ObjKeyword.Normal ? 1 : 0;
        }
    }

    public void Parse(ObjAttributes all)
    {
        var cursor = new TextCursor(text.Span[..end], file, start);
        for (; !cursor.AtEnd; cursor.NextLine())
        {
            switch (Keyword(cursor.Word()))
            {
                case ObjKeyword.Position:
                    all.Positions[Positions++] = new Point3(cursor.Number(), cursor.Number(), cursor.Number());
                    if (cursor.TryNumber(out double r) && cursor.TryNumber(out double g) && cursor.TryNumber(out double b))
                    {
                        all.SetColor(Positions - 1, new Vector4((float)r, (float)g, (float)b, 1));
                    }

                    break;
                case ObjKeyword.Uv:
                    all.Uvs[Uvs++] = new Vector2((float)cursor.Number(), cursor.HasWord() ? (float)cursor.Number() : 0);
                    break;
                case ObjKeyword.Normal:
                    all.Normals[Normals++] = new Vector3(-(float)cursor.Number(), (float)cursor.Number(), (float)cursor.Number());
                    break;
                case var keyword and (ObjKeyword.Face or ObjKeyword.Line or ObjKeyword.Point):
                    ParsePrimitive(ref cursor, keyword, all);
                    break;
                case var keyword and not ObjKeyword.Other:
                    Statements.Add(new ObjStatement(keyword, cursor.Rest(), Primitives.Count, cursor.Position));
                    break;
            }
        }

        FirstComma = cursor.FirstComma;
    }

    private static ObjKeyword Keyword(ReadOnlySpan<byte> word) => word.Length switch
    {
        1 => (word[0] | 0x20) switch
        {
            'v' => ObjKeyword.Position,
            'f' => ObjKeyword.Face,
            'l' => ObjKeyword.Line,
            'p' => ObjKeyword.Point,
            's' => ObjKeyword.Smoothing,
            _ => ObjKeyword.Other,
        },
        2 when (word[0] | 0x20) == 'v' => (word[1] | 0x20) switch
        {
            't' => ObjKeyword.Uv,
            'n' => ObjKeyword.Normal,
            _ => ObjKeyword.Other,
        },
        6 when Ascii.EqualsIgnoreCase(word, "usemtl"u8) => ObjKeyword.UseMaterial,
        6 when Ascii.EqualsIgnoreCase(word, "mtllib"u8) => ObjKeyword.Library,
        6 when Ascii.EqualsIgnoreCase(word, "cstype"u8) => ObjKeyword.FreeForm,
        _ => ObjKeyword.Other,
    };

    private void ParsePrimitive(ref TextCursor cursor, ObjKeyword keyword, ObjAttributes all)
    {
        corners.Clear();
        while (cursor.HasWord())
        {
            corners.Add(ParseCorner(ref cursor, all));
        }

        var parsed = CollectionsMarshal.AsSpan(corners);
        int count = parsed.Length;
        if (keyword == ObjKeyword.Face && count > 0)
        {
            if (count > Limits.PolygonCorners)
            {
                Limits.Check(file, "the number of a polygon's corners", count, Limits.PolygonCorners,
                    TextCursor.LineAt(text.Span, cursor.Position));
            }

            bool isWhole = count >= 3 || !cursor.AtEnd;
            Primitives.Add(isWhole ? parsed : throw cursor.Error("the file is cut short in the middle of a face"));
            return;
        }

        // A polyline becomes its segments.
        int size = keyword == ObjKeyword.Line ? 2 : 1;
        for (int i = 0; i + size <= count; i++)
        {
            Primitives.Add(parsed.Slice(i, size));
        }
    }

    private Corner ParseCorner(ref TextCursor cursor, ObjAttributes all)
    {
        if (!cursor.TryInteger(out int index))
        {
            throw cursor.Error($"expected a vertex number, but found {TextCursor.Quote(cursor.Word())}");
        }

        var corner = new Corner(Resolve(in cursor, index, Positions, all.Positions.Length, "vertex"));

        // Exporters write 0, or numbers into a list that they leave out, for an attribute that is absent.
        if (cursor.Take('/') && cursor.TryInteger(out index) && index != 0 && all.Uvs.Length > 0)
        {
            corner.Uv = Resolve(in cursor, index, Uvs, all.Uvs.Length, "texture coordinate");
        }

        if (cursor.Take('/') && cursor.TryInteger(out index) && index != 0 && all.Normals.Length > 0)
        {
            corner.Normal = Resolve(in cursor, index, Normals, all.Normals.Length, "normal");
        }

        return corner;
    }

    private static int Resolve(in TextCursor cursor, int index, int soFar, int total, string what)
    {
        int resolved = index < 0 ? soFar + index : index - 1;
        return (uint)resolved < (uint)total ? resolved : throw OutOfRange(in cursor, index, index < 0 ? soFar : total, what);
    }

    private static InputException OutOfRange(in TextCursor cursor, int index, int count, string what) => cursor.Error(
        FormattableString.Invariant(
            $"there is no {what} {index}: the file has {count}{(index < 0 ? " so far" : ", numbered from 1")}"));
}
