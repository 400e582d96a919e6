namespace Raster.Shaders;

// The rest of the book.
public static partial class BuiltIns
{
    private static (string Name, Func<MaterialShader> Create)[] CatalogueShaders() =>
    [
    ];

    private static (string Name, Func<EffectShader> Create)[] CatalogueEffects() =>
    [
    ];
}
