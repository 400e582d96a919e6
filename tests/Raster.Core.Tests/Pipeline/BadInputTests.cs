using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class BadInputTests
{
    private static readonly Shader White = Shader.Create(v => v.Position, () => 1);

    [Fact]
    public void ABadMeshSaysWhatIsWrong()
    {
        Assert.Contains("Index 2 is 3, but the mesh has 3 vertices", Message(() => new Mesh(new Vector3[3], [0, 1, 3])));
        Assert.Contains("Index 0 is -1", Message(() => new Mesh(new Vector3[3], [-1, 1, 2])));
        Assert.Contains("0 vertices", Message(() => new Mesh([], [0, 0, 0])));
        Assert.Contains("multiple of 3", Message(() => new Mesh(new Vector3[4])));
        Assert.Contains("Normals has 2 values", Message(() => new Mesh(new Vector3[3]) { Normals = new Vector3[2] }));
    }

    [Fact]
    public void ABadTargetOrTextureSaysWhatIsWrong()
    {
        Assert.Contains("width", Message(() => new RenderTarget(0, 5)));
        Assert.Contains("1, 2, 4 or 8", Message(() => new RenderTarget(5, 5, samples: 3)));
        Assert.Contains("region",
            Message(() => new RenderTarget(5, 5, new RenderTargetOptions { Region = new(3, 3, int.MaxValue, 1) })));
        Assert.Contains("needs 16 bytes", Message(() => Texture.FromBytes(2, 2, new byte[15])));
        Assert.Contains("limit", Message(() => new Texture(32_768, 32_768, PixelFormat.RgbaFloat)));
        Assert.Contains("six", Message(() => Texture.Cube([new Texture(2, 2), new Texture(2, 2)])));
    }

    [Fact]
    public void ABadDrawSaysWhatIsMissingAndThePassGoesOn()
    {
        var (image, level) = (Uniform.Sampler2D("image"), Uniform.Float("level"));
        var textured = Shader.Create(v => (v.Position, v.Uv), uv => image.Sample(uv));
        var target = new RenderTarget(2, 2);
        Draw(Backend.Auto, target, renderer =>
        {
            Assert.Contains("'normal'", Refusal(Shader.Create(v => new Float4(v.Normal, 1), () => 1)));
            Assert.Contains("'level', which has not been set", Refusal(Shader.Create(v => v.Position, () => level)));
            Assert.Contains("'image', which has not been set", Refusal(textured));
            renderer.Set(image, target.Color);
            Assert.Contains("target that is being drawn", Refusal(textured));
            renderer.Set(image, Texture.Cube([.. Enumerable.Repeat(new Texture(1, 1), 6)]));
            Assert.Contains("cube", Refusal(textured));
            Assert.Contains("not a uniform", Assert.Throws<ArgumentException>(() => renderer.Set(level * 2, 1)).Message);
            renderer.Draw(Screen, White);

            string Refusal(Shader shader) => Assert.Throws<ShaderException>(() => renderer.Draw(Screen, shader)).Message;
        });
        Assert.Equal(Vector4.One, target.Color.GetPixel(1, 1));
    }

    [Theory]
    [InlineData(float.NaN, 0)]
    [InlineData(float.PositiveInfinity, 0)]
    [InlineData(1e6f, 255)]
    [InlineData(1e12f, 255)]
    public void ANonFinitePositionDropsItsTriangleAndAHugeOneIsClipped(float far, byte expected)
    {
        var mesh = new Mesh([new(-2, -2, 0), new(-2, far, 0), new(9, -2, 0)]);
        foreach (var backend in new[] { Backend.Reference, Backend.Auto })
        {
            Assert.True(Draw(backend, new RenderTarget(9, 9), renderer => renderer.Draw(mesh, White))
                .Color.Bytes.IndexOfAnyExcept(expected) < 0);
        }
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void AnExceptionFromUserCodeReachesTheCallerAndTheRendererStillWorks(TestedBackend backend)
    {
        Func<Vector4, Vector4, Vector4> fail = static (_, _) => throw new TimeoutException("mine");
        var (target, corner) = (new RenderTarget(130, 70), new Mesh([new(-1, -1, 0), new(-1, 1, 0), new(-0.9f, 1, 0)]));
        using var renderer = new Renderer(backend, threads: 3);
        foreach (var shader in new[] { Shader.Create(v => v.Position, () => CallSlow(fail, 0)), Shader.Create(v => CallSlow(fail, v.Position), () => 1) })
        {
            renderer.Begin(target);
            renderer.Draw(Screen, shader);
            Assert.Equal("mine", Assert.Throws<TimeoutException>(() => renderer.End()).Message);

            renderer.Begin(target);
            renderer.Clear(Vector4.Zero);
            renderer.Draw(corner, White);
            renderer.End();
            AssertSameBits(Draw(backend, new RenderTarget(130, 70), fresh => fresh.Draw(corner, White))
                .Color, target.Color, "After a failure");
        }
    }

    [Fact]
    public void MisuseOfAPassIsRefused()
    {
        var renderer = new Renderer { Cancellation = new CancellationToken(canceled: true) };
        Assert.Contains("Begin", Assert.Throws<InvalidOperationException>(() => renderer.Draw(Screen, White)).Message);
        renderer.Begin(new RenderTarget(1, 1));
        Assert.Throws<OperationCanceledException>(() => renderer.End());
        renderer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => renderer.Begin(new RenderTarget(1, 1)));
    }

    [Fact]
    public void ARendererThatIsDrawingRefusesOtherCallers()
    {
        var target = new RenderTarget(1, 1);
        using var renderer = new Renderer();
        foreach (var intrude in new Action[] { () => renderer.Begin(target), () => renderer.Draw(Screen, White), renderer.Dispose })
        {
            renderer.Begin(target);
            renderer.Draw(Screen, Shader.Create(v => v.Position, () => CallSlow(Intrude, 0)));
            Assert.Contains("already in use", Assert.Throws<InvalidOperationException>(() => renderer.End()).Message);

            Vector4 Intrude(Vector4 first, Vector4 second)
            {
                intrude();
                return first;
            }
        }
    }

    [Fact]
    public void SeparateRenderersShareShadersAndUniformsAcrossThreads()
    {
        var level = Uniform.Float("level");
        var shader = Shader.Create(v => v.Position, () => level);
        Parallel.For(0, 8, number =>
        {
            using var renderer = new Renderer(FastBackends[number % 3], threads: 2);
            var target = new RenderTarget(100, 70, 1, PixelFormat.Float);
            for (int frame = 0; frame < 30; frame++)
            {
                renderer.Begin(target);
                renderer.Set(level, 100 * number + frame);
                renderer.Draw(Screen, shader);
                renderer.End();
                Assert.True(target.Color.Floats.IndexOfAnyExcept(100 * number + frame) < 0);
            }
        });
    }

    private static string Message(Func<object> create) => Assert.ThrowsAny<ArgumentException>(create).Message;
}
