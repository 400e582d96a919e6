namespace Raster.Cli.Tests;

public class FolderTests : CommandTest
{
    private const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

    [Fact]
    public void AFolderStandsForTheScenesAndModelsDirectlyInIt()
    {
        Folder.Write("triangle.OBJ", Triangle);
        Folder.Write("._triangle.obj", "left by macOS");
        Folder.Write("notes.txt", "");
        Folder.Write("package.json", """{ "name": "a", "version": "1.0" }""");
        Folder.Write("deeper/other.obj", Triangle);
        Succeed("schema -o @scene.schema.json");
        Succeed("render @ -o @out/ --size 16x16");

        Assert.Equal(["knot.png", "square.png", "triangle.png"], FilesIn("out"));
        Assert.Matches(@"^\S*knot\.json: ok\s+\S*square\.json: ok\s+\S*triangle\.OBJ: ok\s+$", Succeed("check @").Text);
    }

    [Fact]
    public void ABrokenSceneOrAnEmptyFolderIsReportedAndTheRestGoOn()
    {
        Folder.Write("broken.json", "{ oops");
        Folder.Write("empty/notes.txt", "");
        var outcome = Run("render @empty @ -o @out/");

        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"(?s)empty: this folder holds no scene.*broken\.json:1:", outcome.Messages);
        Assert.Equal(["knot.png", "square.png"], FilesIn("out"));
    }

    [Fact]
    public void ShardsDealOutAFoldersFilesEvenIfThereIsOnlyOne()
    {
        Folder.Write("one/only.json", Square);
        Succeed("render @one -o @out/ --shard 1/2");
        Succeed("render @ -o @out/ --shard 2/2");

        Assert.Equal(["only.png", "square.png"], FilesIn("out"));
    }

    [Fact]
    public void RenderingAFolderIntoItselfReplacesOnlyItsOwnPictures()
    {
        Folder.Write("knot.png", "a texture");
        Succeed("render @square.json -o @ --resume --size 8x8");

        Assert.Equal(1, Run("render @ -o @").Status);
        Assert.Equal("a texture", File.ReadAllText(Folder["knot.png"]));
        Assert.Equal(32, Picture("square.png").Width);
    }

    [Theory]
    [InlineData("@models -o @models/{name}.png")]
    [InlineData("@models/ -o @models/../models/")]
    [InlineData("@models/a.obj @models/b.obj -o @models/")]
    public void AnotherModelsTextureIsNotOverwritten(string job)
    {
        Folder.Write("models/a.obj", Triangle);
        Folder.Write("models/b.obj", $"mtllib b.mtl\nusemtl paint\n{Triangle}");
        Folder.Write("models/b.mtl", "newmtl paint\nmap_Kd a.png\n");
        byte[] texture = Succeed("render @square.json -o -").Bytes;
        Folder.Write("models/a.png", texture);

        Assert.Equal(1, Run($"render {job} --size 8x8").Status);
        Assert.Equal(texture, Bytes("models/a.png"));
        Assert.Equal(8, Picture("models/b.png").Width);
    }

    [Fact]
    public void AFolderOutsideTheConfinementIsNotListed()
    {
        Folder.Write("upload/scene.json", Square);
        var outcome = Run("render @ -o @out/ --confine @upload");

        Assert.Contains("outside the folder", outcome.Messages);
        Assert.DoesNotContain("knot", outcome.Messages);
    }
}
