using System.Numerics;

namespace Raster.Scenes.Tests;

public class ProceduralTextureTests
{
    public static TheoryData<string> Names => [.. ProceduralTexture.All.Select(recipe => recipe.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryRecipePaintsSomethingAndSurvivesItsExtremes(string name)
    {
        var recipe = ProceduralTexture.Find(name)!;
        var texture = recipe.Create(new Dictionary<string, float[]> { ["size"] = [32] });

        Assert.Equal((32, recipe.IsCube, 6), (texture.Width, texture.IsCube, texture.Levels));
        Assert.True(Pixels(texture).Distinct().Count() > 1);
        foreach (var parameter in recipe.Parameters)
        {
            foreach (float extreme in (float[])[parameter.Min, parameter.Max])
            {
                var values = new Dictionary<string, float[]>
                {
                    [parameter.Name] = [.. parameter.Default.Select(_ => extreme)],
                    ["size"] = [3],
                };
                Assert.All(Pixels(recipe.Create(values, srgb: true)), pixel => Assert.True(float.IsFinite(Vector4.Sum(pixel))));
            }
        }
    }

    [Theory]
    [InlineData("count", 0, "'count' must be a whole number from 1 to 1024.")]
    [InlineData("count", 2.5f, "'count' must be a whole number")]
    [InlineData("size", float.NaN, "'size' must be")]
    [InlineData("color", 1, "'color' must be four numbers")]
    [InlineData("colour", 1, "no setting 'colour'. It has count, color, background, size.")]
    public void ABadSettingIsNamed(string name, float value, string message) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => Make("checks", (name, [value]))).Message);

    [Fact]
    public void ARampOfBandsHoldsEachColourOnce()
    {
        var ramp = Make("ramp", ("colors", [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]), ("steps", [3]), ("size", [6]));

        Assert.Equal([new(1, 0, 0, 1), new(1, 0, 0, 1), new(0, 1, 0, 1), new(0, 1, 0, 1), new(0, 0, 1, 1),
            new Vector4(0, 0, 1, 1)], Pixels(ramp));
    }

    [Theory]
    [InlineData("noise")]
    [InlineData("noise-normal")]
    [InlineData("cells")]
    [InlineData("flow")]
    public void NoiseHasNoSeam(string name)
    {
        var image = Make(name, ("size", [64]));
        var all = Enumerable.Range(0, 64).ToArray();
        float[] across = [.. all.Select(x => all.Sum(y => Vector4.Distance(image.GetPixel(x, y), image.GetPixel((x + 1) % 64, y))))];
        float[] down = [.. all.Select(y => all.Sum(x => Vector4.Distance(image.GetPixel(x, y), image.GetPixel(x, (y + 1) % 64))))];

        Assert.True(across[63] < 1.25f * across[..63].Max() && down[63] < 1.25f * down[..63].Max());
    }

    [Fact]
    public void EachHatchingToneKeepsTheStrokesOfTheLast()
    {
        var tones = Enumerable.Range(0, 6).Select(tone => Pixels(Make("hatching", ("tone", [tone]), ("size", [64])))).ToArray();

        Assert.All(tones.Zip(tones[1..]), pair =>
        {
            Assert.True(pair.First.Zip(pair.Second).All(texel => texel.Second.X <= texel.First.X));
            Assert.True(pair.Second.Average(texel => texel.X) < pair.First.Average(texel => texel.X) - 0.03f);
        });
    }

    [Fact]
    public void ANormalMapLeansAwayFromRisingGround()
    {
        // The ground rises 2 to the right and 2 upward for each 1 travelled, so the normal is (-2, -2, 1) / 3.
        var heights = Texture.FromColors(8, 8, [.. Enumerable.Range(0, 64).Select(i => new Vector4((i % 8 - i / 8) / 8f))]);
        var normal = NormalMaps.FromHeight(heights, depth: 2).GetPixel(3, 4).AsVector3() * 2 - Vector3.One;

        Assert.Equal(0, Vector3.Distance(new Vector3(-2, -2, 1) / 3, normal), 0.007);
    }

    private static Texture Make(string name, params (string Name, float[] Value)[] values) =>
        ProceduralTexture.Find(name)!.Create(values.ToDictionary());

    private static Vector4[] Pixels(Texture texture)
    {
        var image = texture.Extract();
        return [.. Enumerable.Range(0, image.Width * image.Height).Select(i => image.GetPixel(i % image.Width, i / image.Width))];
    }
}
