namespace Raster.Scenes;

/// <summary>One output format. Bands arrive in order from the top, and nothing is written before the first.</summary>
internal interface IBandEncoder
{
    void Write(Texture band, int top);

    void Finish();
}
