using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Benchmarks;

/// <summary>Small single-threaded frames, each of which spends most of its time in one of the pipeline's hot loops.</summary>
internal static class InnerLoops
{
    private static readonly Sampler2D Image = Uniform.Sampler2D("image", Textures.Plaid(1024));
    private static readonly Float3 Light = Uniform.Float3("light", new(0.48f, 0.6f, -0.64f)),
        Tint = Uniform.Float3("tint", new(0.8f, 0.5f, 0.3f));
    private static readonly Float Gloss = Uniform.Float("gloss", 40);

    public static IReadOnlyList<string> Names { get; } =
        ["coverage", "setup", "interpolation", "blinn-phong", "trilinear", "blending"];

    public static Workload Create(string name, Backend backend)
    {
        var (mesh, layers, state) = name switch
        {
            "coverage" => (Shapes.Sheet(12, 12), 16, new RenderState { ColorMask = ColorMask.None }),
            "setup" => (Shapes.Sheet(300, 300), 1, new RenderState { ColorMask = ColorMask.None }),
            "blending" => (Shapes.Sheet(1, 1), 8, new RenderState { Blend = BlendState.Transparent, DepthWrite = false }),
            _ => (Shapes.Sheet(1, 1), 1, RenderState.Default),
        };
        var (renderer, target, shader) = (new Renderer(backend, threads: 1), new RenderTarget(512, 512), ShaderFor(name));
        return new Workload(renderer, Frame, () => renderer.Statistics);

        Texture Frame()
        {
            renderer.ResetStatistics();
            renderer.Begin(target);
            renderer.Clear(Vector4.UnitW);
            renderer.Draw(mesh, shader, state, layers);
            renderer.End();
            return target.Color;
        }
    }

    private static Shader ShaderFor(string name) => name switch
    {
        "interpolation" => Shader.Create(
            v => (v.Position, (A: Sin(v.Position + v.Uv.X), B: Cos(v.Position + v.Uv.Y), C: v.Position * v.Uv.X)), i =>
            i.A + i.B + i.C),
        "blinn-phong" => Shader.Create(
            v => (v.Position, (Normal: v.Normal + v.Position.XYZ, ToEye: new Float3(0, 0, -3) - v.Position.XYZ)),
            i =>
            {
                Float3 normal = Normalize(i.Normal), halfway = Normalize(Light + Normalize(i.ToEye));
                return new Float4(0.1f + Tint * Saturate(Dot(normal, Light)) + Pow(Saturate(Dot(normal, halfway)), Gloss), 1);
            }),
        "trilinear" => Shader.Create(v => (v.Position, v.Uv * 0.7f), uv => Image.Sample(uv)),
        _ => Shader.Create(v => v.Position, () => new Float4(Tint, Tint.Z)),
    };
}
