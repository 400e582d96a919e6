using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>What a companion uniform says about its texture.</summary>
internal enum TextureFact { Tiling, TexelSize, Window, Rotation }

/// <summary>
/// A uniform that describes a texture. As in Unity, its name is all that ties the two: <c>_MainTex_ST</c> is <c>_MainTex</c>'s tiling.
/// </summary>
internal sealed record TextureCompanion(string Texture, TextureFact Fact)
{
    public static TextureCompanion? Of(Uniform uniform) =>
        Match(uniform.Name, TextureProperty.TilingSuffix, TextureFact.Tiling)
        ?? Match(uniform.Name, TextureProperty.TexelSizeSuffix, TextureFact.TexelSize)
        ?? Match(uniform.Name, ScreenTexture.WindowSuffix, TextureFact.Window)
        ?? Match(uniform.Name, TextureProperty.RotationSuffix, TextureFact.Rotation);

    private static TextureCompanion? Match(string name, string suffix, TextureFact fact) =>
        name.EndsWith(suffix, StringComparison.Ordinal) ? new TextureCompanion(name[..^suffix.Length], fact) : null;
}
