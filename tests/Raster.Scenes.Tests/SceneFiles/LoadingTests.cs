using System.Collections.Concurrent;
using System.Numerics;
using System.Text;
using Raster.Shaders;

namespace Raster.Scenes.Tests.SceneFiles;

/// <summary>What a load warns of, and how it is limited and stopped.</summary>
public class LoadingTests
{
    private const string Point = "{'type':'point'}";

    [Theory]
    [InlineData("toon", Point, true)]
    [InlineData("cook-torrance", "{'type':'spot'}", true)]
    [InlineData("diffuse-vertex", Point + ",{'layers':[3]}", true)]
    [InlineData("half-lambert", "{'importance':'notImportant'}", true)]
    [InlineData("toon", Point + ",{}", false)]
    [InlineData("toon", "", false)]
    [InlineData("forward", Point, false)]
    [InlineData("pbr", Point, false)]
    [InlineData("unlit", Point, false)]
    public void MaterialThatNoLightReachesIsWarnedOf(string shader, string lights, bool warns)
    {
        var files = new InputFiles();
        Load($"{{'lights':[{lights}],'objects':[{{'mesh':'cube','material':{{'shader':'{shader}'}}}}]}}", files);
        Assert.Equal(warns ? [true] : [], files.Warnings.Select(warning => warning.Cause.Contains($"\"{shader}\" takes only")));
    }

    [Theory]
    [InlineData("'lights':[{'type':'point','position':[10,10,0]}]", "point light at [10, 10, 0] reaches no object")]
    [InlineData("'lights':[{'type':'point','position':[10,10,0],'range':20}]", null)]
    [InlineData("'lights':[{'type':'spot','name':'lamp','position':[0,5,0]}]", "spot light \"lamp\" reaches no object")]
    [InlineData("'lights':[{'position':[5,5,5]}]", "position does not aim it")]
    [InlineData("'lights':[{'position':[5,5,5],'lookAt':[0,0,0]}]", null)]
    [InlineData("'camera':{'background':[255,128,0]}", "did you mean \"#ff8000\"")]
    [InlineData("'materials':{'m':{'shader':'color','properties':{'_Color':[0,64,16]}}}", "did you mean \"#004010\"")]
    [InlineData("'lights':[{'color':[4,2,1]}]", null)]
    [InlineData("'fog':{}", null)]
    [InlineData("'fog':{}", "applies the scene's fog", ",'material':{'shader':'blinn-phong'}")]
    public void SettingThatCannotDoWhatWasMeantIsWarnedOf(string setting, string? expected, string material = "")
    {
        var files = new InputFiles();
        Load($"{{{setting},'objects':[{{'mesh':'cube'{material}}}]}}", files);
        Assert.Equal(expected is null ? 0 : 1, files.Warnings.Count);
        Assert.All(files.Warnings, warning => Assert.Contains(expected!, warning.Cause));
    }

    [Fact]
    public void CancelledLoadStops()
    {
        var files = new InputFiles { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Load("{}", files));
        Assert.Throws<OperationCanceledException>(() => Model.Load(new MemoryStream("v 0 0 0\np 1"u8.ToArray()), "a.obj", files));
        Assert.Throws<OperationCanceledException>(() => CubeMaps.FromPanorama(new Texture(16, 8), cancellation: files.Cancellation));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void LoopsWithinLoopsKeepToTheThreadsAndTheToken(int threads)
    {
        using var source = new CancellationTokenSource();
        var (used, done) = (new ConcurrentDictionary<Thread, bool>(), 0);
        Assert.Throws<OperationCanceledException>(() => new InputFiles { Threads = threads, Cancellation = source.Token }.Run(() =>
        {
            Workers.For(10, _ => Workers.For(10, _ =>
            {
                used[Thread.CurrentThread] = true;
                Thread.Sleep(1);
                if (Interlocked.Increment(ref done) == 30)
                {
                    source.Cancel();
                }
            }));
            return 0;
        }));
        Assert.InRange(used.Count, 1, threads);
        Assert.InRange(done, 30, 99);
        Assert.Equal((0, false), (Workers.Threads, Workers.Cancellation.CanBeCanceled));
    }

    [Fact]
    public void CancelledPrefilteringLeavesTheEnvironmentUsable()
    {
        var environment = new EnvironmentLight(CubeMaps.FromFunction(4, _ => Vector4.One));
        Assert.Throws<OperationCanceledException>(() => environment.Prepare(ColorSpace.Gamma, 1, new CancellationToken(true)));
        var scene = Stage.Flat(Stage.Card(Stage.Matte()));
        scene.Environment = environment;
        Stage.AssertColor(Vector3.One, scene.Render().At(0, 0), 0.01f);
    }

    private static void Load(string json, InputFiles files) =>
        SceneFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(json.Replace('\'', '"'))), files: files);
}
