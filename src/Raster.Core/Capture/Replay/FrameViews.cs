using System.Numerics;
using Raster.Graph;
using static Raster.Hlsl;

namespace Raster.Capture;

/// <summary>A way of looking at a whole pass.</summary>
public enum FrameView
{
    /// <summary>The colours, exactly as they were drawn.</summary>
    Color,

    /// <summary>Depth: the nearest surface white, the farthest dark grey, and black where nothing was drawn.</summary>
    Depth,

    /// <summary>Stencil: black for 0, then blue, teal, green, yellow, orange, red, purple and white, and round again.</summary>
    Stencil,

    /// <summary>The edges of the triangles, over the colours.</summary>
    Wireframe,

    /// <summary>
    /// How many fragments cover each pixel, before any test: the stencil's colours, with white for eight or more.
    /// </summary>
    Overdraw,

    /// <summary>
    /// The mip level of each draw's first mipmapped texture: blue for level 0, and so on; grey where there is none.
    /// </summary>
    MipLevel,

    /// <summary>Magenta where a shader gave NaN, cyan where it gave infinity, and dim grey elsewhere.</summary>
    NonFinite,
}

/// <summary>Draws the views. Each runs the pass again, with at most the shaders' last step changed.</summary>
internal static class FrameViews
{
    public static readonly int[] Palette =
        [0x000000, 0x2B5FD9, 0x1FB5B0, 0x4CB944, 0xF2D230, 0xF28C28, 0xD93A2B, 0xA040C8, 0xFFFFFF];

    private static readonly Vector4 Black = new(0, 0, 0, 1), Grey = new(0.25f, 0.25f, 0.25f, 1);
    private static readonly Sampler2D Levels2D = Uniform.Sampler2D("levels");
    private static readonly SamplerCube LevelsCube = Uniform.SamplerCube("levels");

    public static Texture Draw(CapturedPass pass, FrameView view, int lastDraw, int color)
    {
        var variants = pass.Recording.Variants;
        Dictionary<(int, int, int, bool), Texture> levelTextures = [];
        return view switch
        {
            FrameView.Color when pass.Formats.Count > 0 => Run(pass.NewTarget(pass.Formats), null, AsItWas).Colors[color],
            FrameView.Wireframe when pass.Formats.Count > 0 => Run(pass.NewTarget(pass.Formats), null, Wire).Colors[color],
            FrameView.Wireframe => OnBlack(Wire),
            FrameView.Overdraw => Counts(pass, Run(pass.NewTarget([PixelFormat.Float]), Vector4.Zero, AddOne).Color),
            FrameView.MipLevel => OnBlack((renderer, draw) => DrawLevels(renderer, draw, levelTextures)),
            FrameView.NonFinite => OnBlack(Marked),
            FrameView.Stencil => Stencils(pass, Run(pass.NewTarget([], readableDepth: true), Black, TestsOnly)),
            _ => Depths(pass, Run(pass.NewTarget([], readableDepth: true), Black, TestsOnly).Depth),
        };

        RenderTarget Run(RenderTarget target, Vector4? background, Action<Renderer, CapturedDraw> draw)
        {
            PassReplay.Run(pass, target, background, lastDraw, draw);
            return target;
        }

        Texture OnBlack(Action<Renderer, CapturedDraw> draw) => Run(pass.NewTarget([PixelFormat.Rgba8]), Black, draw).Color;

        static void AsItWas(Renderer renderer, CapturedDraw draw) => renderer.Repeat(draw, draw.Mesh, draw.Shader, draw.State);

        void TestsOnly(Renderer renderer, CapturedDraw draw) =>
            renderer.Repeat(draw, draw.Mesh, variants.Blank(draw.Shader), draw.State);

        void AddOne(Renderer renderer, CapturedDraw draw) =>
            renderer.Repeat(draw, draw.Mesh, variants.Get(draw.Shader, view, _ => new(Vector4.One)), Counting(draw.State));

        // A mark must show through whatever is blended over it.
        void Marked(Renderer renderer, CapturedDraw draw) => renderer.Repeat(
            draw, draw.Mesh, variants.Get(draw.Shader, view, MarkNonFinite),
            draw.State.Blend is null ? draw.State : draw.State with { Blend = new(BlendFactor.One, BlendFactor.One, BlendOp.Max) });
    }

    /// <summary>A state in which every covered sample is shaded and added, none being hidden by another.</summary>
    public static RenderState Counting(RenderState state) => state with
    {
        DepthTest = Compare.Always,
        DepthWrite = false,
        Stencil = null,
        Blend = BlendState.Additive,
        ColorMask = ColorMask.All,
    };

    private static Vector4 Swatch(int index) =>
        new Vector4(Palette[index] >> 16, Palette[index] >> 8 & 255, Palette[index] & 255, 255) / 255;

    private static Texture Paint(CapturedPass pass, Func<int, Vector4> colorAt)
    {
        var picture = new Texture(pass.Region.Width, pass.Region.Height);
        var words = picture.TopLevel;
        for (int i = 0; i < words.Length; i++)
        {
            Textures.Texels.Encode(PixelFormat.Rgba8, colorAt(i), words[i..]);
        }

        return picture;
    }

    private static Texture Counts(CapturedPass pass, Texture counts) =>
        Paint(pass, i => Swatch(Math.Min((int)(counts.Floats[i] + 0.5f), Palette.Length - 1)));

    private static Texture Stencils(CapturedPass pass, RenderTarget target) =>
        Paint(pass, i => Swatch(target.Stencil[i] == 0 ? 0 : (target.Stencil[i] - 1) % 8 + 1));

    private static Texture Depths(CapturedPass pass, Texture depths)
    {
        // Under perspective, 1 - depth falls as one over the distance. A float's bits are near enough its logarithm.
        int nearest = 0, farthest = int.MaxValue;
        foreach (float depth in depths.Floats)
        {
            (nearest, farthest) = depth < 1
                ? (Math.Max(nearest, Nearness(depth)), Math.Min(farthest, Nearness(depth)))
                : (nearest, farthest);
        }

        return Paint(pass, i => depths.Floats[i] is < 1 and var depth
            ? new Vector4(new Vector3(1 - 0.85f * (nearest - Nearness(depth)) / Math.Max(nearest - farthest, 1)), 1)
            : Black);

        static int Nearness(float depth) => Binary32.Bits(1 - depth);
    }

    private static void Wire(Renderer renderer, CapturedDraw draw)
    {
        if (draw.Mesh.Topology != Topology.Triangles)
        {
            renderer.Repeat(draw, draw.Mesh, draw.Shader, draw.State);
            return;
        }

        bool colorless = draw.Pass.Formats.Count == 0;
        var shader = draw.Pass.Recording.Variants.Get(draw.Shader, (FrameView.Wireframe, colorless), WithEdges, unshared: true);
        renderer.Repeat(draw, ShaderCopy.Unshare(draw.Mesh, draw.Shader), shader,
            colorless ? draw.State with { ColorMask = ColorMask.All } : draw.State);

        FragmentOutput WithEdges(ShaderCopy copy) => copy.Recolor(colors =>
        {
            var pixels = Abs(copy.Barycentrics) / Fwidth(copy.Barycentrics);
            var edge = Saturate(1 - Min(pixels.X, Min(pixels.Y, pixels.Z))) * 0.85f;
            Float4[] under = colorless || colors.Length == 0 ? [Vector4.One] : colors;
            return [.. under.Select(color =>
                Lerp(color, Select<Float4>(color.R + color.G + color.B < 0.15f, new Vector4(0.6f, 0.6f, 0.6f, 1), Black), edge))];
        });
    }

    private static FragmentOutput MarkNonFinite(ShaderCopy copy) => copy.Recolor(colors =>
    {
        Bool nan = false, infinite = false;
        foreach (var part in Components.Join([.. colors]).Select(node => new Float(node)))
        {
            nan |= !(Abs(part) >= 0);
            infinite |= Abs(part) == float.PositiveInfinity;
        }

        Float3 grey = 0.08f + (colors.Length > 0 ? Saturate(colors[0].G) * 0.3f : 0);
        return [new Float4(Select(nan, (Float3)new Vector3(1, 0, 1), Select(infinite, (Float3)new Vector3(0, 1, 1), grey)), 1)];
    });

    /// <summary>
    /// Repeats the draw's read on a texture of the same shape whose levels are flat colours, so the real sampler picks the
    /// level.
    /// </summary>
    private static void DrawLevels(Renderer renderer, CapturedDraw draw, Dictionary<(int, int, int, bool), Texture> cache)
    {
        int nesting = 0;
        var read = draw.Shader.Program.Fragment.Steps.FirstOrDefault(step =>
            (nesting += step.Op is Op.If or Op.Loop ? 1 : step.Op is Op.EndIf or Op.EndLoop ? -1 : 0) == 0
            && step.Payload is SampleRequest { Mode: SampleMode.Automatic or SampleMode.Gradient or SampleMode.Level } request
            && draw.TextureOf(request.Texture) is { Levels: > 1 });
        Uniform? levels = null;
        if (read is not null && draw.TextureOf(((SampleRequest)read.Payload!).Texture) is var (texture, sampler))
        {
            var shape = (texture.Width, texture.Height, texture.Levels, texture.IsCube);
            levels = texture.IsCube ? LevelsCube.Uniform : Levels2D.Uniform;
            renderer.Set(levels, cache.TryGetValue(shape, out var flat) ? flat : cache[shape] = FlatLevels(texture), sampler);
        }

        var shader = draw.Pass.Recording.Variants.Get(draw.Shader, (FrameView.MipLevel, read), copy =>
            copy.Recolor(_ => [levels is null ? Grey : copy.ReadAgain(read!, levels)]));
        bool shows = read is not null || draw.State.Blend is null;
        renderer.Repeat(
            draw, draw.Mesh, shader, draw.State with { Blend = null, ColorMask = shows ? draw.State.ColorMask : ColorMask.None });
    }

    private static Texture FlatLevels(Texture shape) => Texture.FromLevels([.. Enumerable.Range(0, shape.Levels).Select(level =>
    {
        var image = new Texture(shape.Level(level).Width, shape.Level(level).Height);
        image.SetPixel(0, 0, Swatch(Math.Min(level + 1, Palette.Length - 1)));
        image.TopLevel.Fill(image.TopLevel[0]);
        return Enumerable.Repeat(image, shape.IsCube ? 6 : 1).ToArray();
    })]);
}
