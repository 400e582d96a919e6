using Raster.ShaderLab.Checking;
using Raster.Shaders;
using static Raster.Hlsl;

namespace Raster.ShaderLab.Lowering;

/// <summary>A texture variable's value: the way to lower the sampling functions of Intrinsics.hlsl for it.</summary>
internal sealed class TextureAccess(Func<string, object[][], Float4> read)
{
    private const int EnvironmentLevels = 6;

    public static TextureAccess Create(string name, HlslType type, ShaderVariant variant, IReadOnlySet<string> screenTextures)
    {
        if (type == ResourceType.Cube && name is "unity_SpecCube0" or "unity_SpecCube1")
        {
            return new((method, a) => new Float4(
                variant.Environment(a[2].ToFloat3(), method == "__SampleLevel" ? Saturate(a[3].ToFloat() / EnvironmentLevels) : 0),
                1));
        }

        if (type == ResourceType.Cube)
        {
            var cube = Uniform.SamplerCube(name);
            return new((method, a) => Cube(cube, method, a));
        }

        if (type == ResourceType.Flat
            && (screenTextures.Contains(name) || name == Engine.DepthTexture.Name || name == Engine.DepthNormalsTexture.Name))
        {
            var screen = new ScreenTexture(name);
            return new((method, a) => Screen(screen, method, a));
        }

        var flat = Uniform.Sampler2D(name);
        return new(
            (method, a) =>
                type == ResourceType.Volume ? Volume(flat, variant.SamplerOf(name), a[2].ToFloat3()) : Flat(flat, method, a));
    }

    /// <summary>The arguments are the texture, a sampler state's name, the coordinates, and then what the method needs.</summary>
    public Float4 Read(string method, object[][] arguments) => read(method, arguments);

    private static Float4 Flat(Sampler2D texture, string method, object[][] a) => method switch
    {
        "__Size" => new Float4(texture.Size, texture.Levels, 0),
        "__Load" => texture.Fetch((Int)a[1][0], (Int)a[1][1], (Int)a[1][2]),
        "__SampleLevel" => texture.SampleLevel(Address(a, () => texture.Size), a[3].ToFloat()),
        "__SampleGrad" => texture.SampleGrad(Address(a, () => texture.Size), a[3].ToFloat2(), a[4].ToFloat2()),
        _ when IsInline(a) => texture.SampleLevel(Address(a, () => texture.Size), 0),
        _ => texture.Sample(a[2].ToFloat2(), method == "__SampleBias" ? a[3].ToFloat() : 0),
    };

    private static Float4 Cube(SamplerCube texture, string method, object[][] a) => method switch
    {
        "__SampleLevel" => texture.SampleLevel(a[2].ToFloat3(), a[3].ToFloat()),
        "__SampleGrad" => texture.SampleGrad(a[2].ToFloat3(), a[3].ToFloat3(), a[4].ToFloat3()),
        _ => texture.Sample(a[2].ToFloat3(), method == "__SampleBias" ? a[3].ToFloat() : 0),
    };

    private static Float4 Screen(ScreenTexture texture, string method, object[][] a) => method switch
    {
        "__Size" => new Float4(texture.TexelSize.ZW, 1, 0),
        "__Load" => texture.Sample((new Float2((Float)(Int)a[1][0], (Float)(Int)a[1][1]) + 0.5f) * texture.TexelSize.XY),
        _ => texture.Sample(Address(a, () => texture.TexelSize.ZW)),
    };

    private static bool Says(object[][] a, string word) =>
        a[1][0] is string state && state.Contains(word, StringComparison.OrdinalIgnoreCase);

    // Unity reads the modes of a sampler such as "my_point_clamp_sampler" from its name.
    private static bool IsInline(object[][] a) => (Says(a, "point") || Says(a, "linear")) && (Says(a, "clamp") || Says(a, "repeat"));

    private static Float2 Address(object[][] a, Func<Float2> sizeOf)
    {
        var uv = a[2].ToFloat2();
        if (!IsInline(a))
        {
            return uv;
        }

        var size = sizeOf();
        uv = Says(a, "clamp") ? Clamp(uv, 0.5f / size, 1 - 0.5f / size) : Frac(uv);
        return Says(a, "point") ? (Floor(uv * size) + 0.5f) / size : uv;
    }

    /// <summary>Reads a 3D texture from an image of its square slices, side by side from left to right.</summary>
    private static Float4 Volume(Sampler2D strip, SamplerState state, Float3 uvw)
    {
        var side = strip.Size.Y;
        var size = new Float3(Min(side, strip.Size.X), side, Max(Floor(strip.Size.X / side), 1));
        if (state.Filter == TextureFilter.Point)
        {
            return Texel(Floor(uvw * size));
        }

        var position = uvw * size - 0.5f;
        Float3 corner = Floor(position), t = position - corner;
        return Lerp(Slice(0), Slice(1), t.Z);

        Float4 Slice(float z) => Lerp(Row(0, z), Row(1, z), t.Y);

        Float4 Row(float y, float z) => Lerp(Texel(corner + new Float3(0, y, z)), Texel(corner + new Float3(1, y, z)), t.X);

        Float4 Texel(Float3 cell)
        {
            var within = state.WrapU switch
            {
                TextureWrap.Clamp => cell,
                TextureWrap.Repeat => cell - size * Floor(cell / size),
                _ => size - 0.5f - Abs(cell - 2 * size * Floor(cell / (2 * size)) + 0.5f - size),
            };
            within = Clamp(within, 0, size - 1);
            return strip.Fetch((Int)(within.Z * size.X + within.X), (Int)within.Y);
        }
    }
}
