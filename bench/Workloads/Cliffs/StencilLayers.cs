namespace Raster.Benchmarks;

/// <summary>Full-screen layers that only count themselves in the stencil.</summary>
internal static class StencilLayers
{
    public static Layer[] Create(byte count)
    {
        var shader = Shader.Create(v => (v.Position, v.Uv), uv => new Float4(uv, 1, 1));
        var counting = new RenderState
        {
            ColorMask = ColorMask.None,
            DepthWrite = false,
            Stencil = new StencilState(0, new StencilFace(Compare.Always, Pass: StencilOp.IncrWrap)),
        };

        // The last draw shows only where every layer was counted.
        var showing = new RenderState { Stencil = new StencilState(count, new StencilFace(Compare.Equal)) };
        var screen = Shapes.Sheet(1, 1);
        return [new(screen, shader, counting, count), new(screen, shader, showing)];
    }
}
