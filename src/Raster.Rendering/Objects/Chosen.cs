namespace Raster.Scenes;

/// <summary>What a program has set on a camera, and which a scene's default camera must therefore leave alone.</summary>
[Flags]
internal enum Chosen
{
    None = 0,
    Place = 1,
    Direction = 2,
    FieldOfView = 4,
    Near = 8,
    Far = 16,
    Size = 32,
}
