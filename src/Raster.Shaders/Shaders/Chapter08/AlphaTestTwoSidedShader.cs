namespace Raster.Shaders;

internal static class AlphaTestTwoSidedShader
{
    private const string Name = "alpha-test-two-sided";

    public static MaterialShader Create()
    {
        var test = AlphaTestShader.Create(Cull.Off);
        return new MaterialShader(Name, test.Properties, test.Passes)
        {
            Description = "The alpha test with culling off, so that the inside shows through the holes.",
            Queue = test.Queue,
            RenderType = test.RenderType,
            Fallback = test.Fallback,
        };
    }
}
