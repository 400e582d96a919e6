using System.Numerics;
using System.Text.Json.Nodes;
using Raster.Capture;
using Raster.Geometry;

namespace Raster.StepThrough;

/// <summary>The vertex, clipping and setup stages.</summary>
internal static class GeometryAnswers
{
    private const int MaxPrimitivesShown = 8000, WindowWidth = 16, WindowHeight = 12;

    /// <summary>The mesh before and after its vertex stage, thinned if it is large, and the frustum up to just behind it.</summary>
    public static JsonObject Mesh(CapturedDraw draw, int instance)
    {
        var mesh = draw.Mesh;
        int count = Math.Min(mesh.PrimitiveCount, MaxPrimitivesShown);
        Dictionary<int, int> places = [];
        int[] indices = [.. Enumerable.Range(0, count * mesh.Corners)
            .Select(i => mesh.Indices[(long)(i / mesh.Corners) * mesh.PrimitiveCount / count * mesh.Corners + i % mesh.Corners])
            .Select(index => places.TryAdd(index, places.Count) ? places.Count - 1 : places[index])];
        var vertices = places.OrderBy(pair => pair.Value).Select(pair => draw.Vertex(pair.Key, instance)).ToList();

        Matrix4x4 fromClip = draw.Label!.Projection!.Value.Inverse(), toWorld = draw.Label.View!.Value.Inverse();
        float behind = 1.25f * vertices.Select(vertex => -vertex.View!.Value.Z).Where(float.IsFinite).DefaultIfEmpty().Max();
        Vector3[] frustum = [.. Enumerable.Range(0, 8).Select(i => Corner(i % 2 * 2 - 1, (i & 2) - 1, isFar: i >= 4))];
        return new()
        {
            ["indices"] = Json.Whole(indices),
            ["object"] = Json.List(
                vertices.SelectMany(vertex => new[] { vertex.Object.X, vertex.Object.Y, vertex.Object.Z }), Json.Of),
            ["clip"] = Json.List(
                vertices.SelectMany(vertex => new[] { vertex.Clip.X, vertex.Clip.Y, vertex.Clip.Z, vertex.Clip.W }), Json.Of),
            ["frustum"] = new JsonObject
            {
                ["view"] = Json.List(frustum, Json.Of),
                ["world"] = Json.List(frustum, corner => Json.Of(toWorld.ApplyToPoint(corner))),
            },
        };

        Vector3 Corner(float x, float y, bool isFar)
        {
            Vector3 near = Unproject(x, y, -1), far = Unproject(x, y, 1);
            float share = (-behind - near.Z) / (far.Z - near.Z);
            return isFar ? near + (far - near) * (share is > 0 and < 1 ? share : share <= 0 ? 0.01f : 1) : near;
        }

        Vector3 Unproject(float x, float y, float z) =>
            fromClip.Apply(new Vector4(x, y, z, 1)) is var point ? point.AsVector3() / point.W : default;
    }

    public static JsonObject Primitive(PrimitiveJourney primitive) => new()
    {
        ["corners"] = Json.List(primitive.Corners, vertex => new JsonObject
        {
            ["index"] = vertex.Index,
            ["object"] = Json.Of(vertex.Object),
            ["world"] = Json.Of(vertex.World),
            ["view"] = Json.Of(vertex.View),
            ["clip"] = Json.Of(vertex.Clip),
            ["ndc"] = Json.Of(vertex.Ndc),
            ["screen"] = Json.Of(vertex.Screen),
        }),
        ["clipped"] = Json.List(primitive.Clipped, Json.Of),
        ["outline"] = Json.List(primitive.Outline, Json.Of),
        ["area"] = primitive.Area,
        ["fate"] = Json.Word(primitive.Fate),
        ["pieces"] = Json.List(primitive.Pieces, piece => new JsonObject
        {
            ["corners"] = Json.List(piece.Corners, Json.Of),
            ["bounds"] = Json.Of(piece.Bounds),
            ["firstPixel"] = piece.CoveredPixels().FirstOrDefault((piece.Bounds.X, piece.Bounds.Y)) is var (x, y)
                ? Json.Whole(x, y)
                : null,
            ["edges"] = Json.List(piece.Edges, edge =>
                new JsonObject { ["a"] = edge.A, ["b"] = edge.B, ["c"] = edge.C, ["isTopOrLeft"] = edge.IsTopOrLeft }),
        }),
    };

    /// <summary>
    /// The samples that a triangle covers in a window of whole quads around a pixel, and those exactly on its edges.
    /// </summary>
    public static JsonObject Coverage(CapturedPass pass, ScreenPiece piece, int x, int y)
    {
        int[][] pattern = [.. SamplePattern.Of(pass.Samples).ToArray().Chunk(2)];
        var edges = piece.Edges;
        var box = piece.Bounds;
        var window = new PixelRect(
            Start(x, box.X, box.Right, WindowWidth), Start(y, box.Y, box.Bottom, WindowHeight), WindowWidth, WindowHeight);
        var pixels = Enumerable.Range(0, WindowWidth * WindowHeight)
            .Select(i => (X: window.X + i % WindowWidth, Y: window.Y + i / WindowWidth)).ToList();
        return new()
        {
            ["x"] = x,
            ["y"] = y,
            ["window"] = Json.Of(window),
            ["masks"] = Json.Whole(pixels.Select(pixel => piece.Coverage(pixel.X, pixel.Y))),
            ["ties"] = Json.Whole(pixels.Select(
                pixel => Enumerable.Range(0, pass.Samples).Sum(i => EdgesAt(pixel.X, pixel.Y, i).Min() == 0 ? 1 << i : 0))),
            ["samples"] = Json.List(Enumerable.Range(0, pass.Samples), i => new JsonObject
            {
                ["position"] = Json.Whole(x * Projection.Subpixels + pattern[i][0], y * Projection.Subpixels + pattern[i][1]),
                ["edges"] = Json.List(EdgesAt(x, y, i), value => value),
                ["covered"] = (piece.Coverage(x, y) >> i & 1) != 0,
            }),
        };

        IEnumerable<long> EdgesAt(int column, int row, int sample) =>
            edges.Select(edge =>
                edge.At(column * Projection.Subpixels + pattern[sample][0], row * Projection.Subpixels + pattern[sample][1]));

        // As near the triangle's middle as keeps the pixel well inside.
        static int Start(int pixel, int from, int to, int size) =>
            Math.Max(Math.Clamp((from + to - size) / 2 + 1, pixel - size + 4, pixel - 2), 0) & ~1;
    }
}
