namespace Raster.ShaderLab;

/// <summary>How a .shader file reaches its includes, and the shaders that its UsePass and Fallback name.</summary>
public sealed class ShaderLabOptions
{
    /// <summary>
    /// If set, nothing outside this folder is read, whether it is named directly, by "..", or through a symbolic link. It is also
    /// where the includes of a text are looked for; without it, a text can include only the built-in files.
    /// </summary>
    public string? Root { get; init; }

    /// <summary>Called with the path of each file that the shader is made from.</summary>
    public Action<string>? OnRead { get; init; }

    /// <summary>Called once for each warning, one at a time. A variant that is compiled later may add more.</summary>
    public Action<ShaderDiagnostic>? OnWarning { get; init; }
}
