using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;
using static Raster.ShaderLab.Tests.Stage;

namespace Raster.ShaderLab.Tests;

public class MaterialTests
{
    private const string AddPass = """
        Shader "A" { SubShader { Pass { Tags { "LightMode" = "ForwardBase" } Color (0, 0, 0) }
        Pass { Tags { "LightMode" = "ForwardAdd" } Blend One One CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        #pragma multi_compile_fwdadd
        #include "AutoLight.cginc"
        struct V { float4 pos : SV_POSITION; float3 world : TEXCOORD0; LIGHTING_COORDS(1, 2) };
        struct A { float4 vertex : POSITION; };
        V vert(A v) { V o; o.pos = mul(UNITY_MATRIX_MVP, v.vertex); o.world = mul(_Object2World, v.vertex); TRANSFER_VERTEX_TO_FRAGMENT(o) return o; }
        float4 frag(V i) : COLOR
        {
            UNITY_LIGHT_ATTENUATION(modern, i, i.world)
            float3 local = mul(_LightMatrix0, float4(i.world, 1));
            return float4(modern, LIGHT_ATTENUATION(i), tex2D(_LightTexture0, dot(local, local).rr).UNITY_ATTEN_CHANNEL, 1);
        }
        ENDCG } } }
        """;

    [Fact]
    public void EveryWayToGetTheFalloffGivesUnitysAtHalfRange()
    {
        var scene = Quad(Material(AddPass), size: 1);
        scene.Lights.Add(new Light { Type = LightType.Point, Position = new(0, 0, -2), Range = 4 });
        AssertNear(new Vector3(0.1379f), Render(scene).GetPixel(0, 0), 0.002f);
    }

    [Theory]
    [InlineData("Pass { }", 1, 1, 1)]
    [InlineData(
        "Pass { Color (1, 0.5, 0) SetTexture [_MainTex] { ConstantColor (0.25, 0.25, 1, 1) Combine primary * constant double } }",
            0.5f, 0.25f, 0)]
    [InlineData("Pass { SetTexture [_MainTex] { ConstantColor (1, 0, 0, 0.25) Combine constant lerp(constant) one - texture } }",
        0.25f, 0, 0)]
    [InlineData("Pass { Lighting On Material { Diffuse (0.5, 0, 0) Ambient (0, 1, 0) Emission (0, 0, 0.25) } }", 0.5f, 0.125f, 0.25f)]
    [InlineData("Pass { Color (1, 1, 1, 0.25) AlphaTest Greater 0.5 }", 0.25f, 0.5f, 0.75f)]
    [InlineData(
        "Pass { ColorMask 0 Stencil { Ref 2 Pass Replace } } Pass { Color (1, 0, 0) Stencil { Ref 2 Comp Equal } } Pass { Stencil { Ref 3 Comp Equal } }", 1, 0, 0)]
    public void FixedFunctionPassesDraw(string passes, float r, float g, float b) =>
        AssertNear(
            new(r, g, b),
            Render(
                Quad(
                    Material(
                        $"Shader \"A\" {{ Properties {{ _MainTex (\"\", 2D) = \"white\" {{}} }} SubShader {{ {passes} }} }}")))
                        .GetPixel(4,
                4));

    // The quad faces the light and the camera, and the ambient light is 0.125.
    [Theory]
    [InlineData("Lambert", "o.Albedo = 0.5; o.Emission.b = 1;", "", 0.5625f, 0.5625f, 1.5625f)]
    [InlineData("Lambert noambient", "o.Albedo = 1; o.Normal = float3(0.6, 0, 0.8);", "", 0.8f, 0.8f, 0.8f)]
    [InlineData("Lambert", "o.Normal = float3(0.6, 0, 0.8); o.Emission = WorldNormalVector(i, o.Normal);", "", 0.6f, 0, -0.8f)]
    [InlineData("Lambert",
        "o.Emission = WorldReflectionVector(i, o.Normal) + i.viewDir + float3(i.uv_MainTex.x, i.screenPos.y / i.screenPos.w, i.color.r);", "", 0.5f, 0.5f, -1)]
    [InlineData("BlinnPhong noambient", "o.Gloss = 0.5; o.Specular = 0.25;", "", 0.5f, 0.25f, 0)]
    [InlineData("Lambert alpha:fade", "o.Emission = 1; o.Alpha = 0.5;", "", 0.625f, 0.75f, 0.875f)]
    [InlineData("Lambert alphatest:_Cutoff", "o.Emission = 1; o.Alpha = 0.25;", "", 0.25f, 0.5f, 0.75f)]
    [InlineData("Own", "o.Albedo = 1;",
        "half4 LightingOwn(SurfaceOutput s, half3 l, half3 v, half a) { return half4(-l.z, -v.z * 2, a * 3, 1); }", 1.125f, 2.125f,
        3.125f)]
    [InlineData("Own", "o.Albedo = 1;",
        "half4 LightingOwn(SurfaceOutput s, UnityGI gi) { return half4(gi.light.color.r, gi.indirect.diffuse.g, 0, 1); }", 1,
        0.125f, 0)]
    [InlineData("Lambert vertex:v finalcolor:f", "o.Emission = i.own;",
        "void v(inout appdata_base a, out Input o) { o.own = 2; } void f(Input i, SurfaceOutput s, inout fixed4 c) { c.g *= 3; }",
        2, 6, 2)]
    public void SurfaceShadersGiveWhatTheirModelSays(string options, string body, string functions, float r, float g, float b) =>
        AssertNear(new(r, g, b), Render(Quad(Surface(options, body, functions), size: 1)).GetPixel(0, 0), 1e-4f);

    [Theory]
    [InlineData(RenderPath.Forward)]
    [InlineData(RenderPath.Deferred)]
    public void TheStandardModelIsTheEngines(RenderPath path)
    {
        var written = Surface(
            "Standard addshadow fullforwardshadows",
            "o.Albedo = float3(0.8, 0.4, 0.2); o.Metallic = 0.25; o.Smoothness = 0.5;",
            "",
            "SurfaceOutputStandard");
        var passes = new SurfaceShader(
            _ => new() { Albedo = new(0.8f, 0.4f, 0.2f), Metallic = 0.25f, Roughness = 0.5f },
            SurfaceLighting.Standard).CreatePasses();
        Assert.Contains(written.Shader.Passes, pass => pass.LightMode == LightMode.Deferred);
        Assert.InRange(MeanDifference(Picture(new Material(new MaterialShader("twin", [], passes))), Picture(written)), 0, 1e-6);

        Texture Picture(Material material)
        {
            var scene = Lit(material);
            scene.Lights.Add(new Light { Type = LightType.Point, Position = new(-1, 1, -1), Color = new(0, 1, 2) });
            (scene.Path, scene.Fog) = (path, new Fog { Density = 0.2f });
            return Render(scene);
        }
    }

    [Fact]
    public void ASpriteIsTintedAndBlended() => AssertNear(new(0.625f, 0.25f, 0.375f), Render(Quad(Material("""
        Shader "A" { Properties { _MainTex ("", 2D) = "white" {} _Color ("", Color) = (1, 0, 0, 0.5) }
        SubShader { Blend One OneMinusSrcAlpha Pass { CGPROGRAM
        #pragma vertex SpriteVert
        #pragma fragment SpriteFrag
        #include "UnitySprites.cginc"
        ENDCG } } }
        """))).GetPixel(4, 4));

    [Fact]
    public void TheShadowMacrosFindTheEnginesShadow()
    {
        const string Text = """
            Shader "A" { SubShader { Pass { Tags { "LightMode" = "ForwardBase" } CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fwdbase
            #include "AutoLight.cginc"
            struct V { float4 pos : SV_POSITION; SHADOW_COORDS(0) };
            V vert(float4 p : POSITION) { V o; o.pos = UnityObjectToClipPos(p); TRANSFER_SHADOW(o); return o; }
            float4 frag(V i) : COLOR { return SHADOW_ATTENUATION(i); }
            ENDCG } } Fallback "VertexLit" }
            """;
        var pass = new ShaderPass(LightMode.ForwardBase, variant => Shader.Create(
            v => (Engine.ObjectToClip(v.Position), Engine.WorldPosition(v.Position)), position => (Float4)variant.Shadow(position)));
        var expected = Render(Lit(new Material(new MaterialShader("twin", [], pass) { Fallback = Fallbacks.Opaque })));
        Assert.InRange(MeanDifference(expected, Render(Lit(Material(Text)))), 0, 1e-4);
        Assert.InRange(
            MeanDifference(
                expected, Render(Lit(Material(Text.Replace("#pragma multi_compile_fwdbase", "", StringComparison.Ordinal))))),
            0.01,
            1);
    }

    [Theory]
    [InlineData("sampler2D _GrabTexture;", "1 - tex2D(_GrabTexture, i.uv)", 0.75f, 0.5f, 0.25f)]
    [InlineData("sampler3D _Volume;", "tex3D(_Volume, float3(0.75, 0.25, 0.75))", 1, 0, 1)]
    [InlineData("sampler3D _Volume;", "tex3D(_Volume, float3(0.375, 0.5, 2))", 0.25f, 0.5f, 1)]
    [InlineData("Texture2D _Volume; SamplerState sampler_Volume;", "_Volume.Sample(sampler_Volume, float2(0.25, 0.75))", 0.5f, 1, 0)]
    [InlineData("Texture2D _Volume; SamplerState s_point_repeat;", "_Volume.Sample(s_point_repeat, float2(1.3, 0.4))", 1, 0, 0)]
    [InlineData("Texture2D _Volume; SamplerState s;",
        "_Volume.GatherRed(s, float2(0.2, 0.5)) + 2 * _Volume.GatherGreen(s, float2(0.2, 0.5))", 2, 3, 1)]
    [InlineData("Texture2D<float4> _Volume;", "_Volume.Load(int3(2, 1, 0)) + _Volume[int2(1, 0)]", 1, 1, 1)]
    [InlineData("float4 _List[3]; float4x4 _Matrix; int _Count;", "float4(_List[i.uv.x * 2].y, _Matrix[0][3], _Count, 1)", 6, 9, 2)]
    public void TexturesAndUniformsArrive(string declaration, string color, float r, float g, float b)
    {
        var material = Material($$"""
            Shader "A" { SubShader { Tags { "Queue" = "Transparent" } GrabPass { } Pass { CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            #include "UnityCG.cginc"
            {{declaration}}
            float4 frag(v2f_img i) : COLOR { return {{color}}; }
            ENDCG } } }
            """);

        // Two slices of 2 x 2 texels, each coloured by its x, y and z. The rows are given from the top.
        Vector4[] texels = [.. Enumerable.Range(0, 8).Select(i => new Vector4(i % 2, 1 - i / 4, i / 2 % 2, 1))];
        material.Set("_Volume", Texture.FromColors(4, 2, texels, mipmaps: false), new(TextureFilter.Bilinear, TextureWrap.Clamp));
        material.Set("_List", [new(1, 2, 3, 4), new Vector4(5, 6, 7, 8)]);
        material.Set("_Matrix", Matrix4x4.CreateTranslation(9, 0, 0));
        material.Set("_Count", 2.5f);
        AssertNear(new(r, g, b), Render(Quad(material, size: 1)).GetPixel(0, 0), 0.005f);
    }

    private static Material Surface(string options, string body, string functions, string output = "SurfaceOutput") => Material($$"""
        Shader "A" { Properties { _SpecColor ("", Color) = (1, 0.5, 0, 1) _Cutoff ("", Float) = 0.5 _MainTex ("", 2D) = "white" {} }
        SubShader { CGPROGRAM
        #pragma surface s {{options}}
        struct Input { float2 uv_MainTex; float3 viewDir, worldRefl; float4 screenPos; float4 color : COLOR; float own; INTERNAL_DATA };
        {{functions}}
        void s(Input i, inout {{output}} o) { {{body}} }
        ENDCG } }
        """);
}
