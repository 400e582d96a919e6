using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

internal static class BillboardShader
{
    private const string Name = "billboard";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var mainTex = properties.Texture("_MainTex");
        var color = properties.Color("_Color");
        var vertical = properties.Range("_VerticalBillboarding", 1, 0, 1, "1 faces the camera fully; 0 stays upright.");

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v =>
            {
                var viewer = Mul(WorldToObject, new Float4(CameraPosition, 1)).XYZ;
                var normal = Normalize(viewer with { Y = viewer.Y * vertical });

                // A quad's front is its -z. Turning +z to the viewer, as the book does, would show the picture from behind.
                var right = Normalize(Cross(normal, Select(Abs(normal.Y) > 0.999f, new Float3(0, 0, 1), new Float3(0, 1, 0))));
                var up = Normalize(Cross(right, normal));
                var turned = right * v.Position.X + up * v.Position.Y - normal * v.Position.Z;
                return (ObjectToClip(new Float4(turned, 1)), mainTex.Transform(v.Uv));
            },
            fragment: uv => mainTex.Sample(uv) * new Float4(color.RGB, 1),
            Name))
        {
            State = new RenderState { Cull = Cull.Off, DepthWrite = false, Blend = BlendState.Transparent },
        };

        return new MaterialShader(Name, properties, pass)
        {
            Description = "Turns a quad about its origin to face the camera.",
            Queue = RenderQueue.Transparent,
            RenderType = "Transparent",
            BoundsPadding = _ => 1,
        };
    }
}
