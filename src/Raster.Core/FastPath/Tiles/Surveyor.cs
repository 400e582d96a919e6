using Raster.Kernels;

namespace Raster.Tiles;

/// <summary>Finds where clusters will be on the screen, without shading them.</summary>
internal sealed class Surveyor(Batch batch)
{
    // The position of the last draw and instance, which all of its clusters share.
    private readonly AffineForm[] clip = new AffineForm[4];
    private Cursor last;

    public void Forget() => last = new Cursor(-1, 0, 0);

    /// <summary>Null if the cluster may need clipping.</summary>
    public ScreenBounds? Find(Cursor at)
    {
        ref readonly var draw = ref batch.List.Draws[at.Draw];
        var position = batch.Kernels[at.Draw].Position!;
        if (at.Draw != last.Draw || at.Instance != last.Instance)
        {
            position.Evaluate(batch.List.Words, draw.VertexUniforms.FirstWord, at.Instance, clip);
            last = at;
        }

        return ScreenBounds.Of(batch.Meshes[at.Draw].BoxOf(at.Cluster), clip, position.RelativeError, draw);
    }
}
