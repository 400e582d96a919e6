using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>The code that docs/shaders.md and docs/passes.md quote.</summary>
public class ManualSnippets
{
    [Fact]
    public void UniformsAndTextures()
    {
        var tint = Uniform.Float3("tint", defaultValue: Vector3.One);
        var image = Uniform.Sampler2D("image");
        var shader = Shader.Create(
            vertex: v => (v.Position, new { v.Uv }),
            fragment: i => new Float4(image.Sample(i.Uv).RGB * tint, 1));

        var target = Pictures.Draw(Backend.Auto, new RenderTarget(1, 1), renderer =>
        {
            var (mesh, texture) = (Pictures.Screen, Texture.Solid(new(1, 1, 0, 1)));
            renderer.Set(tint, new Vector3(1, 0, 1));
            renderer.Set(image, texture, new SamplerState(TextureFilter.Bilinear, TextureWrap.Clamp));
            renderer.Draw(mesh, shader, new RenderState { Cull = Cull.Off, Blend = BlendState.Transparent });
        });
        Assert.Equal([255, 0, 0, 255], target.Color.Bytes.ToArray());
    }

    [Fact]
    public void BranchesAndLoops()
    {
        static Float EscapeTime(Float2 c)
        {
            var z = Var<Float2>(0);
            var steps = Var(0f);
            For(0, 50, _ =>
            {
                If(Dot(z.Value, z.Value) > 4, Break);
                z.Value = new Float2(z.Value.X * z.Value.X - z.Value.Y * z.Value.Y, 2 * z.Value.X * z.Value.Y) + c;
                steps.Value += 1;
            });
            return steps.Value;
        }

        // 0 never escapes; 1 goes to 1, 2 and then 5.
        var image = Pictures.Shade(Backend.Auto, 2, 1, _ => EscapeTime(new Float2(Floor(Fragment.Position.X), 0)));
        Assert.Equal((50, 3), (image.GetPixel(0, 0).X, image.GetPixel(1, 0).X));
    }

    [Fact]
    public void ChangingMeshesAndPixelsForAWindow()
    {
        var mesh = new Mesh([new(-1, -1, 0), new(-1, 3, 0), new(3, -1, 0)]);
        var shader = Shader.Create(v => v.Position, () => new Float4(1, 0.2f, 0, 0));
        var target = new RenderTarget(2, 1);
        byte[] bitmap = new byte[8];
        int stride = 8;
        using var renderer = new Renderer();
        Frame(new Vector3(0, 0, 0));
        Assert.Equal([0, 51, 255, 255, 0, 51, 255, 255], bitmap);

        // The triangle's left edge moves to the middle of the picture.
        Frame(new Vector3(1, 0, 0));
        Assert.Equal([0, 0, 0, 255, 0, 51, 255, 255], bitmap);

        void Frame(Vector3 step)
        {
            for (int i = 0; i < mesh.Positions.Length; i++)
            {
                mesh.Positions[i] += step;
            }

            mesh.Update();
            renderer.Begin(target);
            renderer.Clear(Vector4.Zero);
            renderer.Draw(mesh, shader);
            renderer.End();
            target.Color.CopyTo(bitmap, stride, ChannelOrder.Bgra, opaque: true);
        }
    }
}
