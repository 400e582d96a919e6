namespace Raster.Shaders;

// The rest of the book.
public static partial class BuiltIns
{
    private static (string Name, Func<MaterialShader> Create)[] CatalogueShaders() =>
    [
        ("false-color", FalseColorShader.Create),
        ("normal-map-tangent", NormalMapTangentShader.Create),
        ("normal-map-world", NormalMapWorldShader.Create),
        ("mask-texture", MaskTextureShader.Create),
        ("alpha-blend-zwrite", AlphaBlendZwriteShader.Create),
        ("alpha-test-two-sided", AlphaTestTwoSidedShader.Create),
        ("alpha-blend-two-sided", AlphaBlendTwoSidedShader.Create),
        ("alpha-test-shadow", AlphaTestShadowShader.Create),
        ("bumped-specular", BumpedSpecularShader.Create),
        ("reflection", ReflectionShader.Create),
        ("refraction", RefractionShader.Create),
        ("fresnel", FresnelShader.Create),
        ("mirror", MirrorShader.Create),
        ("glass", GlassShader.Create),
        ("image-sequence", ImageSequenceShader.Create),
        ("scrolling-background", ScrollingBackgroundShader.Create),
        ("river", RiverShader.Create),
        ("billboard", BillboardShader.Create),
        ("hatching", HatchingShader.Create),
        ("dissolve", DissolveShader.Create),
        ("water-wave", WaterWaveShader.Create),
        ("surface-lambert", SurfaceLambertShader.Create),
        ("surface-blinn-phong", SurfaceBlinnPhongShader.Create),
        ("normal-extrusion", NormalExtrusionShader.Create),
        ("wrap-lighting", WrapLightingShader.Create),
        ("banded-lighting", BandedLightingShader.Create),
        ("cheap-sss", CheapSssShader.Create),
        ("matcap", MatcapShader.Create),
        ("parallax", ParallaxShader.Create),
        ("flow-map", FlowMapShader.Create),
        ("height-dissolve", HeightDissolveShader.Create),
        ("amber", AmberShader.Create),
        ("hologram", HologramShader.Create),
        ("energy-shield", EnergyShieldShader.Create),
        ("cel", CelShader.Create),
        ("fighter-toon", FighterToonShader.Create),
    ];

    private static (string Name, Func<EffectShader> Create)[] CatalogueEffects() =>
    [
        ("color-adjust", ColorAdjustEffect.Create),
        ("edge-detect", EdgeDetectEffect.Create),
        ("gaussian-blur", GaussianBlurEffect.Create),
        ("bloom", BloomEffect.Create),
        ("motion-blur", MotionBlurEffect.Create),
        ("velocity-blur", VelocityBlurEffect.Create),
        ("fog", FogEffect.Create),
        ("edge-detect-depth", EdgeDetectDepthEffect.Create),
        ("noise-fog", NoiseFogEffect.Create),
        ("hsv", HsvEffect.Create),
        ("invert", InvertEffect.Create),
        ("vignette", VignetteEffect.Create),
        ("white-noise", WhiteNoiseEffect.Create),
        ("glitch", GlitchEffect.Create),
        ("depth-scan", DepthScanEffect.Create),
        ("tone-map", ToneMapEffect.Create),
    ];
}
