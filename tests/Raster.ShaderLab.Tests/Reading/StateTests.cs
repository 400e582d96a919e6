using System.Numerics;
using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

public class StateTests
{
    [Fact]
    public void StateIsInheritedAndWrittenInAnyCase()
    {
        var shader = ShaderLabFile.Parse("""
            SHADER "A" { category { cull FRONT zwrite off tags { "queue" = "transparent - 10" } subshader { LOD 100 ZTest greater
                pass { ZWrite On ColorMask gA Offset -1, 2.5 Blend SrcAlpha OneMinusDstColor, One Zero BlendOp RevSub, Max
                    Stencil { Ref 3 ReadMask 7 Comp NotEqual Pass IncrWrap ZFailBack Invert CompFront LEqual } }
                pass { Blend Off ColorMask 0 ZTest On } } } }
            """).Shader;
        var inherited = new RenderState { Cull = Cull.Front, DepthTest = Compare.Greater };
        Assert.Equal(2990, shader.Queue);
        Assert.Equal(
            inherited with { DepthWrite = false, DepthTest = Compare.LessEqual, ColorMask = ColorMask.None },
            shader.Passes[1].State);
        Assert.Equal(
            inherited with
            {
                ColorMask = ColorMask.G | ColorMask.A,
                DepthBias = new(-1, 2.5f),
                Blend = new(
                    new BlendEquation(BlendFactor.SrcAlpha, BlendFactor.OneMinusDstColor, BlendOp.RevSub),
                    new(BlendFactor.One, BlendFactor.Zero, BlendOp.Max)),
                Stencil = new(
                    3,
                    new(Compare.LessEqual, StencilOp.IncrWrap),
                    new(Compare.NotEqual, StencilOp.IncrWrap, DepthFail: StencilOp.Invert),
                    ReadMask: 7),
            },
            shader.Passes[0].State);
    }

    [Fact]
    public void PropertiesInBracketsUseUnitysNumbers()
    {
        var material = Stage.Material("""
            Shader "A" { Properties { _Src ("", Float) = 5 _Dst ("", Int) = 10 [Enum(UnityEngine.Rendering.CullMode)] _Cull ("", Float) = 2 }
                SubShader { Pass { Blend [_Src] [_Dst] Cull [_Cull] ZTest [_Test] ColorMask [_Mask] } } }
            """);
        material.Set("_Cull", 0);
        material.Set("_Test", 3);
        material.Set("_Mask", 14);
        Assert.Equal(
            new RenderState { Blend = BlendState.Transparent, Cull = Cull.Off, DepthTest = Compare.Equal, ColorMask = ColorMask.Rgb },
            material.Shader.Passes[0].StateOf!(material));
    }

    [Fact]
    public void AnAbsurdOffsetIsClamped() =>
        Assert.Equal(
            new(1e9f, -1e9f),
            Stage.Material("Shader \"A\" { SubShader { Pass { Offset 1e99, -1e12 } } }").Shader.Passes[0].State.DepthBias);

    [Fact]
    public void PropertiesKeepTheirTypesAndDefaults()
    {
        var properties = Stage.Material("""
            Shader "A" { Properties {
                [Header(Light's colour)] [HDR] _Color ("Tint", color) = (1, .5, 0)
                [PowerSlider(3.0)] _Range ("R", Range(-1, 2e1)) = -0.5
                _Vector ("V", Vector) = (1, 2, 3, 4)
                [NoScaleOffset] _Bump ("B", 2d) = "BUMP" { TexGen CubeReflect }
                _Cube ("C", CUBE) = "_Skybox" {} }
                SubShader { Pass { } } }
            """).Properties;
        Assert.Equal(
            [PropertyType.Color, PropertyType.Float, PropertyType.Vector, PropertyType.Texture, PropertyType.Cube],
            properties.Select(p => p.Type));
        Assert.Equal([new(1, 0.5f, 0, 1), new(-0.5f, 0, 0, 0), new Vector4(1, 2, 3, 4)], properties.Take(3).Select(p => p.Default));
        Assert.Equal((-1f, 20f), properties[1].Range);
        Assert.Equal(
            (DefaultTexture.Bump, true, DefaultTexture.Gray),
            (properties[3].DefaultTexture, properties[3].IsData, properties[4].DefaultTexture));
    }

    [Theory]
    [InlineData("Fallback \"Specular\"", true)]
    [InlineData("Fallback \"Legacy Shaders/Reflective/VertexLit\"", true)]
    [InlineData("Fallback \"Transparent/VertexLit\"", false)]
    [InlineData("Fallback Off", false)]
    public void OnlySomeFallbacksHaveACaster(string fallback, bool casts) =>
        Assert.Equal(casts, Stage.Material($"Shader \"A\" {{ SubShader {{ Pass {{ }} }} {fallback} }}").Shader.Fallback is not null);

    [Fact]
    public void KeywordsFollowTheMaterialAndItsDrawers()
    {
        var file = ShaderLabFile.Parse(Snippets.Wrap(
            "float4 c = 0;\n#if B\nc.x = 1;\n#endif\n#ifdef _GLOW_ON\nc.y = 1;\n#endif\n#if _MODE_SOFT_LIGHT\nc.z = 1;\n#endif\nreturn c;",
            "#pragma multi_compile A B\n#pragma shader_feature_local _GLOW_ON\n#pragma multi_compile _MODE_NONE _MODE_ADD _MODE_SOFT_LIGHT")
            .Replace(
                "SubShader",
                "Properties { [Toggle] _Glow (\"\", Float) = 0 [KeywordEnum(None, Add, Soft Light)] _Mode (\"\", Float) = 0 } SubShader",
                StringComparison.Ordinal));
        var material = new Material(file.Shader);
        Assert.Equal(Vector4.Zero, Color());
        material.SetKeyword("B");
        material.Set("_Glow", 1);
        material.Set("_Mode", "soft light");
        Assert.Equal(new Vector4(1, 1, 1, 0), Color());

        // Every choice in gamma space, and the default in linear space.
        Assert.Equal(2 * 2 * 3 + 1, file.CompileAll());

        Vector4 Color() => Snippets.Draw(file.Shader.Passes[0].Compile(VariantKey.None, material))[0];
    }
}
