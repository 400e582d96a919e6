using static Raster.Hlsl;

namespace Raster.Scenes;

/// <summary>Fills the faces of a cube by running a shader for each texel's unit direction.</summary>
internal sealed class CubePainter
{
    private const int Faces = 6;

    private static readonly RenderState TwoSided = new() { Cull = Cull.Off };

    private readonly Float4x4 pose = Uniform.Float4x4("face");
    private readonly Shader shader;

    public CubePainter(Func<Float3, Float4> color) => shader = Shader.Create(
        v => (new Float4(v.Uv * 2 - 1, 0, 1), Mul(pose, new Float4(v.Uv * 2 - 1, 1, 0)).XYZ),
        direction => color(Normalize(direction)),
        "cube face");

    /// <summary>Gives the faces of each level, which is half the size of the one before.</summary>
    public Texture[][] Paint(
        int size, int levels, PixelFormat format, int threads, Action<Renderer, int> setUniforms, CancellationToken cancellation)
    {
        var painted = new Texture[levels][];
        for (int level = 0; level < levels; level++)
        {
            painted[level] = new Texture[Faces];
        }

        // A small face is a single tile, which threads cannot share, so they take whole faces first.
        threads = Checked.InRange(threads, 0, Renderer.MaxThreads, nameof(threads)) > 0 ? threads : Environment.ProcessorCount;
        return Workers.Within(threads, () =>
        {
            Workers.For(Faces, PaintFace);
            return painted;
        }, cancellation);

        void PaintFace(int face)
        {
            using var renderer = new Renderer(threads: Math.Max(threads / Faces, 1)) { Cancellation = cancellation };
            renderer.Set(pose, CubeMaps.FacePose(face));
            for (int level = 0; level < levels; level++)
            {
                var target = new RenderTarget(size >> level, size >> level, format: format);
                setUniforms(renderer, level);
                renderer.Begin(target);
                renderer.Clear(default(System.Numerics.Vector4));
                renderer.Draw(BlitQuad.Instance, shader, TwoSided);
                renderer.End();
                painted[level][face] = target.Color;
            }
        }
    }
}
