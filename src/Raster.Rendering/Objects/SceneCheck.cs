using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Finds lights, fog and objects that were asked for but cannot show in the picture.</summary>
internal static class SceneCheck
{
    public static List<string> Warnings(Scene scene)
    {
        var contents = new SceneContents();
        var warnings = new List<string>();
        contents.Gather(scene);
        if (contents.Objects.IsEmpty)
        {
            return warnings;
        }

        AddUnlitMaterials(scene, contents, warnings);
        AddDefaultPlanes(scene.Camera, contents, warnings);

        // A light that moves may reach something later.
        foreach (var light in contents.Lights)
        {
            if (light.Type != LightType.Directional && scene.Animation is null && !ReachesAnything(light, contents))
            {
                warnings.Add($"the {(light.Type == LightType.Spot ? "spot" : "point")} light "
                    + (light.Name is null ? $"at {Describe(light)}" : $"\"{light.Name}\"") + " reaches no object; check its "
                    + (light.Type == LightType.Spot ? "direction, " : "")
                    + FormattableString.Invariant($"position and range, which is {light.Range}"));
            }
        }

        if (scene.Fog is { Mode: not FogMode.None } fog && !AnyTakesFog(contents, VariantKeys.Of(fog.Mode)))
        {
            warnings.Add("no object's shader applies the scene's fog; \"forward\" and \"pbr\" do, and the \"fog\" effect covers any");
        }

        return warnings;
    }

    private static string Describe(Light light)
    {
        var at = light.WorldMatrix.Translation;
        return FormattableString.Invariant($"[{at.X:G4}, {at.Y:G4}, {at.Z:G4}]");
    }

    /// <summary>Calibrated data comes in any unit, so the default near and far may well cut through it.</summary>
    private static void AddDefaultPlanes(Camera camera, SceneContents contents, List<string> warnings)
    {
        if (camera.Intrinsics is null || camera.AutoFrame)
        {
            return;
        }

        var pose = Lens.PoseOf(camera);
        var forward = pose.Z.AsVector3();
        bool tooNear = false, tooFar = false;
        foreach (ref var placed in contents.Objects)
        {
            float depth = Vectors.Dot(placed.Center - pose.Translation, forward);
            float reach = Vectors.Dot(placed.Extent, Vector3.Abs(forward));

            // A floor or a room that passes the camera always crosses the near plane.
            tooNear |= placed.IsIn(camera.Layers) && depth - reach > 0 && depth - reach < camera.Near;
            tooFar |= placed.IsIn(camera.Layers) && depth + reach > camera.Far;
        }

        if (tooNear && !camera.HasChosen(Chosen.Near))
        {
            warnings.Add(MayCut("near", camera.Near));
        }

        if (tooFar && !camera.HasChosen(Chosen.Far))
        {
            warnings.Add(MayCut("far", camera.Far));
        }

        static string MayCut(string plane, float distance) =>
            FormattableString.Invariant($"the camera's default {plane} distance, {distance}, may cut an object; set it");
    }

    private static void AddUnlitMaterials(Scene scene, SceneContents contents, List<string> warnings)
    {
        int main = 0, other = 0;
        foreach (var light in contents.Lights)
        {
            _ = light.CanBeMain ? main |= light.Layers : other |= light.Layers;
        }

        HashSet<MaterialShader> seen = [];
        foreach (ref var placed in contents.Objects)
        {
            if (placed.IsIn(other & ~main) && placed.Object.Material is { } material && seen.Add(material.Shader)
                && TakesOnlyTheMainLight(new PreparedMaterial(material), scene.Path))
            {
                warnings.Add($"the shader \"{material.Shader.Name}\" takes only the main directional light, and none shines on it; "
                    + "add one, or use a shader that takes every light, such as \"forward\" or \"pbr\"");
            }
        }
    }

    private static bool TakesOnlyTheMainLight(PreparedMaterial material, RenderPath path) =>
        (path == RenderPath.Forward || material.Deferred is null)
        && !Array.Exists(material.Forward, pass => pass.Pass.LightMode == LightMode.ForwardAdd)
        && Array.Exists(material.Forward, pass => pass.Pass.LightMode == LightMode.ForwardBase
            && (Reads(pass, VariantKey.None, Engine.LightColor) || Reads(pass, VariantKey.None, Engine.LightPosition)));

    private static bool ReachesAnything(Light light, SceneContents contents)
    {
        var placedLight = new FrameLight().Place(light, Lens.PoseOf(light), ColorSpace.Gamma);
        foreach (ref var placed in contents.Objects)
        {
            if (placedLight.Reach(placed.Center, placed.Extent) > 0)
            {
                return true;
            }
        }

        return false;
    }

    private static bool AnyTakesFog(SceneContents contents, VariantKey fog)
    {
        var cache = new PreparedCache();
        var seen = new HashSet<MaterialShader>();
        foreach (ref var placed in contents.Objects)
        {
            var material = cache.Of(placed.Object.Material);
            if (seen.Add(material.Material.Shader) && Array.Exists(material.Forward, pass => Reads(pass, fog, Engine.FogParams)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Reads(PreparedPass pass, VariantKey key, Float4 variable) =>
        !pass.Pass.IsGrab && pass.For(key).Shader.Uniforms.Contains(Uniform.Of(variable));
}
