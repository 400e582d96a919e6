using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.ShaderLab.Tests;

/// <summary>The samples against the C# shaders of the same models.</summary>
public class TwinTests
{
    [Theory]
    [InlineData("diffuse-vertex", "DiffuseVertex")]
    [InlineData("diffuse-pixel", "DiffusePixel")]
    [InlineData("half-lambert", "HalfLambert")]
    [InlineData("phong-vertex", "PhongVertex")]
    [InlineData("phong-pixel", "PhongPixel")]
    [InlineData("blinn-phong", "BlinnPhong")]
    [InlineData("single-texture", "SingleTexture")]
    [InlineData("normal-map-tangent", "NormalMapTangent")]
    [InlineData("normal-map-world", "NormalMapWorld")]
    [InlineData("ramp-texture", "RampTexture")]
    [InlineData("mask-texture", "MaskTexture")]
    [InlineData("toon", "Toon")]
    [InlineData("hatching", "Hatching")]
    public void BothGiveTheSameBits(string builtIn, string sample)
    {
        var expected = Picture(new Material(builtIn));
        var actual = Picture(new Material(ShaderLabFile.Load(Snippets.Sample(sample + ".shader")).Shader));
        Assert.True(expected.Distinct().Count() > 300, "The picture is too plain to show anything.");
        Assert.Equal(expected, actual);
    }

    private static int[] Picture(Material material)
    {
        foreach (var property in material.Properties)
        {
            int seed = property.Name.Sum(letter => letter);
            var random = new Random(seed);
            material[property.Name] = property.Type switch
            {
                PropertyType.Texture =>
                    new MaterialTexture(Stage.Noise(seed)) { Tiling = new(1.5f, 0.7f), Offset = new(0.1f, seed % 7 / 10f) },
                PropertyType.Color => new Vector4(random.NextSingle(), random.NextSingle(), random.NextSingle(), 1),
                _ => (PropertyValue)(property.Name switch { "_Gloss" => 11.5f, "_Outline" or "_SpecularScale" => 0.06f, _ => 0.8f }),
            };
        }

        // Only C# shaders give the shadow map their normal, which matters where light grazes. The floor is lit steeply.
        var scene = Stage.Lit(material);
        scene.Objects[0].ReceiveShadows = false;
        return MemoryMarshal.Cast<float, int>(Stage.Render(scene).Floats).ToArray();
    }
}
