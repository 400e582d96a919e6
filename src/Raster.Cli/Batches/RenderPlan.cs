using Raster.Cli.Output;
using Raster.Scenes;

namespace Raster.Cli.Batches;

/// <summary>What one run of <c>raster render</c> is to make.</summary>
internal sealed record RenderPlan(string[] Inputs, Destination Destination)
{
    public FrameRange? Frames { get; init; }

    public Shard Shard { get; init; } = new(1, 1);

    /// <summary>Whether the shards divide one picture into bands, and not a list of files among them.</summary>
    public bool ShardsAreBands { get; init; }

    public PixelRect? Region { get; init; }

    public int? Quality { get; init; }

    public bool Resume { get; init; }

    public bool Quiet { get; init; }

    /// <summary>Whether an input's frames all go into one file.</summary>
    public bool IsAnimatedGif => Destination.Format == ImageFormat.Gif && !Destination.HasFrameNumber && !ShardsAreBands;

    public int FilesPerInput => IsAnimatedGif ? 1 : Frames?.Count ?? 1;

    /// <summary>How many of the first inputs' files fall to this process.</summary>
    public long FilesOf(int inputs) => ShardsAreBands ? inputs : Shard.ShareOf((long)inputs * FilesPerInput);

    /// <summary>The frame of each of an input's files that falls to this process; null for a file with no number.</summary>
    public IEnumerable<int?> FramesOf(int input)
    {
        for (int file = 0; file < FilesPerInput; file++)
        {
            if (ShardsAreBands || Shard.Takes((long)input * FilesPerInput + file))
            {
                yield return IsAnimatedGif ? null : Frames?.First + file;
            }
        }
    }

    public bool IsDone(string path) => Resume && new FileInfo(path) is { Exists: true, Length: > 0 };
}
