using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Decides, object by object, which lights are per pixel, per vertex or spherical harmonics, as Unity does.</summary>
internal sealed class LightSelector
{
    private readonly List<(FrameLight Light, float Rank)> ranked = [];
    private readonly List<FrameLight> additive = [];

    /// <summary>The light of the base pass.</summary>
    public FrameLight Main { get; private set; } = FrameLight.None;

    public ReadOnlySpan<FrameLight> Additive => CollectionsMarshal.AsSpan(additive);

    /// <summary>The variants that the lights left over call for; none if there are none.</summary>
    public VariantKey MinorKey { get; private set; }

    public void Select(ReadOnlySpan<FrameLight> lights, in Placed placed, int pixelLights)
    {
        additive.Clear();
        ranked.Clear();
        Main = FrameLight.None;
        MinorKey = VariantKey.None;
        foreach (var light in lights)
        {
            if (light.Source.CanBeMain && placed.IsIn(light.Source.Layers)
                && (Main == FrameLight.None || light.Brightness > Main.Brightness))
            {
                Main = light;
            }
        }

        foreach (var light in lights)
        {
            if (light != Main && placed.IsIn(light.Source.Layers))
            {
                Rank(light, light.Brightness * light.Reach(placed.Center, placed.Extent + new Vector3(placed.Padding)));
            }
        }

        int room = pixelLights - (Main == FrameLight.None ? 0 : 1), left = 0, perVertex = 0;
        for (int i = 0; i < ranked.Count; i++)
        {
            var light = ranked[i].Light;
            if (light.Source.Importance == LightImportance.Important
                || (light.Source.Importance == LightImportance.Auto && additive.Count < room))
            {
                additive.Add(light);
            }
            else
            {
                MinorKey |= light.Source.Type == LightType.Point && perVertex++ < 4 ? VariantKey.VertexLights : VariantKey.Harmonics;
                ranked[left++] = ranked[i];
            }
        }

        CollectionsMarshal.SetCount(ranked, left);
    }

    /// <summary>Adds the lights left over by the last <see cref="Select"/> to the scene's ambient light.</summary>
    public MinorLights Minor(MinorLights minor, Vector3 center)
    {
        int perVertex = 0;
        foreach (var (light, _) in ranked)
        {
            if (light.Source.Type == LightType.Point && perVertex < 4)
            {
                // An inverse-square light is matched where it is a unit or more away.
                (minor.X[perVertex], minor.Y[perVertex], minor.Z[perVertex]) =
                    (light.Position.X, light.Position.Y, light.Position.Z);
                float scale = light.Source.InverseSquare ? 100 : 1;
                minor.Attenuation[perVertex] = scale * light.Shape.Y / (light.Source.Range * light.Source.Range);
                minor.Colors[perVertex++] = new Vector4(light.Color * scale, 1);
            }
            else
            {
                var toLight = light.IsDirectional ? -light.Forward : Vectors.Normalize(light.Position - center);
                minor.Harmonics.Add(toLight, light.Color * light.Reach(center, Vector3.Zero));
            }
        }

        return minor;
    }

    private void Rank(FrameLight light, float strength)
    {
        if (strength > 0)
        {
            float rank = light.Source.Importance == LightImportance.Important ? float.PositiveInfinity : strength;
            int place = ranked.Count;
            while (place > 0 && ranked[place - 1].Rank < rank)
            {
                place--;
            }

            ranked.Insert(place, (light, rank));
        }
    }
}
