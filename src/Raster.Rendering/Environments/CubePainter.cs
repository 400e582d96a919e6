using static Raster.Hlsl;

namespace Raster.Scenes;

/// <summary>Fills the faces of a cube by running a shader for each texel's unit direction.</summary>
internal sealed class CubePainter : IDisposable
{
    private static readonly RenderState TwoSided = new() { Cull = Cull.Off };

    private readonly Float4x4 pose = Uniform.Float4x4("face");
    private readonly Shader shader;

    public CubePainter(int threads, Func<Float3, Float4> color, CancellationToken cancellation)
    {
        shader = Shader.Create(
            v => (new Float4(v.Uv * 2 - 1, 0, 1), Mul(pose, new Float4(v.Uv * 2 - 1, 1, 0)).XYZ),
            direction => color(Normalize(direction)),
            "cube face");
        Renderer = new Renderer(threads: threads) { Cancellation = cancellation };
    }

    public Renderer Renderer { get; }

    public Texture[] Paint(int size, PixelFormat format) => [.. Enumerable.Range(0, 6).Select(face =>
    {
        var target = new RenderTarget(size, size, format: format);
        Renderer.Begin(target);
        Renderer.Clear(default(System.Numerics.Vector4));
        Renderer.Set(pose, CubeMaps.FacePose(face));
        Renderer.Draw(BlitQuad.Instance, shader, TwoSided);
        Renderer.End();
        return target.Color;
    })];

    public void Dispose() => Renderer.Dispose();
}
