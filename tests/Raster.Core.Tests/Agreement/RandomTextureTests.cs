using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class RandomTextureTests
{
    [Fact]
    public void CompiledReadsMatchTheReferenceSampler()
    {
        foreach (int seed in Dice.Seeds(120))
        {
            var expected = Render(seed, Backend.Reference);
            foreach (var backend in BackendsFor(seed))
            {
                AssertSameBits(expected, Render(seed, backend), $"Seed {seed} on {backend}");
            }
        }
    }

    private static Texture Render(int seed, Backend backend)
    {
        var dice = new Dice(seed);
        var format = dice.OneIn(2) ? PixelFormat.Rgba8 : dice.Any<PixelFormat>();
        int width = dice.Pick(1, 2, 5, 16, 37), height = dice.Pick(1, 3, 16, 20);
        bool isCube = dice.OneIn(4);
        var texture = isCube
            ? Texture.Cube([.. Enumerable.Range(0, 6).Select(_ => dice.Image(width, width, format))], mipmaps: false)
            : dice.Image(width, height, format);
        var state = new SamplerState(dice.OneIn(2) ? TextureFilter.Trilinear : dice.Any<TextureFilter>())
        {
            WrapU = dice.Any<TextureWrap>(),
            WrapV = dice.Any<TextureWrap>(),
            Anisotropy = dice.Pick(1, 1, 1, 4, 16),
            IgnoreMipmaps = dice.OneIn(8),
        };
        var (flat, cube) = (Uniform.Sampler2D("flat"), Uniform.SamplerCube("cube"));
        return Shade(
            backend, 21, 14,
            uv =>
            {
                // Several reads go out of line, and one does not.
                Float4 sum = 0;
                for (int reads = dice.Pick(1, 1, 4); reads > 0; reads--)
                {
                    var at = new Float3((uv - 0.5f) * dice.Pick(0.3f, 1, 7) / (uv.Y + 0.1f), Cos(uv.X * 5));
                    at = Select(uv.X > 0.9f, at with { Y = dice.AwkwardNumber() }, at);
                    sum += isCube ? Read(dice, cube, at) : Read(dice, flat, at);
                }

                return sum;
            },
            renderer => renderer.Set(isCube ? cube.Uniform : flat.Uniform, dice.OneIn(5) ? texture : texture.WithMipmaps(), state));
    }

    private static Float4 Read(Dice dice, Sampler2D sampler, Float3 at) => dice.Next(9) switch
    {
        0 => sampler.Sample(at.XY, at.Z),
        1 => sampler.SampleLevel(at.XY, dice.OneIn(2) ? at.Z * 6 : dice.Between(-1, 7)),
        2 => sampler.SampleGrad(at.XY, at.YZ * 0.2f, at.XZ * 0.05f),
        3 => sampler.SampleCompare(at.XY, at.Z),
        4 => sampler.Fetch((Int)(at.X * 9), (Int)(at.Y * 9), (Int)(at.Z * 9)) + new Float4(sampler.Size, sampler.Levels, 0),
        _ => sampler.Sample(at.XY),
    };

    private static Float4 Read(Dice dice, SamplerCube sampler, Float3 at) => dice.Next(5) switch
    {
        0 => sampler.SampleLevel(at, at.Z * sampler.Levels),
        1 => sampler.SampleGrad(at, at.YZX * 0.2f, at.ZXY * 0.05f),
        2 => sampler.SampleCompare(at, at.Z),
        _ => sampler.Sample(at, dice.Pick(0, 1.5f)),
    };
}
