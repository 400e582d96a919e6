using Raster.Cli.Output;
using Raster.Scenes;
using static System.FormattableString;

namespace Raster.Cli.Batches;

/// <summary>What one run of <c>raster render</c> is to make.</summary>
internal sealed record RenderPlan(string[] Inputs, Destination Destination)
{
    /// <summary>The real paths of the folders that were given as inputs.</summary>
    public string[] Folders { get; init; } = [];

    public FrameRange? Frames { get; init; }

    /// <summary>The files of each frame. They all fall to the same shard.</summary>
    public BufferChoice[] Buffers { get; init; } = [new()];

    /// <summary>Every option that changes the pictures and is not in <see cref="ShareOf"/>.</summary>
    public string[] PictureOptions { get; init; } = [];

    public Shard Shard { get; init; } = new(1, 1);

    /// <summary>Whether the shards divide one picture into bands, and not a list of files among them.</summary>
    public bool ShardsAreBands { get; init; }

    public PixelRect? Region { get; init; }

    public int? Quality { get; init; }

    public bool Resume { get; init; }

    public bool Quiet { get; init; }

    /// <summary>Whether an input's frames all go into one file.</summary>
    public bool IsAnimatedGif => Destination.Format == ImageFormat.Gif && !Destination.HasFrameNumber && !ShardsAreBands;

    /// <summary>Whether the files' names can be told only once the scene is loaded.</summary>
    public bool NamesDependOnScene =>
        ShardsAreBands || Destination.HasRegion || (Destination.HasBuffer && Buffers[0].Buffer is null);

    /// <summary>How many jobs the shards deal out for each input.</summary>
    private int JobsPerInput => IsAnimatedGif ? 1 : Frames?.Count ?? 1;

    /// <summary>How many of the first inputs' files fall to this process.</summary>
    public long FilesOf(int inputs) => Buffers.Length * (ShardsAreBands ? inputs : Shard.ShareOf((long)inputs * JobsPerInput));

    /// <summary>Each of an input's files that falls to this process. The frame is null for a file with no number.</summary>
    public IEnumerable<(int? Frame, BufferChoice Buffer)> PicturesOf(int input)
    {
        for (int job = 0; job < JobsPerInput; job++)
        {
            foreach (var buffer in ShardsAreBands || Shard.Takes((long)input * JobsPerInput + job) ? Buffers : [])
            {
                yield return (IsAnimatedGif ? null : Frames?.First + job, buffer);
            }
        }
    }

    /// <summary>Which piece of the job a file holds. A frame is the same whichever shard drew it, but a band is not.</summary>
    public string ShareOf(int? frame, BufferChoice buffer) => string.Join(' ', new[]
    {
        IsAnimatedGif ? Invariant($"frames={Frames?.First}-{Frames?.Last}") : Invariant($"frame={frame ?? 1}"),
        buffer.Name,
        Region is { } box ? Invariant($"region={box.X},{box.Y},{box.Width},{box.Height}") : null,

        // The parts of a JPEG are PNG files too, but are laid over black.
        ShardsAreBands ? Invariant($"band={Shard.Index}/{Shard.Count} of={Destination.ExtensionFor(buffer)}") : null,
    }.OfType<string>());
}
