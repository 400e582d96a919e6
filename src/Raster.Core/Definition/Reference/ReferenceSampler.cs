using System.Numerics;
using Raster.Capture;
using Raster.Textures;

namespace Raster.Reference;

/// <summary>Reads a texture for one pixel, in plain scalar code.</summary>
internal sealed class ReferenceSampler(TextureBinding binding)
{
    private readonly Texture texture = binding.Texture;
    private readonly SamplerState state = binding.State;
    private int face;
    private float? compareWith;

    /// <summary>If set, is given each texel that is read, with its share of the result.</summary>
    public List<TexelTap>? Footprint { get; init; }

    public Vector4 Read(SampleMode mode, ReadOnlySpan<Lanes> operands, int lane)
    {
        if (mode == SampleMode.Size)
        {
            return new Vector4(texture.Width, texture.Height, binding.Levels, 0);
        }

        int size = texture.IsCube ? 3 : 2;
        compareWith = mode == SampleMode.Compare ? operands[size].Float(lane) : null;
        if (binding.IsSolid)
        {
            return Nearest(0, 0, 0, 1);
        }

        if (mode == SampleMode.Fetch)
        {
            int number = Math.Clamp(operands[2][lane], 0, binding.Levels - 1);
            var level = texture.Level(number);
            return Nearest(
                number, Math.Clamp(operands[0][lane], 0, level.Width - 1), Math.Clamp(operands[1][lane], 0, level.Height - 1), 1);
        }

        // A quad shares the derivatives of its top left pixel.
        var at = Vector(operands[..size], lane);
        var (across, down, bias) = mode switch
        {
            SampleMode.Automatic => (
                Vector(operands[..size], 1) - Vector(operands[..size], 0),
                Vector(operands[..size], 2) - Vector(operands[..size], 0),
                operands[size].Float(lane)),
            SampleMode.Gradient => (Vector(operands.Slice(size, size), lane), Vector(operands.Slice(2 * size, size), lane), 0),
            _ => default,
        };
        if (texture.IsCube)
        {
            ProjectOnFace(ref at, ref across, ref down);
        }

        return mode switch
        {
            SampleMode.Compare => Filter(0, at, 1),
            SampleMode.Level => AtLevel(operands[size].Float(lane), at),
            _ => OverFootprint(at, across, down, bias),
        };
    }

    private static Vector3 Vector(ReadOnlySpan<Lanes> parts, int lane) =>
        new(parts[0].Float(lane), parts[1].Float(lane), parts.Length > 2 ? parts[2].Float(lane) : 0);

    /// <summary>A cubic is enough here: it is within 1/1000 of a level.</summary>
    private static float RoughLog2(float x)
    {
        int bits = Binary32.Bits(x > 0 ? x : 0);
        float f = BitConverter.Int32BitsToSingle(bits & 0x7FFFFF | 0x3F800000) - 1;
        return Fma(Fma(Fma(0.16538371f, f, -0.5892066f), f, 1.4245938f), f, (bits >> 23) - 127);
    }

    private static float Fma(float a, float b, float c) => MathF.FusedMultiplyAdd(a, b, c);

    private static Vector4 Mix(Vector4 a, Vector4 b, int weight) => Vector4.FusedMultiplyAdd(new Vector4(weight / 256f), b - a, a);

    private static float Wrap(float u, TextureWrap wrap) => Binary32.Saturate(wrap switch
    {
        TextureWrap.Repeat => u - MathF.Floor(u),
        TextureWrap.Mirror => Math.Abs(u - 2 * MathF.Round(u * 0.5f)),
        _ => u,
    });

    private void ProjectOnFace(ref Vector3 at, ref Vector3 across, ref Vector3 down)
    {
        face = CubeFaces.FaceOf(at);
        var local = CubeFaces.ToFace(face, at);
        float inverse = 1 / local.Z;
        var onFace = local * inverse;
        at = onFace * 0.5f + new Vector3(0.5f);
        across = Slope(across);
        down = Slope(down);

        Vector3 Slope(Vector3 step) => (CubeFaces.ToFace(face, step) - onFace * CubeFaces.ToFace(face, step).Z) * (inverse * 0.5f);
    }

    private Vector4 OverFootprint(Vector3 at, Vector3 across, Vector3 down, float bias)
    {
        float acrossSquared = SquaredTexels(across), downSquared = SquaredTexels(down);
        var (axis, longer, shorter) = acrossSquared > downSquared
            ? (across, acrossSquared, downSquared)
            : (down, downSquared, acrossSquared);
        if (!binding.IsAnisotropic)
        {
            return AtLevel(Fma(RoughLog2(longer), 0.5f, bias), at);
        }

        // Spread several reads, each from a finer level, along the longer side of the footprint.
        float ratio = MathF.Ceiling(MathF.Sqrt(longer / (shorter > 1 ? shorter : 1)));
        float reads = Math.Min(ratio > 1 ? ratio : 1, state.Anisotropy);
        float level = Fma(RoughLog2(longer / (reads * reads)), 0.5f, bias);
        var sum = Vector4.Zero;
        for (float i = 0; i < reads; i++)
        {
            sum += AtLevel(level, at + axis * ((i + 0.5f) / reads - 0.5f), 1 / reads);
        }

        return sum / reads;
    }

    private float SquaredTexels(Vector3 step)
    {
        float x = step.X * texture.Width, y = step.Y * texture.Height;
        return x * x + y * y;
    }

    private Vector4 AtLevel(float level, Vector3 at, float share = 1)
    {
        // The level is counted in 256ths.
        int position = (int)Fma(Math.Min(level > 0 ? level : 0, binding.Levels - 1), 256, 0.5f);
        if (state.Filter != TextureFilter.Trilinear)
        {
            return Filter((position + 127) >> 8, at, share);
        }

        float coarserShare = share * (position & 255) / 256;
        var finer = Filter(position >> 8, at, share - coarserShare);
        return (position & 255) == 0 ? finer : Mix(finer, Filter((position >> 8) + 1, at, coarserShare), position & 255);
    }

    private Vector4 Filter(int levelNumber, Vector3 at, float share)
    {
        var level = texture.Level(levelNumber);
        var (wrapU, wrapV) = texture.IsCube ? (TextureWrap.Clamp, TextureWrap.Clamp) : (state.WrapU, state.WrapV);
        float u = Wrap(at.X, wrapU), v = Wrap(at.Y, wrapV);
        if (state.Filter == TextureFilter.Point)
        {
            int x = Math.Min((int)(u * level.Width), level.Width - 1);
            int y = Math.Min((int)(v * level.Height), level.Height - 1);
            return Nearest(levelNumber, x, y, share);
        }

        var (left, right, across) = Taps(u, level.Width, wrapU);
        var (bottom, top, up) = Taps(v, level.Height, wrapV);
        if (texture.Format != PixelFormat.Rgba8 || compareWith is not null)
        {
            NoteFour(across * up / 256f);
            var below = Mix(Texel(level, left, bottom), Texel(level, right, bottom), across);
            var above = Mix(Texel(level, left, top), Texel(level, right, top), across);
            return Mix(below, above, up);
        }

        // Bytes are mixed in whole numbers, with four weights that add up to 256.
        int both = (across * up + 128) >> 8;
        NoteFour(both);
        var sum = Bytes(level, left, bottom) * (256 - across - up + both) + Bytes(level, right, bottom) * (across - both)
            + Bytes(level, left, top) * (up - both) + Bytes(level, right, top) * both;
        return sum * (Texels.ByteToUnit / 256);

        void NoteFour(float topRight)
        {
            Note(levelNumber, left, bottom, share * (256 - across - up + topRight) / 256);
            Note(levelNumber, right, bottom, share * (across - topRight) / 256);
            Note(levelNumber, left, top, share * (up - topRight) / 256);
            Note(levelNumber, right, top, share * topRight / 256);
        }
    }

    private Vector4 Nearest(int level, int x, int y, float share)
    {
        Note(level, x, y, share);
        return Texel(texture.Level(level), x, y);
    }

    private void Note(int level, int x, int y, float weight) =>
        Footprint?.Add(new TexelTap(level, face, x, y, weight, Texel(texture.Level(level), x, y)));

    /// <summary>The texels on each side of <c>u * size - 0.5</c>, and the second one's weight in 256ths.</summary>
    private (int First, int Second, int Weight) Taps(float u, int size, TextureWrap wrap)
    {
        int position = (int)Fma(u, size * 256, 128.5f), first = (position >> 8) - 1, second = position >> 8;
        return texture.IsCube ? (first, second, position & 255)
            : wrap == TextureWrap.Repeat ? ((first + size) % size, second % size, position & 255)
            : (Math.Max(first, 0), Math.Min(second, size - 1), position & 255);
    }

    private Vector4 Bytes(MipLevel level, int x, int y)
    {
        int word = texture.Storage[level.IndexOf(x, y, face, 1)];
        return new Vector4(word & 255, word >> 8 & 255, word >> 16 & 255, word >>> 24);
    }

    private Vector4 Texel(MipLevel level, int x, int y)
    {
        var color = Texels.Decode(texture.Format, texture.Storage.AsSpan(level.IndexOf(x, y, face, Texels.Words(texture.Format))));
        return compareWith is { } depth ? new Vector4(color.X >= depth ? 1 : 0) : color;
    }
}
