using Raster.Scenes;

namespace Raster.Benchmarks;

/// <summary>The options that the verbs share.</summary>
/// <param name="Backend">Raster's vector width.</param>
/// <param name="Rounds">How many times each pair is measured.</param>
/// <param name="Duration">The milliseconds of drawing in each measurement.</param>
/// <param name="Pictures">A folder in which to save what was drawn.</param>
internal sealed record Settings(Backend Backend, int Rounds, int Duration, string? Pictures)
{
    /// <summary>The command line that gives another process these settings.</summary>
    public string[] Arguments =>
        ["--backend", $"{Backend}", "--rounds", $"{Rounds}", "--ms", $"{Duration}", .. PictureArguments];

    private string[] PictureArguments => Pictures is null ? [] : ["--pictures", Pictures];

    public void Save(string name, Texture picture)
    {
        if (Pictures is not null)
        {
            picture.Save(Path.Combine(Directory.CreateDirectory(Pictures).FullName, $"{Path.GetFileName(name)}.png"));
        }
    }
}
