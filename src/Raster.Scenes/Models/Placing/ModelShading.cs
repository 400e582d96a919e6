using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Gives a model's parts materials of the <c>pbr</c> shader, and the attributes that those need.</summary>
internal static class ModelShading
{
    private const string NormalMap = "_BumpMap";

    public static Material[] MaterialsFor(IReadOnlyList<ModelPart> parts, ModelOptions options, ColorSpace space)
    {
        var materials = new Material[parts.Count];
        var needed = new List<int>();
        for (int i = 0; i < parts.Count; i++)
        {
            materials[i] = (options.Materials?.GetValueOrDefault(parts[i].Material.Name) ?? options.Material)!;
            if (materials[i] is null)
            {
                needed.Add(i);
            }
        }

        if (needed.Count > 0)
        {
            ModelTextures.Load([.. needed.ConvertAll(i => parts[i].Material).Distinct()], space);
            AddOwnMaterials(parts, needed, materials);
        }

        return materials;
    }

    /// <summary>
    /// The mesh with its vertex colours in the scene's colour space, and with tangents if it is to be normal-mapped.
    /// </summary>
    public static Mesh Prepare(Mesh mesh, Material material, bool linearColors, ColorSpace space)
    {
        if (mesh.Colors is not null && linearColors != (space == ColorSpace.Linear))
        {
            // A scan has millions of colours but only 256 levels of each.
            var known = new Dictionary<float, float>();
            mesh = new Mesh(mesh)
            {
                Colors = Array.ConvertAll(mesh.Colors, c => new Vector4(Convert(c.X), Convert(c.Y), Convert(c.Z), c.W)),
            };

            float Convert(float value) => known.TryGetValue(value, out float converted) ? converted
                : known[value] = (float)(linearColors ? ExactMath.LinearToSrgb(value) : ExactMath.SrgbToLinear(value));
        }

        // For a map on other UVs, the shader derives the tangents.
        return mesh is { Tangents: null, HasNormals: true, Uvs: not null, Topology: Topology.Triangles }
            && material.GetTexture(NormalMap) is { UvSet: 0, Rotation: 0 } ? mesh.WithTangents() : mesh;
    }

    public static Vector3 ToSrgb(Vector3 color) =>
        new((float)ExactMath.LinearToSrgb(color.X), (float)ExactMath.LinearToSrgb(color.Y), (float)ExactMath.LinearToSrgb(color.Z));

    private static void AddOwnMaterials(IReadOnlyList<ModelPart> parts, List<int> needed, Material[] materials)
    {
        // The fewer the points, the larger each must be for the cloud to be seen.
        long points = parts.Sum(part => part.Mesh.Topology == Topology.Points ? part.Mesh.PrimitiveCount : 0L);
        float pointSize = Math.Clamp(600 / MathF.Sqrt(points), 1.5f, 6);

        // Lines and points with no normals are not lit, as glTF asks.
        foreach (var group in needed.GroupBy(i =>
            (parts[i].Material, Unlit: !parts[i].Mesh.HasNormals, Colored: parts[i].Mesh.Colors is not null)))
        {
            var material = Convert(group.Key.Material, group.Key.Unlit, group.Key.Colored);
            material.State = points > 0 ? state => state with { PointSize = pointSize } : null;
            foreach (int i in group)
            {
                materials[i] = material;
            }
        }
    }

    private static Material Convert(ModelMaterial source, bool unlit, bool colored)
    {
        float glow = Math.Max(Math.Max(source.Emission.X, source.Emission.Y), Math.Max(source.Emission.Z, 1));
        var color = source.IsStandIn && colored ? Vector4.One : new Vector4(ToSrgb(source.BaseColor.AsVector3()), source.BaseColor.W);
        var material = new Material("pbr") { Name = source.Name };
        material.Set("_Metallic", source.Metallic);
        material.Set("_Roughness", source.Roughness);
        material.Set("_BumpScale", source.NormalScale);
        material.Set("_OcclusionStrength", source.OcclusionStrength);
        bool lostEmission = source.EmissionMap is not null && source.EmissionMap.Image.Load() is null;
        material.Set("_EmissionColor", lostEmission ? default : ToSrgb(source.Emission / glow));
        material.Set("_EmissionStrength", glow);
        material.Set("_AlphaMode", source.Alpha.ToString());
        material.Set("_Cutoff", source.Cutoff);
        material.Set("_DoubleSided", source.DoubleSided ? 1 : 0);
        material.Set("_Unlit", source.Unlit || unlit ? 1 : 0);

        var baseImage = source.BaseColorMap is null ? null : source.BaseColorMap.Image.Load() ?? ModelMaps.StandIn;
        material.Set("_BaseColor", baseImage == ModelMaps.StandIn ? Vector4.One : color);
        SetMap("_MainTex", source.BaseColorMap ?? source.OpacityMap, ModelMaps.WithOpacity(baseImage, Load(source.OpacityMap)));
        SetMap("_MetallicRoughnessMap", source.MetallicRoughnessMap ?? source.RoughnessMap ?? source.MetallicMap,
            Load(source.MetallicRoughnessMap) ?? ModelMaps.Pack(Load(source.RoughnessMap), Load(source.MetallicMap)));
        SetMap(NormalMap, source.NormalMap,
            source.NormalMapMayBeHeights ? ModelMaps.AsNormals(source.NormalMap?.Image) : Load(source.NormalMap));
        SetMap("_OcclusionMap", source.OcclusionMap, Load(source.OcclusionMap));
        SetMap("_EmissionMap", source.EmissionMap, Load(source.EmissionMap));
        return material;

        static Texture? Load(ModelTexture? map) => map?.Image.Load();

        void SetMap(string property, ModelTexture? map, Texture? image)
        {
            if (map is not null && image is not null)
            {
                material.Set(property, new MaterialTexture(image)
                {
                    Sampler = map.Sampler with { Anisotropy = map.Sampler.Filter == TextureFilter.Trilinear ? 4 : 1 },
                    Tiling = map.Scale,
                    Offset = map.Offset,
                    Rotation = map.Rotation * (180 / MathF.PI),
                    UvSet = map.UvSet > 0 ? 1 : 0,
                });
            }
        }
    }
}
