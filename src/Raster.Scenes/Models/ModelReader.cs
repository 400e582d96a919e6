namespace Raster.Scenes;

/// <summary>Tells a model's format, and hands it to that reader.</summary>
internal static class ModelReader
{
    public static Model Read(Stream stream, ModelSource source) => ObjReader.Read(InputFiles.ReadBytes(stream, source.Name), source);
}
