using System.Numerics;
using static Raster.Hlsl;
using static Raster.Shaders.Engine;

namespace Raster.Shaders;

/// <summary>
/// The usual recipe: rim + pattern + a glow where the depth texture is near + a ring round each hit, added to the picture.
/// </summary>
internal static class EnergyShieldShader
{
    private const string Name = "energy-shield";

    public static MaterialShader Create()
    {
        var properties = new ShaderProperties();
        var color = properties.Color("_Color", new Vector4(0.15f, 0.55f, 1, 1));
        var mainTex = properties.Texture("_MainTex", DefaultTexture.Gray, description: "A pattern, in red, that hits light up.");
        var rimPower = properties.Range("_RimPower", 3, 0.1f, 16);
        var contactColor = properties.Color("_IntersectionColor");
        var contactWidth = properties.Range("_IntersectionWidth", 0.2f, 0.001f, 2, "In units of depth.");
        var hits = properties.VectorArray("_HitPoints", 8, "Positions in the world, with each hit's age in w, above 0 and up to 1.");
        var hitColor = properties.Color("_HitColor", new Vector4(1, 0.6f, 0.2f, 1));
        var hitRadius = properties.Float("_HitRadius", 1, "How far a ring has spread at the age of 1.");
        var hitWidth = properties.Float("_HitWidth", 0.15f);

        var pass = new ShaderPass(LightMode.Always, _ => Shader.Create(
            vertex: v => (ObjectToClip(v.Position), (
                Normal: WorldNormal(v.Normal), Position: WorldPosition(v.Position), Uv: mainTex.Transform(v.Uv),
                Depth: EyeDepth(ObjectToClip(v.Position)))),
            fragment: i =>
            {
                var rim = Pow(Saturate(1 - Abs(Dot(Normalize(i.Normal), Normalize(ToCamera(i.Position))))), rimPower);
                var gap = LinearEyeDepth(DepthTexture.Sample(ScreenUv).R) - i.Depth;
                var contact = Pow(Saturate(1 - Abs(gap) / contactWidth), 2);

                Float rings = 0;
                for (int n = 0; n < hits.Length; n++)
                {
                    var (point, age) = (hits[n].XYZ, hits[n].W);
                    var ring = Saturate(1 - Abs(Distance(i.Position, point) - age * hitRadius) / hitWidth);
                    rings += Select(age > 0, ring * Saturate(1 - age), 0);
                }

                var pattern = mainTex.Sample(i.Uv).R;
                return new Float4(
                    color.RGB * (rim + 0.25f * pattern) + contactColor.RGB * contact + hitColor.RGB * (rings * (1 + pattern)), 1);
            },
            Name))
        {
            State = new RenderState { Cull = Cull.Off, DepthWrite = false, Blend = BlendState.Additive },
        };

        return new MaterialShader(Name, properties, pass)
        {
            Description =
                "A force field that glows at its rim, where it cuts other objects, and in rings round the points where it is hit.",
            Queue = RenderQueue.Transparent,
            RenderType = "Transparent",
        };
    }
}
