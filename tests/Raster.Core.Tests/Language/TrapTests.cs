using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>The mistakes that tracing invites. Each must give the right result or a clear error.</summary>
public class TrapTests
{
    [Fact]
    public void AUniformChangesWithoutCompilingAndACapturedNumberIsFrozen()
    {
        float captured = 0.25f;
        var level = Uniform.Float("level");
        var shader = Shader.Create(v => v.Position, () => new Float4(level, captured, 0, 1));
        var target = new RenderTarget(2, 2, format: PixelFormat.RgbaFloat);
        using var renderer = new Renderer();
        foreach (float value in new[] { 3f, 7f })
        {
            captured = value;
            renderer.ResetStatistics();
            renderer.Begin(target);
            renderer.Set(level, value);
            renderer.Draw(Screen, shader);
            renderer.End();
            Assert.Equal(new Vector4(value, 0.25f, 0, 1), target.Color.GetPixel(0, 0));
        }

        Assert.Equal(0, renderer.Statistics.KernelsCompiled);
    }

    [Fact]
    public void APerPixelBooleanCannotDriveAHostIf() =>
        Assert.DoesNotContain(typeof(Bool).GetMethods(), method => method.Name.StartsWith("op_", StringComparison.Ordinal)
            && method.ReturnType == typeof(bool));

    [Fact]
    public void AssigningACapturedLocalInABranchIsAnErrorThatNamesIt() => Assert.Contains("'shade'", ErrorOf(uv =>
    {
        Float shade = 0;
        If(uv.X > 0.5f, () => shade = 1);
        return shade;
    }));

    [Fact]
    public void AssigningACapturedLocalInALoopIsAnError() => Assert.Contains("'sum'", ErrorOf(uv =>
    {
        var sum = uv.X;
        For(0, 3, _ => sum += 1);
        return sum;
    }));

    [Fact]
    public void AssigningPartOfACapturedTupleOrArrayIsAnError()
    {
        (Float Shade, int Count) pair = (0, 0);
        var row = new Float[2];
        Assert.Contains("'pair'", ErrorOfBranch(() => pair.Shade = 1));
        Assert.Contains("'row'", ErrorOfBranch(() => row[1] = 2));

        static string ErrorOfBranch(Action body) => ErrorOf(uv =>
        {
            If(uv.X > 0.5f, body);
            return 0;
        });
    }

    [Fact]
    public void AValueSmuggledOutOfABranchIsAnError() => Assert.Contains("inside a branch", ErrorOf(uv =>
    {
        List<Float> smuggled = [];
        If(uv.X > 0.5f, () => smuggled.Add(uv.X * 2));
        return smuggled[0];
    }));

    [Fact]
    public void AValueFromAnotherShaderIsAnError()
    {
        Float foreign = 0;
        Shader.Create(v => (v.Position, v.Uv), uv => foreign = uv.X * 2);
        Assert.Contains("another shader", ErrorOf(uv => uv.X + foreign));
        Assert.Contains("outside a shader", Assert.Throws<ShaderException>(() => foreign + 1).Message);
    }

    [Fact]
    public void FragmentFeaturesInTheVertexStageAreErrors()
    {
        Assert.Contains("fragment stage", Assert.Throws<ShaderException>(() => Shader.Create(v => Ddx(v.Position), () => 1)).Message);
        Assert.Contains("inside Loop", ErrorOf(uv =>
        {
            Break();
            return 0;
        }));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void PlainCSharpCanBeCalledAndHasDerivatives(TestedBackend backend)
    {
        var image = Shade(backend, 8, 2, _ =>
        {
            var square = CallSlow(static (a, b) => a * a + b, Fragment.Position.X, 1).X;
            return new Float4(square, Ddx(square), 0, 0);
        });
        Assert.Equal(new Vector4(4.5f * 4.5f + 1, 5.5f * 5.5f - 4.5f * 4.5f, 0, 0), image.GetPixel(4, 1));
    }

    [Theory]
    [MemberData(nameof(AllBackends), MemberType = typeof(Pictures))]
    public void PlainCSharpIsCalledOnlyWhereItsBranchIsTaken(TestedBackend backend)
    {
        var image = Shade(backend, 8, 2, _ =>
        {
            var result = Var<Float4>(0);
            If(Fragment.Position.X > 3, () => result.Value = CallSlow(static (a, _) => a.X > 3
                ? a
                : throw new InvalidOperationException(), Fragment.Position.X));
            return result.Value;
        });
        Assert.Equal((0, 3.5f), (image.GetPixel(2, 0).X, image.GetPixel(3, 0).X));
    }

    private static string ErrorOf(Func<Float2, Float4> fragment) =>
        Assert.Throws<ShaderException>(() => Shader.Create(v => (v.Position, v.Uv), fragment)).Message;
}
