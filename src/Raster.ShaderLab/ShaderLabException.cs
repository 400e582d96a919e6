namespace Raster.ShaderLab;

/// <summary>A mistake in a .shader file. The message shows the line, with a caret under the place.</summary>
public sealed class ShaderLabException : Exception
{
    internal ShaderLabException(ShaderDiagnostic diagnostic)
        : base(diagnostic.ToString()) => Diagnostic = diagnostic;

    /// <summary>The place and the cause.</summary>
    public ShaderDiagnostic Diagnostic { get; }

    /// <summary>Whether the shader is valid but needs what Raster lacks, so that a later SubShader may stand in.</summary>
    internal bool IsUnsupported { get; init; }
}
