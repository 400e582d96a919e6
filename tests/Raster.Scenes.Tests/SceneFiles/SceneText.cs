using System.Text;

namespace Raster.Scenes.Tests.SceneFiles;

internal static class SceneText
{
    public static string Fixture(string name) => Path.Join(AppContext.BaseDirectory, "SceneFiles", "Version1", name);

    /// <summary>Reads JSON written with single quotes, beside the fixtures.</summary>
    public static Scene Read(string json, params string[] settings) => ReadExactly(json.Replace('\'', '"'), settings);

    public static Scene ReadExactly(string json, params string[] settings) =>
        SceneFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)), "s.json", new() { Root = Fixture("") }, settings);
}
