using System.Numerics;
using Raster.Targets;

namespace Raster.Capture;

/// <summary>Draws a captured pass again, on the fast pipeline.</summary>
internal static class PassReplay
{
    /// <param name="pass">What to draw.</param>
    /// <param name="target">The pass's own size and samples, or a region of them.</param>
    /// <param name="background">Null for the pass's own colours; else what the target starts from, in any format.</param>
    /// <param name="lastDraw">The index of the last draw to include.</param>
    /// <param name="draw">Records a draw, or a stand-in for it.</param>
    /// <param name="keepSamples">Whether the target's store is wanted afterwards.</param>
    public static void Run(
        CapturedPass pass, RenderTarget target, Vector4? background, int lastDraw,
        Action<Renderer, CapturedDraw> draw, bool keepSamples = false)
    {
        var renderer = pass.Recording.Renderer;
        int last = pass.Batches.FindLastIndex(batch => lastDraw == int.MaxValue || batch.Draws.Exists(d => d.Index <= lastDraw));
        var batches = pass.Batches[..(Math.Max(last, 0) + 1)];
        for (int i = 0; i < batches.Count; i++)
        {
            var batch = batches[i];
            SampleCopies.Restore(batch, target, withColors: background is null);
            renderer.Begin(target);
            bool startsAfresh = i == 0 || batch.Clear.Colors[0] is not null;
            renderer.Clear(startsAfresh ? background : null, batch.Clear.Depth, batch.Clear.Stencil);
            for (int color = 0; background is null && color < target.Colors.Count; color++)
            {
                if (batch.Clear.Colors[color] is { } value)
                {
                    renderer.ClearColor(color, value);
                }
            }

            foreach (var captured in batch.Draws.TakeWhile(captured => captured.Index <= lastDraw))
            {
                draw(renderer, captured);
            }

            renderer.End(i + 1 < batches.Count ? batches[i + 1].StartColors is null : keepSamples);
        }
    }
}

/// <summary>Saves and restores what a pass started from.</summary>
internal static class SampleCopies
{
    public static RenderTarget Of(RenderTarget target)
    {
        var copy = new RenderTarget(target.Width, target.Height, new RenderTargetOptions
        {
            Samples = target.Samples,
            Formats = [.. target.Colors.Select(color => color.Format)],
            Region = target.Region,
        });
        Copy(target, copy, withColors: true);
        return copy;
    }

    public static void Restore(DrawBatch batch, RenderTarget target, bool withColors)
    {
        if (batch.StartSamples is { } samples)
        {
            Copy(samples, target, withColors);
        }

        for (int i = 0; withColors && i < batch.StartColors?.Length; i++)
        {
            var source = batch.StartColors[i];
            var region = target.Region;
            int words = Textures.Texels.Words(source.Format);
            for (int row = 0; row < region.Height; row++)
            {
                var from = source.Row(0, 0, region.Y - batch.Region.Y + row);
                from.Slice((region.X - batch.Region.X) * words, region.Width * words).CopyTo(target.Colors[i].Row(0, 0, row));
            }
        }
    }

    private static void Copy(RenderTarget source, RenderTarget destination, bool withColors)
    {
        var store = destination.Store;
        var grid = destination.Store.Grid;
        int words = withColors ? store.Layout.Words : store.Layout.Offset(TileLayout.StencilPlane + 1, 0);
        store.Prepare();
        for (int i = 0; i < grid.Width * grid.Height; i++)
        {
            int column = grid.X + i % grid.Width, row = grid.Y + i / grid.Width;
            source.Store.Tile(column, row).AsSpan(0, words).CopyTo(store.Tile(column, row));
        }

        store.IsCurrent = true;
    }
}
