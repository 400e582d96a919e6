using System.Reflection;
using System.Xml.Linq;

namespace Raster.Architecture.Tests;

/// <summary>Uses point one way, in the order that docs/architecture.md gives.</summary>
public class LayerTests
{
    private static readonly Dictionary<string, Lazy<List<Use>>> Uses = new()
    {
        ["Raster.Core"] = new(() => SourceUses.Of("Raster.Core")),
        ["Raster.Rendering"] = new(() => SourceUses.Of("Raster.Rendering")),
    };

    public static TheoryData<string> LayeredProjects => [.. Uses.Keys];

    [Fact]
    public void AProjectUsesOnlyThoseBeforeIt()
    {
        var projects = Manual.RowsUnder("Projects");
        var onDisk = Directory.GetDirectories(Path.Join(Manual.Repository, "src")).Select(Path.GetFileName);
        Assert.Equal(onDisk.Order(), projects.Order());

        foreach (var (place, project) in projects.Index())
        {
            var file = XDocument.Load(Path.Join(Manual.Repository, "src", project, $"{project}.csproj"));
            var used = file.Descendants("ProjectReference")
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
            Assert.Empty(used.Except(projects[..place]));
        }
    }

    [Theory]
    [InlineData("Raster.Core")]
    [InlineData("Raster.Shaders")]
    [InlineData("Raster.ShaderLab")]
    [InlineData("Raster.Rendering")]
    public void ALibraryBelowTheFileReadersNeedsNoThirdParty(string library) =>
        Assert.All(ReferencesOf(library), name => Assert.Matches(@"^(System|Raster)\b", name));

    [Fact]
    public void TheStepThroughKnowsNoServerOrTerminal() =>
        Assert.All(ReferencesOf("Raster.StepThrough"), name => Assert.DoesNotMatch(@"^System\.(Net|Console|CommandLine)\b", name));

    [Theory]
    [MemberData(nameof(LayeredProjects))]
    public void TheManualListsEveryFolder(string project)
    {
        var folders = Manual.RowsUnder(project);
        Assert.All(SourceUses.FilesOf(project), file => Assert.Contains(folders, folder => IsIn(file, folder)));
        Assert.All(folders, folder => Assert.Contains(SourceUses.FilesOf(project), file => IsIn(file, folder)));
    }

    [Theory]
    [MemberData(nameof(LayeredProjects))]
    public void AFolderUsesOnlyThoseBeforeIt(string project)
    {
        var folders = Manual.RowsUnder(project);
        AssertNone(project, use => use.DeclaredIn.Min(PlaceOf) > PlaceOf(use.File));

        int PlaceOf(string file) => folders.FindIndex(folder => IsIn(file, folder));
    }

    /// <summary>Their agreement would prove nothing about code that one borrowed from the other.</summary>
    [Fact]
    public void TheFastPathUsesNothingOfTheReferencePipeline() => AssertNone(
        "Raster.Core", use => IsIn(use.File, "FastPath") && use.DeclaredIn.Any(file => IsIn(file, "Definition/Reference")));

    private static bool IsIn(string file, string folder) => file.StartsWith(folder + "/", StringComparison.Ordinal);

    private static IEnumerable<string?> ReferencesOf(string library) =>
        Assembly.Load(library).GetReferencedAssemblies().Select(reference => reference.Name);

    private static void AssertNone(string project, Func<Use, bool> isWrong)
    {
        var uses = Uses[project].Value;
        Assert.Contains(uses, use => !use.DeclaredIn.Contains(use.File));

        string[] wrong = [.. uses.Where(isWrong).Select(use => $"{use.File} uses {use.Name} of {use.DeclaredIn[0]}").Distinct()];
        Assert.True(wrong.Length == 0, string.Join('\n', wrong));
    }
}
