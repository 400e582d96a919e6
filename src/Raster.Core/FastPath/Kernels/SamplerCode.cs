using Raster.Compiler;
using Raster.Graph;
using Raster.Textures;
using static Raster.Compiler.KernelOps;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>
/// One texture read in a kernel: finds the footprint and the mip levels. It mirrors <see cref="Reference.ReferenceSampler"/>.
/// </summary>
/// <param name="kind">The texture and its sampler.</param>
/// <param name="texture">Its storage.</param>
/// <param name="mode">The form of the read.</param>
/// <param name="levelPerQuad">Whether a quad's lanes are known to share a level, which saves three lookups in four.</param>
/// <param name="shape">The kernel's vectors.</param>
internal sealed class SamplerCode(SamplerKind kind, KernelBuffer texture, SampleMode mode, bool levelPerQuad, VectorShape shape)
{
    private readonly FilterCode filter = new(kind, texture, levelPerQuad, shape);

    private Int LastLevel => kind.HasMipmaps ? texture.IntWord(Texture.LevelCountWord) - 1 : 0;

    private Float2 Size => new((Float)filter.Level(0).Width, (Float)filter.Level(0).Height);

    public Float4 Read(Node[] operands)
    {
        if (mode == SampleMode.Size)
        {
            return new Float4(Size, (Float)(LastLevel + 1), 0);
        }

        int size = kind.IsCube ? 3 : 2;
        filter.CompareWith = mode == SampleMode.Compare ? new Float(operands[size]) : default(Float?);
        if (kind.IsSolid)
        {
            return filter.OnlyTexel();
        }

        if (mode == SampleMode.Fetch)
        {
            var level = filter.Level(Clamp(new Int(operands[2]), 0, LastLevel));
            var x = Clamp(new Int(operands[0]), 0, level.Width - 1);
            var y = Clamp(new Int(operands[1]), 0, level.Height - 1);
            return filter.Texel(level, x, y);
        }

        var at = Vector(operands[..size]);
        if (mode == SampleMode.Automatic && kind is { IsCube: false, IsAnisotropic: false })
        {
            return AtLevel(Fma(RoughLog2(LongerSquared(at.XY)), 0.5f, new Float(operands[size])), at.XY);
        }

        var (across, down, bias) = mode switch
        {
            SampleMode.Automatic => (FromTopLeft(at, 1), FromTopLeft(at, 2), new Float(operands[size])),
            SampleMode.Gradient => (Vector(operands[size..(2 * size)]), Vector(operands[(2 * size)..]), 0),
            _ => default((Float3, Float3, Float)),
        };
        if (kind.IsCube)
        {
            (at, across, down) = ProjectOnFace(at, across, down);
        }

        return mode switch
        {
            SampleMode.Compare => filter.Read(0, at.XY),
            SampleMode.Level => AtLevel(new Float(operands[size]), at.XY),
            _ => OverFootprint(at.XY, across.XY, down.XY, bias),
        };
    }

    private static Float3 Vector(Node[] parts) =>
        new(new Float(parts[0]), new Float(parts[1]), parts.Length > 2 ? new Float(parts[2]) : 0);

    private static Float3 FromTopLeft(Float3 at, int lane) =>
        Components.Map(at, x => InQuad(x, lane, lane, lane, lane) - InQuad(x, 0, 0, 0, 0));

    private static Float RoughLog2(Float x)
    {
        var bits = RawBits(PickGreater(x, 0));
        var f = AsFloat(bits & 0x7FFFFF | 0x3F800000) - 1;
        return Fma(Fma(Fma(0.16538371f, f, -0.5892066f), f, 1.4245938f), f, (Float)((bits >> 23) - 127));
    }

    private (Float3, Float3, Float3) ProjectOnFace(Float3 at, Float3 across, Float3 down)
    {
        var size = Abs(at);
        Bool isX = size.X >= size.Y & size.X >= size.Z, isY = !isX & size.Y >= size.Z;
        var isNegative = Select(isX, at.X, Select(isY, at.Y, at.Z)) < 0;
        filter.Face = Select<Int>(isX, 0, Select<Int>(isY, 2, 4)) + Select<Int>(isNegative, 1, 0);

        var local = ToFace(at);
        var inverse = 1 / local.Z;
        var onFace = local * inverse;
        return (onFace * 0.5f + 0.5f, Slope(across), Slope(down));

        Float3 Slope(Float3 step) => (ToFace(step) - onFace * ToFace(step).Z) * (inverse * 0.5f);

        Float3 ToFace(Float3 v) => new(
            Select(isY, v.X, Outward(Select(isX, -v.Z, v.X))),
            Select(isY, Outward(v.Z), -v.Y),
            Outward(Select(isX, v.X, Select(isY, v.Y, v.Z))));

        Float Outward(Float x) => Select(isNegative, -x, x);
    }

    private Float4 OverFootprint(Float2 at, Float2 across, Float2 down, Float bias)
    {
        Float acrossSquared = SquaredTexels(across), downSquared = SquaredTexels(down);
        var longer = PickGreater(acrossSquared, downSquared);
        if (!kind.IsAnisotropic)
        {
            return AtLevel(Fma(RoughLog2(longer), 0.5f, bias), at);
        }

        // Spread several reads, each from a finer level, along the longer side of the footprint.
        var axis = Select(acrossSquared > downSquared, across, down);
        var ratio = Ceil(Sqrt(longer / PickGreater(Select(acrossSquared > downSquared, downSquared, acrossSquared), 1)));
        var reads = PickLess(PickGreater(ratio, 1), kind.State.Anisotropy);
        var level = Fma(RoughLog2(longer / (reads * reads)), 0.5f, bias);
        var sum = Var<Float4>(0);
        var i = Var(0f);
        Trace.Current.Flow.WhileAny(() => (i.Value < reads).Node, () =>
        {
            sum.Value = Select(i.Value < reads, sum.Value + AtLevel(level, at + axis * ((i.Value + 0.5f) / reads - 0.5f)), sum.Value);
            i.Value += 1;
        });
        return sum.Value / reads;
    }

    /// <summary>The longer side of a quad's footprint. Its four derivatives are worked out together, one to a lane.</summary>
    private Float LongerSquared(Float2 at)
    {
        var (upperRow, lowerRow) = Interleave(at.X, at.Y);
        var change = FirstPairs(InQuad(upperRow, 2, 3, 2, 3), lowerRow) - InQuad(upperRow, 0, 1, 0, 1);
        var texels = change * Interleave(Size.X, Size.Y).Low;
        var squares = texels * texels;
        var sums = squares + InQuad(squares, 1, 0, 3, 2);
        return PickGreater(InQuad(sums, 0, 0, 0, 0), InQuad(sums, 2, 2, 2, 2));
    }

    private Float SquaredTexels(Float2 step)
    {
        var texels = step * Size;
        return texels.X * texels.X + texels.Y * texels.Y;
    }

    private Float4 AtLevel(Float level, Float2 at)
    {
        if (!kind.HasMipmaps)
        {
            return filter.Read(0, at);
        }

        var position = ToIntInRange(Fma(PickLess(PickGreater(level, 0), (Float)LastLevel), 256, 0.5f));
        if (kind.State.Filter != TextureFilter.Trilinear)
        {
            return filter.Read((position + 127) >> 8, at);
        }

        // The coarser level is read only if it has a weight. With none, mixing bytes changes nothing, so no lane need be masked.
        Int weight = position & 255, coarser = (position + 255) >> 8;
        var finer = filter.Read(position >> 8, at);
        return Texels.IsEightBit(kind.Format) ? Redo(weight > 0, finer, WithCoarser) : Unless(weight > 0, finer, WithCoarser);

        Float4 WithCoarser(Float4 color) => FilterCode.Mix(color, filter.Read(coarser, at), weight);
    }
}
