namespace Raster.Scenes;

/// <summary><see cref="RealPath"/> with this project's errors.</summary>
internal static class RealPathErrors
{
    extension(RealPath)
    {
        public static string Of(string path) =>
            RealPath.Follow(path) ?? throw new InputException(path, "its symbolic links cannot be followed");
    }
}
