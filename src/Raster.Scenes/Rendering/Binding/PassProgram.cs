using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>What a program reads that takes work to supply.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    ObjectToWorld = 1,
    WorldToObject = 2,
    ObjectParams = 4,
    Normals = 8,
    Tangents = 16,
    SmoothNormals = 32,
    ShadowMap = 64,
    Depth = 128,
    DepthNormals = 256,
    PreviousFrame = 512,
    Environment = 1024,
    Attributes = Normals | Tangents | SmoothNormals,
}

internal enum ImagePart { Texture, TexelSize, Window }

/// <summary>A uniform that takes part of an image which is only known during the frame.</summary>
internal readonly record struct ImageBinding(Uniform Uniform, string Name, ImagePart Part, MaterialTexture? FromCamera = null);

/// <summary>
/// A compiled pass with its state, and where each of its uniforms comes from, so that a draw looks nothing up by name.
/// </summary>
internal sealed class PassProgram
{
    private readonly ColorSpace space;

    public PassProgram(PreparedPass source, Shader shader, RenderState state, ColorSpace space)
    {
        (Source, Shader, State, this.space) = (source, shader, state, space);
        foreach (string attribute in shader.Attributes)
        {
            Needs |= attribute switch
            {
                "normal" => Needs.Normals,
                "tangent" => Needs.Tangents,
                MeshTools.SmoothNormal => Needs.SmoothNormals,
                _ => 0,
            };
        }

        foreach (var uniform in shader.Uniforms)
        {
            Needs |= NeedOf(uniform.Name);
            if (uniform.Type == typeof(Sampler2D) || uniform.Type == typeof(SamplerCube))
            {
                BindTexture(uniform);
            }
            else if (!Engine.Owns(uniform))
            {
                BindNumbers(uniform);
            }
        }
    }

    public PreparedPass Source { get; }

    public Shader Shader { get; }

    public RenderState State { get; }

    public RenderState MirroredState => field ??= State with { FrontCounterClockwise = !State.FrontCounterClockwise };

    public Needs Needs { get; }

    public List<(Uniform Uniform, float[] Numbers)> Numbers { get; } = [];

    public List<(Uniform Uniform, Texture Texture, SamplerState Sampler)> Textures { get; } = [];

    /// <summary>Set after the others, where the image exists.</summary>
    public List<ImageBinding> Images { get; } = [];

    /// <summary>How many numbers a uniform holds.</summary>
    public static int Capacity(Uniform uniform) => uniform.Length * (
        uniform.Type == typeof(Float4) ? 4 : uniform.Type == typeof(Float3) ? 3 : uniform.Type == typeof(Float2) ? 2
        : uniform.Type == typeof(Float4x4) ? 16 : uniform.Type == typeof(Float3x3) ? 9 : 1);

    private static Needs NeedOf(string name) => name switch
    {
        "unity_ObjectToWorld" => Needs.ObjectToWorld,
        "unity_WorldToObject" => Needs.WorldToObject,
        "unity_WorldTransformParams" or "raster_ObjectParams" => Needs.ObjectParams,
        "raster_PreviousWorldToClip" => Needs.PreviousFrame,
        "raster_ShadowMap" => Needs.ShadowMap,
        "_CameraDepthTexture" => Needs.Depth,
        "_CameraDepthNormalsTexture" => Needs.DepthNormals,
        "unity_SpecCube0" or "unity_SHAr" or "unity_SHAg" or "unity_SHAb" => Needs.Environment,
        _ => Needs.None,
    };

    private static string? Before(string name, string suffix) =>
        name.EndsWith(suffix, StringComparison.Ordinal) ? name[..^suffix.Length] : null;

    private ShaderProperty? Declared(string name) => Source.Values.Properties.Find(name) ?? Source.Defaults.Find(name);

    private void BindTexture(Uniform uniform)
    {
        var (set, property) = (Source.Values.GetTexture(uniform.Name), Declared(uniform.Name));
        if (set?.Texture is { } texture)
        {
            bool isData = set.IsData ?? property?.IsData ?? false;
            Textures.Add((uniform, ColorSpaces.Reinterpret(texture, srgb: space == ColorSpace.Linear && !isData), set.Sampler));
            return;
        }

        Textures.Add(
            (uniform, EngineTextures.Plain(property?.DefaultTexture ?? default, uniform.Type == typeof(SamplerCube)), default));
        BindImage(uniform, uniform.Name, ImagePart.Texture);
    }

    // An effect's script may replace any texture; a material's own are fixed unless a camera draws them.
    private void BindImage(Uniform uniform, string name, ImagePart part)
    {
        var set = Source.Values.GetTexture(name);
        if (set is null ? Source.Values is Effect || Declared(name) is null : set.Camera is not null)
        {
            Images.Add(new ImageBinding(uniform, name, part, set));
        }
    }

    private void BindNumbers(Uniform uniform)
    {
        var (set, property) = (Source.Values.GetNumbers(uniform.Name), Declared(uniform.Name));
        var value = set is not null ? Source.Values.GetVector(uniform.Name) : property?.Default ?? OfTexture(uniform);
        value = property?.Type == PropertyType.Color ? space.Convert(value) : value;
        float[] numbers = set is { Length: > 4 } ? set : [value.X, value.Y, value.Z, value.W];
        Numbers.Add((uniform, numbers[..Math.Min(numbers.Length, Capacity(uniform))]));
    }

    /// <summary>The value of a uniform that describes a texture; zero for any other.</summary>
    private Vector4 OfTexture(Uniform uniform)
    {
        if (Before(uniform.Name, TextureProperty.TilingSuffix) is { } tiled)
        {
            return Source.Values.GetTexture(tiled) is { } set ? new(set.Tiling, set.Offset.X, set.Offset.Y) : new(1, 1, 0, 0);
        }

        if (Before(uniform.Name, TextureProperty.TexelSizeSuffix) is { } measured)
        {
            BindImage(uniform, measured, ImagePart.TexelSize);
            return Source.Values.GetTexture(measured)?.Texture is { } texture ? new FrameImage(texture).TexelSize : Vector4.One;
        }

        if (Before(uniform.Name, ScreenTexture.WindowSuffix) is { } framed)
        {
            BindImage(uniform, framed, ImagePart.Window);
            return new FrameImage(Source.Values.GetTexture(framed)?.Texture ?? EngineTextures.Plain(default, false)).Window;
        }

        if (Before(uniform.Name, TextureProperty.RotationSuffix) is { } turned && Source.Values.GetTexture(turned) is { } map)
        {
            var (sin, cos) = ExactMath.SinCosDegrees(map.Rotation);
            return new((float)cos, (float)sin, 0, 0);
        }

        return default;
    }
}
