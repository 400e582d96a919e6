using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

internal enum ImagePart { Texture, TexelSize, Window }

/// <summary>A uniform that takes part of an image which is only known during the frame.</summary>
internal readonly record struct ImageBinding(
    Uniform Uniform, string Name, ImagePart Part, LightingTexture Lighting, MaterialTexture? FromCamera);

/// <summary>
/// A compiled pass with its state, and where each of its uniforms comes from: the engine, the material, or an image of the frame.
/// </summary>
internal sealed class PassProgram
{
    private readonly ColorSpace space;

    public PassProgram(PreparedPass source, Shader shader, RenderState state, ColorSpace space)
    {
        this.space = space;
        Source = source;
        Shader = shader;
        State = state;
        Needs = EngineInputs.NeedsOf(shader);
        foreach (var uniform in shader.Uniforms)
        {
            if (EngineInputs.IsSampler(uniform))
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

    /// <summary>Those of the textures that are copies, and so must follow changes to the material's own.</summary>
    public List<TextureTwin> Twins { get; } = [];

    /// <summary>Set after the others, where the image exists.</summary>
    public List<ImageBinding> Images { get; } = [];

    /// <summary>How many numbers a uniform holds.</summary>
    public static int Capacity(Uniform uniform) => uniform.Length * NumbersIn(uniform.Type);

    private static int NumbersIn(Type type) =>
        type == typeof(Float4x4) ? 16
        : type == typeof(Float3x3) ? 9
        : type == typeof(Float4) ? 4
        : type == typeof(Float3) ? 3
        : type == typeof(Float2) ? 2
        : 1;

    private ShaderProperty? Declared(string name) => Source.Values.Properties.Find(name) ?? Source.Defaults.Find(name);

    private void BindTexture(Uniform uniform)
    {
        var given = Source.Values.GetTexture(uniform.Name);
        var property = Declared(uniform.Name);
        if (given?.Texture is { } texture)
        {
            bool isData = given.IsData ?? property?.IsData ?? false;
            if (ColorSpaces.TwinOf(texture, srgb: space == ColorSpace.Linear && !isData) is { } twin)
            {
                Twins.Add(twin);
                texture = twin.Current;
            }

            Textures.Add((uniform, texture, given.Sampler));
            return;
        }

        // A plain colour stands in, unless the frame turns out to have an image for it.
        var plain = EngineTextures.Plain(property?.DefaultTexture ?? default, isCube: uniform.Type == typeof(SamplerCube));
        Textures.Add((uniform, plain, default));
        BindImage(uniform, uniform.Name, ImagePart.Texture);
    }

    private void BindImage(Uniform uniform, string name, ImagePart part)
    {
        // An effect's script may replace any texture; a material's own are fixed unless a camera draws them.
        var given = Source.Values.GetTexture(name);
        bool comesFromFrame = given is null ? Source.Values is Effect || Declared(name) is null : given.Camera is not null;
        if (comesFromFrame)
        {
            var lighting = part == ImagePart.Texture ? EngineInputs.LightingOf(uniform) : LightingTexture.None;
            Images.Add(new ImageBinding(uniform, name, part, lighting, given));
        }
    }

    private void BindNumbers(Uniform uniform)
    {
        // The material's value comes first, then the shader's default, then what the name says about a texture.
        float[]? given = Source.Values.GetNumbers(uniform.Name);
        var property = Declared(uniform.Name);
        var value = given is not null ? Source.Values.GetVector(uniform.Name) : property?.Default ?? BindCompanion(uniform);
        if (property?.Type == PropertyType.Color)
        {
            value = space.Convert(value);
        }

        // Matrices and arrays are longer than a vector, and go as they were given.
        float[] numbers = given is { Length: > 4 } ? given : [value.X, value.Y, value.Z, value.W];
        Numbers.Add((uniform, numbers[..Math.Min(numbers.Length, Capacity(uniform))]));
    }

    /// <summary>Gives the value of a uniform that describes a texture, until the frame has a better one; zero for any other.</summary>
    private Vector4 BindCompanion(Uniform uniform)
    {
        if (TextureCompanion.Of(uniform) is not var (name, fact))
        {
            return default;
        }

        var given = Source.Values.GetTexture(name);
        switch (fact)
        {
            case TextureFact.Tiling:
                return given is null ? new Vector4(1, 1, 0, 0) : new Vector4(given.Tiling, given.Offset.X, given.Offset.Y);
            case TextureFact.TexelSize:
                BindImage(uniform, name, ImagePart.TexelSize);
                return given?.Texture is { } texture ? new FrameImage(texture).TexelSize : Vector4.One;
            case TextureFact.Window:
                BindImage(uniform, name, ImagePart.Window);
                return new FrameImage(given?.Texture ?? EngineTextures.Plain(default, isCube: false)).Window;
            case TextureFact.Rotation when given is not null:
                var (sin, cos) = ExactMath.SinCosDegrees(given.Rotation);
                return new Vector4((float)cos, (float)sin, 0, 0);
            default:
                return default;
        }
    }
}
