using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Raster.Architecture.Tests;

/// <summary>A file that names a type or member, and the files that declare it. Only a partial type has several.</summary>
internal sealed record Use(string File, string Name, string[] DeclaredIn);

/// <summary>Asks the C# compiler what every name in a project's code refers to. Comments do not count.</summary>
internal static class SourceUses
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The project's source files, relative to its folder.</summary>
    public static IEnumerable<string> FilesOf(string project) => Directory
        .EnumerateFiles(FolderOf(project), "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(FolderOf(project), path).Replace('\\', '/'))
        .Where(file => file.Split('/')[0] is not ("bin" or "obj"));

    public static List<Use> Of(string project)
    {
        var trees = FilesOf(project)
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Join(FolderOf(project), file)), path: file))
            .ToList();
        var compilation = CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            ReferencesFor(project),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree)))];
    }

    private static string FolderOf(string project) => Path.Join(Manual.Repository, "src", project);

    /// <summary>The framework, and the projects that come before this one.</summary>
    private static IEnumerable<MetadataReference> ReferencesFor(string project)
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var earlier = Manual.RowsUnder("Projects").TakeWhile(name => name != project).ToList();
        return ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == framework || earlier.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    private static IEnumerable<Use> UsesIn(SemanticModel model)
    {
        // A name that did not resolve would go unnoticed.
        Assert.DoesNotContain(model.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            if (node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
                && model.GetSymbolInfo(node).Symbol is { Kind: not SymbolKind.Namespace } symbol
                && symbol.Locations.Any(place => place.IsInSource))
            {
                yield return new Use(
                    model.SyntaxTree.FilePath, symbol.Name, [.. symbol.Locations.Select(place => place.SourceTree!.FilePath)]);
            }
        }
    }
}
