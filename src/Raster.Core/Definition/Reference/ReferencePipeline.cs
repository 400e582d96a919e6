using Raster.Draws;

namespace Raster.Reference;

/// <summary>
/// The pipeline as a textbook gives it: one primitive and one quad at a time. The tile pipeline must match it bit for bit.
/// </summary>
internal sealed class ReferencePipeline : IPipeline
{
    public void Run(DrawList list, bool keepSamples, ref RenderStatistics statistics, CancellationToken cancellation)
    {
        var output = new ReferenceOutput(list.Target, cancellation);
        output.Start(list.Clear);
        foreach (var draw in list.Draws)
        {
            var drawing = new ReferenceDraw(list, draw, cancellation);
            for (int instance = 0; instance < draw.Instances; instance++)
            {
                for (int primitive = 0; primitive < draw.Mesh.PrimitiveCount; primitive++)
                {
                    drawing.ShadeVertices(instance, primitive);
                    foreach (var triangle in drawing.Assemble())
                    {
                        drawing.Rasterize(triangle, output);
                    }
                }
            }
        }

        output.Resolve();
    }

    public void Share(int items, Action<int, int> work, CancellationToken cancellation)
    {
        for (int item = 0; item < items; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            work(0, item);
        }
    }

    public void Dispose()
    {
    }
}
