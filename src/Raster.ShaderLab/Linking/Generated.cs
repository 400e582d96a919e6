using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Linking;

/// <summary>Code that Raster writes for a pass.</summary>
internal static class Generated
{
    /// <summary>
    /// The code's tokens, all placed at the line that asked for it, so that errors and the step-through point there.
    /// </summary>
    public static Token[] Tokens(string code, Location at) =>
        [.. new SourceFile("", code).Tokens[..^1].Select(token => token with { At = at })];
}
