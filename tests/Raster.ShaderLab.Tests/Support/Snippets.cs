using System.Numerics;
using Raster.Capture;
using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

/// <summary>Runs a piece of HLSL over a row of pixels, in which <c>x</c> counts from 0 and is not known while compiling.</summary>
internal static class Snippets
{
    public const int Width = 8;

    private static readonly Mesh Screen = new([new(-1, -1, 0), new(-1, 3, 0), new(3, -1, 0)]);

    public static string Sample(string name) => Path.Join(AppContext.BaseDirectory, "samples", "shaderlab", name);

    /// <summary>A whole file. The globals start on line 4, and if they are one line the body starts on line 7.</summary>
    public static string Wrap(string body, string globals = "") => $$"""
        Shader "Test" { SubShader { Pass { CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        {{globals}}
        float4 vert(float4 p : POSITION) : SV_POSITION { return p; }
        float4 frag(float4 pixel : SV_POSITION) : SV_Target { int x = pixel.x;
        {{body}}
        }
        ENDCG } } }
        """;

    public static Shader Compile(string text)
    {
        var shader = ShaderLabFile.Parse(text, "Test.shader").Shader;
        return shader.Passes[0].Compile(VariantKey.None, new Material(shader));
    }

    public static Vector4[] Run(string body, string globals = "") => Draw(Compile(Wrap(body, globals)));

    public static Vector4[] Draw(Shader shader, Action<FrameCapture>? inspect = null)
    {
        using var renderer = new Renderer(Backend.Reference, 1);
        var target = new RenderTarget(Width, 2, format: PixelFormat.RgbaFloat);
        using var capture = renderer.CaptureFrame(() =>
        {
            renderer.Begin(target);
            renderer.Clear(new Vector4(-1));
            renderer.Draw(Screen, shader);
            renderer.End();
        });
        inspect?.Invoke(capture);
        return [.. Enumerable.Range(0, Width).Select(x => target.Color.GetPixel(x, 0))];
    }

    /// <summary>Checks that a diagnostic is at the place marked with § in the text.</summary>
    public static void AssertAt(string marked, ShaderDiagnostic diagnostic, string words)
    {
        string[] lines = marked[..marked.IndexOf('§', StringComparison.Ordinal)].Split('\n');
        Assert.Contains(words, $"{diagnostic.Message} {diagnostic.Suggestion}", StringComparison.Ordinal);
        Assert.Equal((lines.Length, lines[^1].Length + 1), (diagnostic.Line, diagnostic.Column));
    }

    public static string Unmarked(string marked) => marked.Replace("§", "", StringComparison.Ordinal);
}
