using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>Turns a surface function and a lighting model into the base, additive, deferred and shadow-caster passes.</summary>
/// <param name="surface">Describes the surface at a pixel.</param>
/// <param name="lighting">How it answers light.</param>
public sealed class SurfaceShader(Func<SurfaceInput, Surface> surface, SurfaceLighting lighting)
{
    /// <summary>A name for messages and the step-through.</summary>
    public string Name { get; init; } = "surface";

    /// <summary>Changes each vertex first. Shadows follow it.</summary>
    public Func<SurfaceVertex, ShaderVariant, SurfaceVertex>? Vertex { get; init; }

    /// <summary>Changes each pass's colour last, in place of fog. With it, the shader is always drawn forward.</summary>
    public Func<SurfaceInput, Surface, Float4, Float4>? FinalColor { get; init; }

    /// <summary>
    /// The base pass's state, from which the others' follow. A material that blends is drawn forward and casts no shadow.
    /// </summary>
    public Func<PropertyValues, RenderState> State { get; init; } = static _ => RenderState.Default;

    internal bool HasAmbient { get; init; } = true;

    internal bool HasFog { get; init; } = true;

    internal bool ReceivesShadows { get; init; } = true;

    internal Func<PropertyValues, bool> IsEnabled { get; init; } = static _ => true;

    /// <summary>
    /// Makes the passes, for a <see cref="MaterialShader"/>. Leave out any that are not wanted by their light mode.
    /// </summary>
    public IReadOnlyList<ShaderPass> CreatePasses()
    {
        List<ShaderPass> passes =
        [
            new(LightMode.ForwardBase, Forward) { Name = "FORWARD", StateOf = State, IsEnabled = IsEnabled },
            new(LightMode.ForwardAdd, Forward) { Name = "FORWARD", StateOf = values => Additive(State(values)),
                IsEnabled = IsEnabled },
            new(LightMode.ShadowCaster, Caster) { Name = "SHADOWCASTER", StateOf = CasterState, IsEnabled = IsOpaque },
        ];
        if (lighting.Describe is not null && FinalColor is null && HasFog && ReceivesShadows)
        {
            passes.Add(new(LightMode.Deferred, Deferred) { Name = "DEFERRED", StateOf = State, IsEnabled = IsOpaque });
        }

        return passes;
    }

    private static RenderState Additive(RenderState state) => state with
    {
        DepthWrite = false,
        Blend = new BlendState(
            new BlendEquation(
                state.Blend?.Color.Source == BlendFactor.SrcAlpha ? BlendFactor.SrcAlpha : BlendFactor.One, BlendFactor.One),
            new BlendEquation(BlendFactor.Zero, BlendFactor.One)),
    };

    private RenderState CasterState(PropertyValues values) => new() { Cull = State(values).Cull };

    private bool IsOpaque(PropertyValues values) => IsEnabled(values) && State(values).Blend is null;

    private Shader Forward(ShaderVariant variant) => Create(variant, (input, s) =>
    {
        var normal = s.Normal ?? input.Normal;

        // A two-sided surface turns its normal round. A lighting model of the user's own may let light through from behind.
        Float3? outward = lighting.Describe is null ? default(Float3?) : Faceforward(input.Normal, -normal, input.Normal);
        var attenuation =
            ReceivesShadows ? variant.Attenuation(input.Position, outward) : variant.UnshadowedAttenuation(input.Position);
        var toLight = Normalize(variant.ToLight(input.Position));
        var color = lighting.Direct(
            s, new SurfaceLight(normal, toLight, input.ToCamera, Engine.LightColor.RGB, attenuation, variant));
        if (variant.LightMode == LightMode.ForwardBase)
        {
            color = new Float4(color.RGB + WithoutLights(input, s, normal), color.A);
        }

        return new FragmentOutput(FinalColor?.Invoke(input, s, color) ?? (HasFog ? variant.ApplyFog(color, input.EyeDepth) : color));
    });

    private Shader Deferred(ShaderVariant variant) => Create(variant, (input, s) =>
    {
        var normal = s.Normal ?? input.Normal;
        return GBuffer.Write(lighting.Describe!(s, variant), normal, WithoutLights(input, s, normal));
    });

    // The surface function runs for its Clip alone; the rest of it is dropped as unused.
    private Shader Caster(ShaderVariant variant) => Create(variant, static (_, _) => new FragmentOutput());

    private Float3 WithoutLights(SurfaceInput input, Surface s, Float3 normal) =>
        HasAmbient ? lighting.Indirect(s, normal, input) + s.Emission : s.Emission;

    private Shader Create(ShaderVariant variant, Func<SurfaceInput, Surface, FragmentOutput> output) => Shader.Create(
        vertex: v =>
        {
            var vertex = new SurfaceVertex(v.Position, v.Normal, v.Tangent, v.Color, v.Uv, v.Uv2);
            var input = new SurfaceInput(variant, Vertex?.Invoke(vertex, variant) ?? vertex);
            return (input.ClipPosition, input);
        },
        fragment: input => output(input, surface(input)),
        Name);
}
