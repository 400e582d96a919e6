using Raster.Compiler;
using Raster.Graph;
using Raster.Textures;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>Reads and mixes the texels of one mip level. Wrapping brings any coordinate, even NaN, inside the level.</summary>
internal sealed class FilterCode(SamplerKind kind, KernelBuffer texture, bool levelPerQuad, VectorShape shape)
{
    private readonly int texelWords = Texels.Words(kind.Format);

    public Int Face { get; set; }

    public Float? CompareWith { get; set; }

    /// <summary>Whether texels are mixed in whole numbers.</summary>
    private bool MixesBytes => kind.Format == PixelFormat.Rgba8 && CompareWith is null;

    private TextureWrap WrapU => kind.IsCube ? TextureWrap.Clamp : kind.State.WrapU;

    private TextureWrap WrapV => kind.IsCube ? TextureWrap.Clamp : kind.State.WrapV;

    public static Float4 Mix(Float4 a, Float4 b, Int weight) => Lerp(a, b, (Float)weight / 256);

    public Place Level(Int number)
    {
        var words = number.Constant is { } known ? FourWords(known * MipLevel.Words)
            : levelPerQuad ? Spread(texture.LoadQuads(number * MipLevel.Words, 0))
            : texture.Gather(number * MipLevel.Words);
        Int height = RawBits(words.Z), stride = RawBits(words.W);
        return new Place(RawBits(words.X) + Face * (height + 2) * stride, RawBits(words.Y), height, stride);
    }

    public Float4 OnlyTexel()
    {
        var origin = Level(0).Origin;
        return Color(Components.Make<Float4>([.. Enumerable.Range(0, 4).Select(i => texture.WordAt(Graph.Kind.Float, origin, i))]));
    }

    public Float4 Texel(Place level, Int x, Int y) => Color(texture.Gather(level.Origin + y * level.Stride + x * texelWords));

    public Tap Across(Place level, Float u) => Taps(Wrap(u, WrapU), level.Width, WrapU);

    public Tap Up(Place level, Float v) => Taps(Wrap(v, WrapV), level.Height, WrapV);

    public Float4 Read(Int levelNumber, Float2 at)
    {
        var level = Level(levelNumber);
        if (kind.State.Filter == TextureFilter.Point)
        {
            var x = Min(ToIntInRange(Wrap(at.X, WrapU) * (Float)level.Width), level.Width - 1);
            var y = Min(ToIntInRange(Wrap(at.Y, WrapV) * (Float)level.Height), level.Height - 1);
            return Texel(level, x, y);
        }

        if (texelWords > 1)
        {
            return MixFloats(level, Across(level, at.X), Up(level, at.Y));
        }

        if (MixesBytes)
        {
            return MixBytes(level, at);
        }

        var (texels, across, up) = FourTexels(level, at);
        return Mix(Mix(Color(texels.X), Color(texels.Y), across), Mix(Color(texels.Z), Color(texels.W), across), up);
    }

    /// <summary>Two channels to a word: the weights add up to 256, so each sum fits its 16 bits.</summary>
    private Float4 MixBytes(Place level, Float2 at)
    {
        var (texels, across, up) = FourTexels(level, at);
        var both = (across * up + 128) >> 8;
        Int[] weights = [256 - across - (up - both), across - both, up - both, both];
        Int whole = 0, greenAlpha = 0;
        for (int i = 0; i < 4; i++)
        {
            whole += RawBits(texels[i]) * weights[i];
            greenAlpha += (RawBits(texels[i]) >>> 8 & 0xFF00FF) * weights[i];
        }

        // Weighing whole words gives the same sums, with those two channels a byte higher up.
        var redBlue = whole - (greenAlpha << 8);
        const float Scale = Texels.ByteToUnit / 256;
        return new Float4(
            ScaleBits(redBlue, 0xFFFF, Scale),
            ScaleBits(greenAlpha, 0xFFFF, Scale),
            (Float)(redBlue >>> 16) * Scale,
            (Float)(greenAlpha >>> 16) * Scale);
    }

    private static Float Wrap(Float u, TextureWrap wrap) => wrap switch
    {
        TextureWrap.Repeat => PickGreater(Frac(u), 0),
        TextureWrap.Mirror => Saturate(Abs(u - 2 * Round(u * 0.5f))),
        _ => Saturate(u),
    };

    /// <summary>The words of the lower two texels and then the upper two, for a format of one word, and their weights.</summary>
    private (Float4 Texels, Int Across, Int Up) FourTexels(Place level, Float2 at)
    {
        Tap across = Across(level, at.X), up = Up(level, at.Y);
        var lower = level.Origin + up.First * level.Stride + across.First;
        var upper = level.Origin + up.Second * level.Stride + across.First;

        // One read fetches a texel and the next. Only at the level's edge is that the wrong neighbour.
        var step = across.Second - across.First;
        if (kind.IsCube || (MixesBytes && WrapU != TextureWrap.Repeat))
        {
            var weight = kind.IsCube ? across.Weight : Select(step > 0, across.Weight, 0);
            return (new Float4(texture.Gather(lower).XY, texture.Gather(upper).XY), weight, up.Weight);
        }

        var atEdge = OnlyWhere(
            step < 1,
            [Graph.Kind.Float, Graph.Kind.Float],
            () => [texture.Gather(lower + step).X.Node, texture.Gather(upper + step).X.Node]);
        Float4 below = texture.Gather(lower), above = texture.Gather(upper);
        var next = Select(step < 1, Components.Make<Float2>(atEdge), new Float2(below.Y, above.Y));
        return (new Float4(below.X, next.X, above.X, next.Y), across.Weight, up.Weight);
    }

    /// <summary>Texels of four floats are mixed as they lie in memory, which leaves one transposition instead of four.</summary>
    private Float4 MixFloats(Place level, Tap across, Tap up)
    {
        if (CompareWith is not null)
        {
            var below = Mix(Texel(level, across.First, up.First), Texel(level, across.Second, up.First), across.Weight);
            var above = Mix(Texel(level, across.First, up.Second), Texel(level, across.Second, up.Second), across.Weight);
            return Mix(below, above, up.Weight);
        }

        Int lowerRow = level.Origin + up.First * level.Stride, upperRow = level.Origin + up.Second * level.Stride;
        Int left = across.First * texelWords, right = across.Second * texelWords;
        Int lowerLeft = lowerRow + left, lowerRight = lowerRow + right, upperLeft = upperRow + left, upperRight = upperRow + right;
        Float4 acrossByLane = Spread((Float)across.Weight / 256), upByLane = Spread((Float)up.Weight / 256);
        return TransposeQuads(new Float4(ForLane(0), ForLane(1), ForLane(2), ForLane(3)));

        Float ForLane(int lane) => Lerp(
            Lerp(texture.LoadQuads(lowerLeft, lane), texture.LoadQuads(lowerRight, lane), acrossByLane[lane]),
            Lerp(texture.LoadQuads(upperLeft, lane), texture.LoadQuads(upperRight, lane), acrossByLane[lane]),
            upByLane[lane]);
    }

    private Tap Taps(Float u, Int size, TextureWrap wrap)
    {
        var position = ToIntInRange(Fma(u, (Float)(size * 256), 128.5f));
        Int second = position >> 8, first = second - 1, weight = position & 255;

        // Shifted without its sign, a place before the first texel is far beyond the last.
        var wrapped = Min((position - 256) >>> 8, size - 1);
        return kind.IsCube ? new Tap(first, second, weight)
            : wrap == TextureWrap.Repeat ? new Tap(wrapped, Select(second < size, second, 0), weight)
            : new Tap(Max(first, 0), Min(second, size - 1), weight);
    }

    private Float4 FourWords(int first) =>
        new(texture.FloatWord(first), texture.FloatWord(first + 1), texture.FloatWord(first + 2), texture.FloatWord(first + 3));

    private Float4 Color(Float4 words)
    {
        var color = TexelCode.Decode(kind.Format, words, shape);
        return CompareWith is { } depth ? Step(depth, color.X) : color;
    }

    /// <summary>Along one axis: the texels on each side of a coordinate, and the second one's weight in 256ths.</summary>
    public sealed record Tap(Int First, Int Second, Int Weight);

    /// <summary>A <see cref="MipLevel"/> for each lane, with the origin moved to the lane's face.</summary>
    public sealed record Place(Int Origin, Int Width, Int Height, Int Stride);
}
