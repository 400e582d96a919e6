using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class FirstTriangleTests
{
    [Fact]
    public void ATexturedTriangleCoversItsHalfOfTheImage()
    {
        var tint = Uniform.Float3("tint");
        var image = Uniform.Sampler2D("image", Texture.FromBytes(2, 1, [255, 255, 0, 255, 255, 255, 0, 255]));
        var shader = Shader.Create(v => (v.Position, new { v.Uv }), i =>
        {
            var sum = Var(0f);
            For(0, 4, n => If(n > 0, () => sum.Value += (Float)n));
            return new Float4(Max(tint * image.Sample(i.Uv).RGB, 0) * Pow(sum.Value / 6, 2.5f), 1);
        });
        var target = new RenderTarget(8, 8);
        using var renderer = new Renderer();
        renderer.Begin(target);
        renderer.Clear(Vector4.UnitZ);
        renderer.Set(tint, new Vector3(1, 0, 1));
        renderer.Draw(new Mesh([new(-1, -1, 0), new(-1, 1, 0), new(1, 1, 0)]), shader);
        renderer.End();

        Assert.Equal(new Vector4(1, 0, 0, 1), target.Color.GetPixel(1, 1));
        Assert.Equal(Vector4.UnitZ, target.Color.GetPixel(6, 6));
    }
}
