using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>One pass with one material's or effect's values, and its programs so far.</summary>
/// <param name="pass">The pass.</param>
/// <param name="values">The values.</param>
/// <param name="defaults">The properties of the pass's own shader, which may be a fallback.</param>
internal sealed class PreparedPass(ShaderPass pass, PropertyValues values, ShaderProperties defaults)
{
    private (VariantKey Key, PassUse Use, PassProgram Program)[] programs = [];

    public ShaderPass Pass { get; } = pass;

    public PropertyValues Values { get; } = values;

    public ShaderProperties Defaults { get; } = defaults;

    public RenderState State { get; } = Override(pass.StateOf?.Invoke(values) ?? pass.State, pass.LightMode, values as Material);

    public PassProgram For(VariantKey key, PassUse use = PassUse.Color) => Find(key, use) ?? Add(key, use);

    /// <summary>Null if it has not been made yet.</summary>
    public PassProgram? Find(VariantKey key, PassUse use)
    {
        foreach (ref var entry in programs.AsSpan())
        {
            if (entry.Key == key && entry.Use == use)
            {
                return entry.Program;
            }
        }

        return null;
    }

    private static RenderState Override(RenderState state, LightMode mode, Material? material) =>
        material?.State?.Invoke(state) switch
        {
            null => state,
            var changed when mode == LightMode.ShadowCaster => state with { Cull = changed.Cull },
            var changed when mode == LightMode.ForwardAdd => changed with { Blend = state.Blend, DepthWrite = state.DepthWrite },
            var changed => changed,
        };

    private PassProgram Add(VariantKey key, PassUse use)
    {
        var (shader, state) = PassUses.Adapt(Pass.Compile(key, Values), State, use);
        var space = key.HasFlag(VariantKey.LinearColor) ? ColorSpace.Linear : ColorSpace.Gamma;
        programs = [.. programs, (key, use, new PassProgram(this, shader, state, space))];
        return programs[^1].Program;
    }
}
