using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Remembers how each material and effect is bound, for as long as it lives and is not changed.</summary>
internal sealed class PreparedCache
{
    private readonly ConditionalWeakTable<Material, PreparedMaterial> materials = [];
    private readonly ConditionalWeakTable<Effect, EffectPasses> effects = [];

    /// <summary>What an object with no material is drawn with.</summary>
    private Material Plain => field ??= new Material("pbr") { Name = "default", ["_BaseColor"] = new Vector3(0.8f) };

    /// <summary>Stands for the renderer in the blits that it does by itself.</summary>
    public Effect Own => field ??= new Effect(new EffectShader("renderer", [], static context => context.Source));

    public PreparedMaterial Of(Material? material)
    {
        material ??= Plain;
        if (!materials.TryGetValue(material, out var prepared) || prepared.IsStale)
        {
            materials.AddOrUpdate(material, prepared = new PreparedMaterial(material));
        }

        return prepared;
    }

    public PreparedPass Of(Effect effect, ShaderPass pass)
    {
        if (!effects.TryGetValue(effect, out var known) || known.Version != effect.Version)
        {
            effects.AddOrUpdate(effect, known = new EffectPasses(effect.Version, []));
        }

        if (!known.Passes.TryGetValue(pass, out var prepared))
        {
            known.Passes.Add(pass, prepared = new PreparedPass(pass, effect, effect.Properties));
        }

        return prepared;
    }

    private sealed record EffectPasses(int Version, ConditionalWeakTable<ShaderPass, PreparedPass> Passes);
}
