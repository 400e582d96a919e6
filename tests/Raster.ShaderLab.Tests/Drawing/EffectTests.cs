using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using static Raster.ShaderLab.Tests.Stage;

namespace Raster.ShaderLab.Tests;

public class EffectTests
{
    private static readonly ShaderLabFile File = ShaderLabFile.Parse($$"""
        Shader "A" { Properties { _MainTex ("", 2D) = "white" {} _Amount ("", Float) = 1 }
        CGINCLUDE
        #include "UnityCG.cginc"
        sampler2D _MainTex, _Kept, _CameraDepthTexture; float4 _MainTex_TexelSize; float _Amount; float4x4 _FrustumCornersRay, _ToWorld;
        float Depth(v2f_img i) { return SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, i.uv); }
        float3 Ray(float2 uv) { return lerp(lerp(_FrustumCornersRay[0], _FrustumCornersRay[1], uv.x), lerp(_FrustumCornersRay[3], _FrustumCornersRay[2], uv.x), uv.y); }
        float4 Divide(float4 v) { return v / v.w; }
        ENDCG
        SubShader { ZTest Always Cull Off ZWrite Off
        {{Pass("Add", "tex2D(_MainTex, i.uv) + _Amount")}}
        {{Pass("Width", "_MainTex_TexelSize.z")}}
        {{Pass("Times", "tex2D(_MainTex, i.uv) * tex2D(_Kept, i.uv)")}}
        {{Pass("Rays", "float4(_WorldSpaceCameraPos + LinearEyeDepth(Depth(i)) * Ray(i.uv), 1)")}}
        {{Pass("Matrix", "Divide(mul(_ToWorld, float4(float3(i.uv, Depth(i)) * 2 - 1, 1)))")}}
        {{Pass("Sum", "tex2D(_MainTex, i.uv)", "Blend One One")}} } }
        """);

    [Fact]
    public void RepeatsIncreaseAPropertyForTheirStepOnly() => AssertNear(
        new Vector3(0.5f + (1 + 11 + 21) + 1),
        Run(
            [new() { Passes = ["add"], Repeat = 3, Increase = new Dictionary<string, float> { ["_Amount"] = 10 } },
            new() { Passes = ["0"] }]));

    [Fact]
    public void ADownsampledOutputIsATextureForLaterSteps() => AssertNear(
        new Vector3(0.5f * 2), Run(
            [new() { Downsample = 4 }, new() { Passes = ["Width"], Output = "_Kept" },
            new() { Passes = ["Times"], Input = EffectStep.Source }]));

    [Fact]
    public void HistoryAccumulates() =>
        AssertNear(new Vector3(0.5f * 5), Run([new() { Passes = ["Sum"], Onto = EffectStep.History }]));

    [Theory]
    [InlineData("Rays")]
    [InlineData("Matrix")]
    public void TheWorldIsRebuiltFromDepth(string pass)
    {
        // With a 90 degree view from 2 away, the centre of pixel (6, 1) of 8 lies 1.25 to the right and 1.25 up.
        var scene = Quad(new Material("color"));
        (scene.Objects[0].Scale, scene.Objects[0].Position, scene.Objects[0].Rotation) = (new(10), new(5, 1, 0), new(0, 90, 0));
        scene.Camera = new Camera { Position = new(3, 1, 0), Rotation = new(0, 90, 0), FieldOfView = 90, Near = 1, Far = 5 };
        scene.Effects.Add(
            new Effect(
                File.CreateEffect(
                    [new() { Passes = [pass] }],
                    new Dictionary<string,
                    CameraMatrix>
                    { ["_ToWorld"] = CameraMatrix.InverseViewProjection })));
        AssertNear(new(5, 2.25f, -1.25f), Render(scene).GetPixel(6, 1), 1e-3f);
    }

    [Fact]
    public void AWrongStepNamesWhatThereIs()
    {
        Assert.Contains(
            "1 (WIDTH)",
            Assert.Throws<ArgumentException>(() => File.CreateEffect([new() { Passes = ["9"] }])).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "source, history",
            Assert.Throws<ArgumentException>(() => File.CreateEffect([new() { Input = "x" }])).Message,
            StringComparison.Ordinal);
    }

    private static string Pass(string name, string color, string state = "") =>
        $"Pass {{ Name \"{name}\" {state} CGPROGRAM\n#pragma vertex vert_img\n#pragma fragment f\nfloat4 f(v2f_img i) : COLOR {{ return {color}; }} ENDCG }}";

    private static Vector4 Run(EffectStep[] steps)
    {
        var scene = Quad(new Material("color") { ["_Color"] = new Vector3(0.5f) });
        scene.Effects.Add(new Effect(File.CreateEffect(steps, historyFrames: 3)));
        return Render(scene).GetPixel(3, 3);
    }
}
