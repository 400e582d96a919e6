using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>A material's passes, sorted by use. It is good until the material changes.</summary>
internal sealed class PreparedMaterial
{
    private readonly int version;

    public PreparedMaterial(Material material)
    {
        Material = material;
        version = material.Version;
        var shader = material.Shader;
        while (shader.Passes.Count == 0 && shader.Fallback is { } next)
        {
            shader = next;
        }

        Queue = material.Queue ?? shader.QueueOf?.Invoke(material) ?? shader.Queue;
        Padding = shader.BoundsPadding?.Invoke(material) is > 0 and var padding ? Math.Min(padding, 1e15f) : 0;

        List<PreparedPass> forward = [];
        foreach (var pass in shader.Passes)
        {
            if (pass.LightMode != LightMode.ShadowCaster && pass.IsEnabled?.Invoke(material) != false)
            {
                var prepared = new PreparedPass(pass, material, shader.Properties);
                if (pass.LightMode == LightMode.Deferred)
                {
                    Deferred ??= prepared;
                }
                else
                {
                    forward.Add(prepared);
                }
            }
        }

        Forward = [.. forward];
        Caster = FindCaster(shader);
        if (shader.RenderType is "Opaque" or "TransparentCutout")
        {
            DepthNormals = Caster ?? FindCaster(shader.RenderType == "Opaque" ? Fallbacks.Opaque : Fallbacks.Cutout);
        }

        foreach (var texture in material.Textures)
        {
            Cameras = texture.Camera is { } name ? [.. Cameras, name] : Cameras;
        }
    }

    public Material Material { get; }

    public bool IsStale => Material.Version != version;

    public int Queue { get; }

    public bool IsOpaque => Queue <= RenderQueue.LastOpaque;

    public float Padding { get; }

    /// <summary>The grab, always, base and additive passes, in order.</summary>
    public PreparedPass[] Forward { get; }

    public PreparedPass? Deferred { get; }

    public PreparedPass? Caster { get; }

    public PreparedPass? DepthNormals { get; }

    /// <summary>The names of the texture cameras that it reads.</summary>
    public string[] Cameras { get; } = [];

    private PreparedPass? FindCaster(MaterialShader? shader)
    {
        for (; shader is not null; shader = shader.Fallback)
        {
            foreach (var pass in shader.Passes)
            {
                if (pass.LightMode == LightMode.ShadowCaster && pass.IsEnabled?.Invoke(Material) != false)
                {
                    return new PreparedPass(pass, Material, shader.Properties);
                }
            }
        }

        return null;
    }
}
