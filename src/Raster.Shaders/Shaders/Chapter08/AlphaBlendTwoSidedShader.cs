namespace Raster.Shaders;

internal static class AlphaBlendTwoSidedShader
{
    private const string Name = "alpha-blend-two-sided";

    public static MaterialShader Create()
    {
        // With no depth written, only the order of the passes puts the back faces behind the front ones.
        MaterialShader back = AlphaBlendShader.Create(Cull.Front), front = AlphaBlendShader.Create(Cull.Back);
        return new MaterialShader(Name, front.Properties, back.Passes[0], front.Passes[0])
        {
            Description = "Blends the back faces and then the front faces.",
            Queue = front.Queue,
            RenderType = front.RenderType,
        };
    }
}
